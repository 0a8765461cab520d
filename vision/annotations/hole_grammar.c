#include "vision/annotations/hole_grammar.h"

#include <string.h>

#include "vision/annotations/drill_names.h"
#include "vision/annotations/numerals.h"
#include "vision/annotations/vocabulary.h"

typedef enum {
    TOKEN_END,
    TOKEN_NUMBER,
    TOKEN_DIAMETER,
    TOKEN_RADIUS,
    TOKEN_ANGLE,
    TOKEN_THREAD,
    TOKEN_TIMES,
    TOKEN_DASH,
    TOKEN_DEPTH,
    TOKEN_THROUGH,
    TOKEN_COUNTERBORE,
    TOKEN_COUNTERSINK,
    TOKEN_FAR_SIDE,
    TOKEN_BOTH_SIDES,
    TOKEN_PLACES,
    TOKEN_PITCH_CIRCLE,
    TOKEN_ON,
    TOKEN_LEAST,
    TOKEN_DRILL,
    TOKEN_FOR,
    TOKEN_SLASH,
} token_kind;

static const struct {
    const char *phrases;
    token_kind kind;
} WORDS[] = {{COUNTERSINK_WORDS, TOKEN_COUNTERSINK},
             {COUNTERBORE_WORDS, TOKEN_COUNTERBORE},
             {DEPTH_WORDS, TOKEN_DEPTH},
             {THROUGH_WORDS, TOKEN_THROUGH},
             {FAR_SIDE_WORDS, TOKEN_FAR_SIDE},
             {BOTH_SIDES_WORDS, TOKEN_BOTH_SIDES},
             {PLACES_WORDS, TOKEN_PLACES},
             {PITCH_CIRCLE_WORDS, TOKEN_PITCH_CIRCLE},
             {"ON|ON A|AUF|SUR|SOBRE|EN|SU", TOKEN_ON},
             {LEAST_WORDS, TOKEN_LEAST},
             {"DRILL|REAM|BORE|DIA|DIAM|DIAMETER|BOHRUNG|PERCAGE|TALADRO|FORO", TOKEN_DRILL},
             {"FOR|TO SUIT|FUR|POUR|PARA|PER", TOKEN_FOR},
             {"/", TOKEN_SLASH},
             {"X|×|х|*", TOKEN_TIMES},
             {"-|–", TOKEN_DASH}};

/* An allowance is under this share of its figure, so the 5 of "Ø6-5" is none. */
static const double LARGEST_ALLOWANCE = 0.25;
/* Two limits differ by less than this share. */
static const double WIDEST_LIMITS = 0.1;
/* A drill is wider than this share of its thread, and than this of its counterbore. A narrower figure is a tolerance.
 */
static const double LEAST_TAP_DRILL = 0.5, LEAST_PILOT = 0.2;
/* The hole for a screw is narrower than this many of its diameters. */
static const double WIDEST_CLEARANCE = 1.35;
/* Two figures within this share name one drill, as in "#7 DRILL (.201)". */
static const double SAME_DRILL = 0.01;
/* Tokens past the last, and before the first, that may be looked at. */
enum { MARGIN = 3 };
/* In UTF-8, Chinese characters start with this byte or a later one, and drafting signs with an earlier one. */
enum { FIRST_CHINESE_LEAD = 0xE4 };

typedef struct {
    token_kind kind;
    double value; /* in millimetres or radians; a thread's major diameter */
    double pitch;
    int whole;      /* the number as written, if it could be a count */
    bool is_sign;   /* and no word, so that it stands before its figure */
    bool is_worded; /* a word follows that the grammar does not know */
} token;

typedef LIST(token) tokens;

static token figure_token(written_figure figure, double unit)
{
    static const token_kind KINDS[] = {[MEASURE_LENGTH] = TOKEN_NUMBER,
                                       [MEASURE_DIAMETER] = TOKEN_DIAMETER,
                                       [MEASURE_RADIUS] = TOKEN_RADIUS,
                                       [MEASURE_ANGLE] = TOKEN_ANGLE};
    double by = figure.kind == MEASURE_ANGLE ? DEGREE : figure.millimetres > 0 ? figure.millimetres : unit;
    bool is_whole = figure.rounding == 0.5 && figure.millimetres == 0 && figure.value < 1e4;
    return (token){KINDS[figure.kind], figure.value * by, 0, is_whole ? (int)figure.value : 0, .is_sign = false};
}

/* Past a standard's number, with its part, as in "974-1". */
static const char *after_standard(const char *number)
{
    const char *end = past(number, "0123456789.");
    return end > number && *end == '-' && is_digit(end[1]) ? past(end + 1, "0123456789") : end;
}

/* Past what says nothing of the hole's shape: an allowance, a fit, a standard's number, a second unit's figure,
 * a word or a sign. */
static const char *skipped(const char *at)
{
    const char *sign = words_start(at, "±|+|%%P|−");
    if (sign)
        return figure_bare(sign).found ? figure_bare(sign).rest : sign + strspn(sign, " 0.,");
    const char *standard = words_start(at, "DIN|ISO|UNI|GB/T|ANSI|ASME|JIS");
    if (standard)
        return after_standard(standard);
    if (*at == '#') /* a screw's gauge */
        return past(at + 1, "0123456789");
    if (*at == '[' && strchr(at, ']'))
        return strchr(at, ']') + 1;
    if (!is_letter(*at))
        return at + 1;
    while (is_letter(*at))
        at++;
    return at + strspn(at, "0123456789");
}

/* The word of "6 DIA 10 DEEP" belongs to the figure before it, since the next is a depth. */
static bool is_sized_before(const tokens *all, const char *word)
{
    written_figure next = figure_bare(word);
    const char *depth = next.found ? words_start(next.rest, DEPTH_WORDS) : NULL;
    return all->at[all->count - 1].kind == TOKEN_NUMBER && depth && !figure_bare(depth).found;
}

/* The figure of "(x4)", which is a count wherever it stands. */
static written_figure count_in_brackets(const char *at)
{
    const char *times = *at == '(' ? past(at + 1, " ") : "";
    size_t length = *times == 'x' || *times == 'X' ? 1 : strncmp(times, "×", strlen("×")) ? 0 : strlen("×");
    written_figure count = length ? figure_bare(past(times + length, " ")) : (written_figure){0};
    count.found = count.found && *past(count.rest, " ") == ')';
    return count;
}

static const char *take_token(arena *memory, const char *at, double unit, tokens *all)
{
    written_thread thread = thread_at(memory, at);
    if (thread.callout) {
        PUSH(memory, *all, (token){TOKEN_THREAD, thread.major, thread.pitch, .whole = 0});
        return thread.rest;
    }
    written_figure drill = drill_at(at);
    if (drill.found) {
        PUSH(memory, *all, figure_token(drill, unit));
        return drill.rest;
    }
    written_figure bracketed = count_in_brackets(at);
    if (bracketed.found) {
        PUSH(memory, *all, figure_token(bracketed, 1));
        PUSH(memory, *all, (token){.kind = TOKEN_PLACES});
        return bracketed.rest;
    }
    const char *counted = figure_count(at);
    if (counted) {
        PUSH(memory, *all,
             figure_token(figure_bare(arena_printf(memory, "%.*s", (int)strspn(at, "0123456789"), at)), 1));
        PUSH(memory, *all, (token){.kind = TOKEN_PLACES});
        return counted;
    }
    written_figure figure = words_start(at, "DIA") && is_sized_before(all, at) ? (written_figure){0} : figure_bare(at);
    if (figure.found) {
        PUSH(memory, *all, figure_token(figure, unit));
        return figure.rest;
    }
    for (int i = 0; i < COUNT_OF(WORDS); i++) {
        const char *rest = words_start(at, WORDS[i].phrases);
        if (!rest)
            continue;
        PUSH(memory, *all, (token){.kind = WORDS[i].kind, .is_sign = (unsigned char)*at == 0xE2});
        return rest - (rest[-1] == '#');
    }
    all->at[all->count - 1].is_worded |= is_letter(*at);
    return skipped(at);
}

static tokens tokens_of(arena *memory, const char *text, double unit)
{
    tokens all = {0};
    for (int i = 0; i < MARGIN; i++)
        PUSH(memory, all, (token){0});
    for (const char *at = text; *(at += strspn(at, " \n"));)
        at = take_token(memory, at, unit, &all);
    for (int i = 0; i < MARGIN; i++)
        PUSH(memory, all, (token){0});
    return all;
}

/* The part of the hole that the next depth, angle or side is said of. */
typedef enum { OF_NOTHING, OF_DRILL, OF_THREAD, OF_MOUTH } subject;

typedef struct {
    hole_spec *hole;
    subject now;
    bool is_least; /* the next depth is a minimum */
    bool is_named; /* the last mouth has had its word or sign */
    double last_diameter;
} parser;

static hole_mouth *last_mouth(const parser *state)
{
    return &state->hole->mouths[state->hole->mouth_count - 1];
}

static void begin_mouth(parser *state, hole_mouth mouth)
{
    state->hole->mouth_count += state->hole->mouth_count < MOST_MOUTHS;
    *last_mouth(state) = mouth;
    state->now = OF_MOUTH;
    state->is_named = false;
}

/* A counterbore may be written first and with no sign, as in "Ø11 ↧6 Ø6.6 THRU". */
static void make_drill_a_mouth(parser *state)
{
    hole_spec *hole = state->hole;
    begin_mouth(state, (hole_mouth){.diameter = hole->diameter, .depth = hole->depth});
    hole->diameter = hole->depth = 0;
    hole->end = END_UNSTATED;
    state->now = OF_DRILL;
}

static void take_diameter(parser *state, const token *figure)
{
    hole_spec *hole = state->hole;
    double diameter = figure->value;
    bool has_end = figure[1].kind == TOKEN_THROUGH || figure[1].kind == TOKEN_DEPTH;
    if (state->now == OF_DRILL && fabs(diameter - hole->diameter) < SAME_DRILL * diameter)
        return;
    if (has_end && hole->depth > 0 && hole->major == 0 && diameter < hole->diameter &&
        diameter > LEAST_PILOT * hole->diameter)
        make_drill_a_mouth(state);
    state->last_diameter = diameter;
    if (state->now == OF_MOUTH && last_mouth(state)->diameter == 0) {
        last_mouth(state)->diameter = diameter;
    } else if (diameter < LEAST_TAP_DRILL * hole->major) {
        return;
    } else if (hole->diameter == 0 && (hole->major == 0 || diameter < hole->major)) {
        hole->diameter = diameter;
        state->now = OF_DRILL;
    } else {
        begin_mouth(state, (hole_mouth){.diameter = diameter});
    }
}

static void take_depth(parser *state, double depth)
{
    hole_spec *hole = state->hole;
    if (state->now == OF_MOUTH) {
        last_mouth(state)->depth = depth;
    } else if (state->is_least || (state->now == OF_THREAD && hole->least_depth == 0)) {
        hole->least_depth = depth;
    } else {
        hole->depth = depth;
        hole->end = END_BLIND;
    }
    state->is_least = false;
}

/* As the 4 of "4 HOLES", or of a closing "4X". */
static bool is_count(const token *number)
{
    return number->whole &&
           (number[1].kind == TOKEN_PLACES || (number[1].kind == TOKEN_TIMES && number[2].kind == TOKEN_END));
}

static bool is_followed_by_its_depth(const token *word)
{
    const token *figure = word + 1 + (word[1].kind == TOKEN_LEAST);
    return figure->kind == TOKEN_NUMBER && (word->is_sign || !is_count(figure));
}

/* As the 8 of "8 DEEP" or "8 MIN DEPTH", but not the 5 of "⌴5 ↧3". */
static bool is_depth_before_its_word(const token *number)
{
    const token *word = number + 1 + (number[1].kind == TOKEN_LEAST);
    return word->kind == TOKEN_DEPTH && !word->is_sign && !is_followed_by_its_depth(word);
}

/* The word may come after its diameter, as in "Ø18 CBORE 6 DEEP". */
static void take_mouth(parser *state, const token *word)
{
    bool is_cone = word->kind == TOKEN_COUNTERSINK;
    bool has_figure = word[1].kind == TOKEN_DIAMETER ||
                      (word[1].kind == TOKEN_NUMBER && !is_depth_before_its_word(word + 1) && !is_count(word + 1));
    if (word[-1].kind == word->kind) /* as in "⌴SF" */
        return;
    if (state->now != OF_MOUTH || state->is_named || word->is_sign || has_figure)
        begin_mouth(state, (hole_mouth){0});
    last_mouth(state)->is_cone = is_cone;
    state->is_named = true;
}

static bool is_size(const token *figure)
{
    return figure->kind == TOKEN_DIAMETER ||
           (figure->kind == TOKEN_NUMBER && !is_count(figure) && figure[1].kind != TOKEN_TIMES);
}

/* As in "ON Ø50", "PCD 50", "Ø50 PCD" and "ON A 2.00 DIA B.C.", but not the first figure of "Ø6 PCD 50". */
static bool is_pitch_circle(const parser *state, const token *figure)
{
    bool is_diameter = figure->kind == TOKEN_DIAMETER || figure[1].kind == TOKEN_DRILL;
    const token *word = figure + 1 + (figure[1].kind == TOKEN_DRILL);
    return (figure[-1].kind == TOKEN_ON && is_diameter) ||
           (figure[-1].kind == TOKEN_PITCH_CIRCLE && state->hole->pitch_circle == 0) ||
           (word->kind == TOKEN_PITCH_CIRCLE && !(is_size(word + 1) && word[1].value > figure->value));
}

/* As the 4 of "4 HOLES", "4 x Ø6", "(4) Ø6" and "THRU x4". */
static bool counts_holes(const parser *state, const token *number)
{
    bool is_first = state->now == OF_NOTHING && number[2].kind != TOKEN_ANGLE;
    bool is_last = number[-1].kind == TOKEN_TIMES && number[1].kind == TOKEN_END && state->now != OF_MOUTH &&
                   (state->hole->end != END_UNSTATED || state->hole->least_depth > 0);
    return is_count(number) ||
           (number->whole &&
            (is_last || (is_first && (number[1].kind == TOKEN_TIMES || number[1].kind == TOKEN_THREAD ||
                                      number[1].kind == TOKEN_DIAMETER))));
}

/* With no word of its own: as in "Ø10 x 20", "M6 12", and the drill's 16 of "M6 x 12/16". */
static bool is_bare_depth(const parser *state, const token *number, bool awaits_diameter)
{
    return (number[-1].kind == TOKEN_TIMES && state->now != OF_NOTHING && !awaits_diameter) ||
           (number[-1].kind == TOKEN_THREAD && (number[1].kind == TOKEN_END || number[1].kind == TOKEN_LEAST)) ||
           (number[-1].kind == TOKEN_SLASH && state->now == OF_THREAD && number[-2].kind == TOKEN_NUMBER &&
            number->value > number[-2].value && state->hole->least_depth > 0);
}

/* With no sign: as in "6 DRILL", "6 THRU" and the 11 of "6 DRILL, 11 CBORE". */
static bool is_bare_diameter(const parser *state, const token *number)
{
    bool names_mouth = (number[1].kind == TOKEN_COUNTERBORE || number[1].kind == TOKEN_COUNTERSINK) &&
                       !number[1].is_sign && number[2].kind != TOKEN_DIAMETER;
    return number[1].kind == TOKEN_DRILL || number[-1].kind == TOKEN_DRILL || names_mouth ||
           (state->now == OF_NOTHING && (number[1].kind == TOKEN_THROUGH || number[1].kind == TOKEN_DEPTH));
}

/* As the 14 of "Ø5 14", where the font has lost the sign of depth. A figure near the diameter is its other limit. */
static bool has_lost_its_sign(const parser *state, const token *number)
{
    bool lacks_depth = state->now == OF_MOUTH ? last_mouth(state)->depth == 0 && !last_mouth(state)->is_cone
                                              : state->now == OF_DRILL && state->hole->end == END_UNSTATED;
    return lacks_depth && number[-1].kind == TOKEN_DIAMETER && !number[-1].is_worded && !number->is_worded &&
           number[1].kind != TOKEN_TIMES && number->value > LARGEST_ALLOWANCE * number[-1].value &&
           fabs(number->value - number[-1].value) > WIDEST_LIMITS * number[-1].value;
}

/* A countersink may be sized like a chamfer, as in "CSK 1 x 45°". Returns the last token that it has used. */
static const token *take_mouth_size(parser *state, const token *number)
{
    double bore = greater(state->hole->diameter, state->hole->major);
    if (number[1].kind != TOKEN_TIMES || number[2].kind != TOKEN_ANGLE || number->value >= bore) {
        take_diameter(state, number);
        return number;
    }
    last_mouth(state)->is_cone = true;
    last_mouth(state)->diameter =
        (state->hole->diameter > 0 ? state->hole->diameter : bore - state->hole->pitch) + 2 * number->value;
    last_mouth(state)->angle = number[2].value < PI / 2 ? 2 * number[2].value : number[2].value;
    return number + 2;
}

static const token *take_number(parser *state, const token *number)
{
    hole_spec *hole = state->hole;
    bool awaits_diameter = state->now == OF_MOUTH && last_mouth(state)->diameter == 0;
    if (counts_holes(state, number))
        hole->count = hole->count ? hole->count : number->whole;
    else if (number[-1].kind == TOKEN_DASH && number->value < LARGEST_ALLOWANCE * state->last_diameter &&
             !is_depth_before_its_word(number))
        return number;
    else if (is_pitch_circle(state, number))
        hole->pitch_circle = number->value;
    else if (is_depth_before_its_word(number) || is_bare_depth(state, number, awaits_diameter)) {
        state->is_least |= number[1].kind == TOKEN_LEAST;
        take_depth(state, number->value);
    } else if (awaits_diameter)
        return take_mouth_size(state, number);
    else if (is_bare_diameter(state, number))
        take_diameter(state, number);
    else if (has_lost_its_sign(state, number)) {
        take_depth(state, number->value);
        hole->has_bare_depth = true;
    }
    return number;
}

/* The screw of "CBORE FOR M6" sizes a hole that has no figure, and is not what the next depth is said of. */
static void take_thread(parser *state, const token *thread)
{
    hole_spec *hole = state->hole;
    bool is_screw = thread[-1].kind == TOKEN_FOR && state->now == OF_MOUTH;
    if ((hole->mouth_count && hole->major > 0) || (is_screw && hole->diameter > 0))
        return;
    if (hole->depth > 0 && hole->diameter > WIDEST_CLEARANCE * thread->value)
        make_drill_a_mouth(state);
    hole->major = thread->value;
    hole->pitch = thread->pitch;
    state->now = is_screw ? OF_MOUTH : OF_THREAD;
}

static void take_side(parser *state, bool is_both)
{
    if (state->now != OF_MOUTH) {
        *(is_both ? &state->hole->is_on_both_sides : &state->hole->is_far) = true;
        return;
    }
    if (is_both)
        begin_mouth(state, *last_mouth(state));
    last_mouth(state)->is_far = state->is_named = true;
}

/* Returns the last token that it has used. */
static const token *take(parser *state, const token *next)
{
    hole_spec *hole = state->hole;
    switch (next->kind) {
    case TOKEN_NUMBER:
        return take_number(state, next);
    case TOKEN_DIAMETER:
        if (is_pitch_circle(state, next))
            hole->pitch_circle = next->value;
        else
            take_diameter(state, next);
        break;
    case TOKEN_THREAD:
        take_thread(state, next);
        break;
    case TOKEN_ANGLE:
        if (state->now == OF_MOUTH && last_mouth(state)->depth == 0) {
            last_mouth(state)->angle = next->value;
            last_mouth(state)->is_cone = true;
        }
        break;
    case TOKEN_DEPTH:
        if (!is_followed_by_its_depth(next))
            break;
        state->is_least |= next[1].kind == TOKEN_LEAST || next[2].kind == TOKEN_LEAST;
        next += 1 + (next[1].kind == TOKEN_LEAST);
        take_depth(state, next->value);
        break;
    case TOKEN_THROUGH:
        hole->end = END_THROUGH;
        break;
    case TOKEN_COUNTERBORE:
    case TOKEN_COUNTERSINK:
        take_mouth(state, next);
        break;
    case TOKEN_FAR_SIDE:
    case TOKEN_BOTH_SIDES:
        take_side(state, next->kind == TOKEN_BOTH_SIDES);
        break;
    default:
        break;
    }
    return next;
}

/* A second diameter with no word is a counterbore only if it is the wider. */
static void drop_idle_mouths(hole_spec *hole)
{
    int kept = 0;
    for (int i = 0; i < hole->mouth_count; i++)
        if (hole->mouths[i].diameter == 0 || hole->mouths[i].diameter > hole->diameter)
            hole->mouths[kept++] = hole->mouths[i];
    hole->mouth_count = kept;
}

bool hole_spec_read(arena *memory, const char *text, double unit, hole_spec *hole)
{
    *hole = (hole_spec){0};
    parser state = {.hole = hole};
    for (const token *next = tokens_of(memory, text, unit).at + MARGIN; next->kind != TOKEN_END; next++)
        next = take(&state, next);
    drop_idle_mouths(hole);
    if (hole->pitch_circle <= greater(hole->diameter, hole->major)) /* as after the datums B and C */
        hole->pitch_circle = 0;
    hole->is_flat = words_find(text, FLAT_BOTTOM_WORDS);
    if (hole->end == END_UNSTATED && hole->least_depth > 0)
        hole->end = END_BLIND;
    /* A sign with no figure or word may be a letter of a font that does not name its glyphs. */
    bool is_legible = false;
    for (const char *at = text; *at && !is_legible; at++)
        is_legible = is_digit(*at) || is_letter(*at) || (unsigned char)*at >= FIRST_CHINESE_LEAD;
    return is_legible && (hole->diameter > 0 || !hole_is_bare(hole));
}
