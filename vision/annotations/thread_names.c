/* The names of threads: metric, trapezoidal, unified and pipe. wording.h declares these functions. */
#include "vision/annotations/numerals.h"

static const char UNIFIED_SERIES[] = "UNC|UNF|UNEF|UNS|UN|UNRC|UNRF|UNJC|UNJF|NC|NF|BSW|BSF|ACME|TPI";
static const char AMERICAN_PIPES[] = "NPT|NPTF|NPS|NPSM|NPSF", BRITISH_PIPES[] = "BSP|BSPP|BSPT|BSPF|GAS|GAZ";
static const double LARGEST_METRIC = 300; /* in millimetres */
/* A size that is written more finely than this is in inches. */
static const double THOUSANDTH = 1e-3;

/* Metric coarse threads, as major diameter and pitch in millimetres. */
static const vec2 COARSE[] = {{1, 0.25}, {1.4, 0.3}, {1.6, 0.35}, {2, 0.4},  {2.5, 0.45}, {3, 0.5},   {3.5, 0.6},
                              {4, 0.7},  {5, 0.8},   {6, 1},      {8, 1.25}, {10, 1.5},   {12, 1.75}, {14, 2},
                              {18, 2.5}, {24, 3},    {30, 3.5},   {36, 4},   {42, 4.5},   {48, 5},    {56, 5.5}};
/* Threads to the inch in the unified series. */
static const int INCH_PITCHES[] = {8,  9,  10, 11, 12, 13, 14, 16, 18, 20, 24,
                                   27, 28, 32, 36, 40, 44, 48, 56, 64, 72, 80};
static const struct {
    double inches, coarse, fine;
} UNIFIED[] = {{0.25, 20, 28},   {0.3125, 18, 24}, {0.375, 16, 24}, {0.4375, 14, 20}, {0.5, 13, 20},
               {0.5625, 12, 18}, {0.625, 11, 18},  {0.75, 10, 16},  {0.875, 9, 14},   {1, 8, 12}};
/* For a pipe's nominal size: the outer diameter in millimetres, and threads to the inch. */
static const struct {
    double inches;
    vec2 british, american;
} PIPES[] = {{0.0625, {7.723, 28}, {7.938, 27}}, {0.125, {9.728, 28}, {10.287, 27}},
             {0.25, {13.157, 19}, {13.716, 18}}, {0.375, {16.662, 19}, {17.145, 18}},
             {0.5, {20.955, 14}, {21.336, 14}},  {0.75, {26.441, 14}, {26.67, 14}},
             {1, {33.249, 11}, {33.401, 11.5}},  {1.25, {41.91, 11}, {42.164, 11.5}},
             {1.5, {47.803, 11}, {48.26, 11.5}}, {2, {59.614, 11}, {60.325, 11.5}}};

/* Past a class of fit, as in "-6H", "-2B", "-5g6g" or "-6H/6g". */
static const char *after_class(const char *text)
{
    const char *at = past(text, " -");
    while (is_digit(at[0]) && at[1] && strchr("HhGgefAB", at[1]) && !is_letter(at[2])) {
        text = at + 2;
        at = past(text, "/");
    }
    return text;
}

static written_thread thread_named(arena *memory, const char *text, const char *end, vec2 major_and_pitch)
{
    while (end > text && end[-1] == ' ')
        end--;
    return (written_thread){arena_printf(memory, "%.*s", (int)(end - text), text), major_and_pitch.x, major_and_pitch.y,
                            after_class(end)};
}

/* Past one of the words, and no further; NULL if none comes next. */
static const char *after_series(const char *text, const char *words)
{
    const char *end = words_start(text, words);
    while (end && !is_letter(end[-1]))
        end--;
    return end;
}

static written_thread metric_thread(arena *memory, const char *text)
{
    const char *at = text;
    written_figure size = sign_take(&at, "M|М") ? decimal_read(at) : (written_figure){0};
    /* With a space, "M 1:2" is a scale and "M 1" a label. */
    if (!size.found || size.value < (*at == ' ' ? 2 : 1) || size.value > LARGEST_METRIC || *past(size.rest, " ") == ':')
        return (written_thread){0};
    at = size.rest;
    written_figure pitch = after_class(at) == at && (sign_take(&at, TIMES_SIGNS) || sign_take(&at, "-"))
                               ? decimal_read(at)
                               : (written_figure){0};
    double coarse = 0;
    for (int i = 0; i < COUNT_OF(COARSE) && COARSE[i].x <= size.value; i++)
        coarse = COARSE[i].y;
    bool has_pitch = pitch.found && pitch.value > 0 && pitch.value < size.value / 3 && pitch.value < 1.5 * coarse;
    return thread_named(memory, text, has_pitch ? pitch.rest : size.rest,
                        (vec2){size.value, has_pitch ? pitch.value : coarse});
}

static written_thread trapezoidal_thread(arena *memory, const char *text)
{
    const char *at = text;
    written_figure size = sign_take(&at, "Tr|TR") ? decimal_read(at) : (written_figure){0};
    written_figure pitch =
        size.found && sign_take(&size.rest, TIMES_SIGNS) ? decimal_read(size.rest) : (written_figure){0};
    return pitch.found && pitch.value > 0 && pitch.value <= size.value
               ? thread_named(memory, text, pitch.rest, (vec2){size.value, pitch.value})
               : (written_thread){0};
}

/* Its series stands before its size or after it, as in "G1/4" and "1/4-18 NPT". A bare R is taken for a radius. */
static written_thread pipe_thread(arena *memory, const char *text)
{
    const char *at = text;
    bool is_american = sign_take(&at, "NPTF|NPT"),
         is_named = is_american || sign_take(&at, "G|Rc|RC|Rp|RP|PT|PF|BSPP|BSPT|BSP");
    if (!is_named)
        sign_take(&at, "R");
    written_figure size = number_read(at);
    if (!size.found || (size.millimetres == 0 && size.rounding < 0.5))
        return (written_thread){0};
    sign_take(&size.rest, INCH_SIGNS);
    at = size.rest;
    written_figure pitch = sign_take(&at, "-|x|X") ? number_read(at) : (written_figure){0};
    const char *end = pitch.found ? pitch.rest : size.rest, *american = after_series(end, AMERICAN_PIPES);
    const char *series = american ? american : after_series(end, BRITISH_PIPES);
    for (int i = 0; i < COUNT_OF(PIPES) && (is_named || series); i++) {
        vec2 own = is_american || american ? PIPES[i].american : PIPES[i].british;
        if (PIPES[i].inches == size.value)
            return thread_named(memory, text,
                                series                 ? series
                                : pitch.value == own.y ? end
                                                       : size.rest,
                                (vec2){own.x, INCH / own.y});
    }
    return (written_thread){0};
}

/* With no series named, only a gauge or a size in inches with a standard pitch is a thread. */
static bool is_plainly_unified(written_figure size, double pitch, bool is_gauge)
{
    for (int i = 0; i < COUNT_OF(INCH_PITCHES); i++)
        if (INCH_PITCHES[i] == pitch)
            return size.millimetres == INCH || size.rounding < THOUSANDTH || (is_gauge && size.rounding == 0.5);
    return false;
}

static written_thread unified_thread(arena *memory, const char *text)
{
    const char *at = text + (*text == '#');
    written_figure size = *at == ' ' ? (written_figure){0} : number_read(at);
    at = size.found ? size.rest : at;
    sign_take(&at, INCH_SIGNS);
    written_figure pitch = size.found && sign_take(&at, "-") ? decimal_read(at) : (written_figure){0};
    if (!pitch.found || pitch.value < 1)
        return (written_thread){0};
    const char *series = after_series(pitch.rest, UNIFIED_SERIES);
    bool is_gauge =
        *text == '#' || (size.rounding == 0.5 && size.millimetres == 0 && size.value <= 12 && pitch.value >= 24);
    double inches = is_gauge ? 0.06 + 0.013 * size.value : size.value;
    if (inches == 0 || (!series && !is_plainly_unified(size, pitch.value, is_gauge)))
        return (written_thread){0};
    return thread_named(memory, text, series ? series : pitch.rest, (vec2){inches * INCH, INCH / pitch.value});
}

/* The series stands for the pitch, as in "1/4 UNC". */
static written_thread pitchless_thread(arena *memory, const char *text)
{
    written_figure size = number_read(text);
    sign_take(&size.rest, INCH_SIGNS);
    const char *coarse = after_series(size.rest, "UNC"), *fine = after_series(size.rest, "UNF");
    for (int i = 0; i < COUNT_OF(UNIFIED) && size.found && (coarse || fine); i++)
        if (UNIFIED[i].inches == size.value)
            return thread_named(memory, text, coarse ? coarse : fine,
                                (vec2){size.value * INCH, INCH / (coarse ? UNIFIED[i].coarse : UNIFIED[i].fine)});
    return (written_thread){0};
}

written_thread thread_at(arena *memory, const char *text)
{
    static written_thread (*const READERS[])(arena *, const char *) = {metric_thread, trapezoidal_thread, pipe_thread,
                                                                       unified_thread, pitchless_thread};
    written_thread thread = {0};
    for (int i = 0; i < COUNT_OF(READERS) && !thread.callout; i++)
        thread = READERS[i](memory, text);
    return thread;
}

/* As the 4 of "1/4", and the 10 of the date "2024-10-28". */
static bool continues_a_number(const char *text, const char *at)
{
    const char *digits = at - 1;
    while (digits > text && is_digit(digits[-1]))
        digits--;
    return at[-1] == '/' || (at[-1] == '-' && at - digits > 3);
}

written_thread thread_read(arena *memory, const char *text)
{
    for (const char *at = text; *at; at++) {
        if (*at == ' ' || (at > text && (is_digit(at[-1]) || (is_digit(*at) && continues_a_number(text, at)) ||
                                         (is_letter(at[-1]) && capital(at[-1]) != 'X'))))
            continue;
        written_thread thread = thread_at(memory, at);
        if (thread.callout)
            return thread;
    }
    return (written_thread){0};
}
