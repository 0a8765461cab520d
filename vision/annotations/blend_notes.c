#include "vision/annotations/blend_notes.h"

#include "vision/annotations/numerals.h"

static const char EDGE_WORDS[] =
    "ALL EDGES|ALLE KANTEN|TOUTES ARETES|TOUTES LES ARETES|TODAS LAS ARISTAS|TUTTI GLI SPIGOLI";
static const char CORNER_WORDS[] =
    "ALL CORNERS|FILLETS|RADII|ALL "
    "ROUNDS|RADIEN|CONGES|RAYONS|RADIOS|REDONDEOS|RACCORDI|RAGGI|所有圆角|全部圆角|未注圆角|"
    "其余圆角|未标注圆角|未注明圆角";
static const char CHAMFER_WORDS[] =
    "CHAMFER|CHAMFERS|CHAM|CHMF|FASE|FASEN|CHANFREIN|CHANFREINS|CHAFLAN|CHAFLANES|SMUSSO|SMUSSI|倒角";
/* These allow something, or speak of the tool or of bending, and ask for nothing. */
static const char LEAVE_WORDS[] =
    "MAX|MAXI|MAXIMUM|MAY|OPTIONAL|PERMITTED|PERMISSIBLE|ALLOWED|BEND|TOOL|ZULASSIG|最大|允许|不大于|≤|<|±";
static const char BREAK_WORDS[] =
    "BREAK|DEBURR|SHARP|ENTGRATEN|GEBROCHEN|BRECHEN|CASSER|EBAVURER|MATAR|ROMPER|SBAVARE|锐边|锐角|去毛刺";
/* Beside these, a figure with no R or angle is a standard's number or a range in its table. */
static const char STANDARD_WORDS[] =
    "ISO|DIN|UNI|GB/T|ASME|ANSI|TOLERANCE|TOLERANCES|TOLERANZ|TOLERANZEN|TOLERANCIAS|TOLLERANZE";
/* In millimetres. To break edges is to chamfer them only from this size, since inch sheets ask for .03. */
static const double WIDEST_BREAK = 1;

typedef struct {
    written_figure radius, chamfer, other; /* the first of each sort */
} clause_figures;

/* The leg of "1x45°", "45° x 1" or "C1". Eight times 45° goes round a circle, and "4X 45°" counts angles. */
static written_figure chamfer_at(const char *text)
{
    if (*text == 'C' && (is_digit(text[1]) || text[1] == '.'))
        return figure_bare(text + 1);
    written_figure first = figure_bare(text);
    const char *at = first.rest;
    if (!first.found || figure_count(text) || !sign_take(&at, TIMES_SIGNS))
        return (written_figure){0};
    written_figure second = figure_bare(at), leg = first.kind == MEASURE_ANGLE ? second : first;
    written_figure angle = first.kind == MEASURE_ANGLE ? first : second;
    leg.found = second.found && leg.kind == MEASURE_LENGTH && angle.kind == MEASURE_ANGLE && angle.value < 90 &&
                (angle.value == 45 || leg.rounding < 0.5) && leg.value * angle.value != 360;
    leg.rest = second.rest;
    return leg;
}

/* Past the "3." or "3)" of a list of notes. */
static const char *after_numbering(const char *text)
{
    const char *start = past(text, " ("), *end = past(start, "0123456789");
    bool is_numbered = end > start && ((strchr(".)", *end) && *end && !is_digit(end[1])) ||
                                       (*end == ' ' && words_start(end, CHAMFER_WORDS) && strpbrk(end, "0123456789")));
    return is_numbered ? end + 1 : text;
}

static clause_figures figures_in(const char *text)
{
    clause_figures found = {0};
    for (const char *at = text; *at; at++) {
        if (*at == ' ' || (at > text && (is_digit(at[-1]) || is_letter(at[-1]) || at[-1] == '.')))
            continue;
        const char *start = figure_count(at) ? past(figure_count(at), " ") : at;
        written_figure chamfer = chamfer_at(start), figure = chamfer.found ? chamfer : figure_read(start);
        written_figure *first = chamfer.found                   ? &found.chamfer
                                : figure.kind == MEASURE_RADIUS ? &found.radius
                                                                : &found.other;
        if (figure.found && !first->found && figure.kind != MEASURE_ANGLE && figure.kind != MEASURE_DIAMETER)
            *first = figure;
        at = figure.found ? figure.rest - 1 : at;
    }
    return found;
}

/* A chamfer needs no word if it is all that the text says. With no leader, C1 may be a zone or a grade. */
static bool is_bare_chamfer(const char *text, bool is_pointed)
{
    text = past(figure_count(text) ? figure_count(text) : text, " (");
    if (is_digit(text[0]) && text[1] && strchr("-xX", text[1]) && text[2] == 'C')
        text += 2;
    return chamfer_at(text).found && (is_pointed || *text != 'C');
}

static void add_blend(arena *memory, shape_note note, note_kind kind, written_figure size, double unit,
                      shape_notes *notes)
{
    note.kind = kind;
    note.value = size.value * (size.millimetres > 0 ? size.millimetres : unit);
    if (size.found && note.value > EDGE_BREAK_MM && (note.value >= WIDEST_BREAK || !words_find(note.text, BREAK_WORDS)))
        PUSH(memory, *notes, note);
}

static void read_clause(arena *memory, const char *clause, shape_note note, double unit, shape_notes *notes)
{
    if (words_find(clause, LEAVE_WORDS))
        return;
    clause = after_numbering(clause);
    bool of_edges = words_find(clause, EDGE_WORDS), of_corners = words_find(clause, CORNER_WORDS);
    bool of_chamfers = words_find(clause, CHAMFER_WORDS), is_break = words_find(clause, BREAK_WORDS);
    if (!of_edges && !of_corners && !of_chamfers && !is_break && !is_bare_chamfer(clause, note.at.count))
        return;
    clause_figures found = figures_in(clause);
    if (!found.radius.found && !found.chamfer.found && !is_break && !words_find(clause, STANDARD_WORDS))
        *(of_chamfers ? &found.chamfer : &found.radius) = found.other;
    add_blend(memory, note, NOTE_CHAMFER, found.chamfer, unit, notes);
    if ((of_edges || of_corners) && !is_break)
        add_blend(memory, note, of_edges ? NOTE_ROUNDED_EDGES : NOTE_ROUNDED_CORNERS, found.radius, unit, notes);
}

void blend_notes_read(arena *memory, shape_note note, double unit, shape_notes *notes)
{
    for (const char *start = note.text, *at = start; *start; at++) {
        const char *next = at;
        if (*at && (*at == ' ' || !sign_take(&next, ";|；|，|、|。")))
            continue;
        read_clause(memory, *at || start > note.text ? arena_printf(memory, "%.*s", (int)(at - start), start) : start,
                    note, unit, notes);
        start = next;
        at = next - 1;
    }
}
