#include "vision/annotations/shape_notes.h"

#include <string.h>

#include "vision/annotations/wording.h"

static const char DEPTH_WORDS[] = "DEEP|DEPTH|DP|TIEF|TIEFE|PROF|PROFONDEUR|↧";
static const char COUNTERBORE_WORDS[] = "CBORE|C'BORE|C BORE|COUNTERBORE|COUNTERBORED|SPOTFACE|⌴";
static const char COUNTERSINK_WORDS[] = "CSK|CSINK|C'SINK|C SINK|COUNTERSINK|COUNTERSUNK|⌵";
static const char EDGE_WORDS[] = "ALL EDGES|ALLE KANTEN|TOUTES ARETES|TOUTES LES ARETES";
static const char CORNER_WORDS[] = "ALL CORNERS|ALL FILLETS|ALL RADII|ALL ROUNDS|FILLETS AND ROUNDS|ALLE RADIEN";
static const char CHAMFER_WORDS[] = "CHAMFER|CHAMFERS|FASE|FASEN|CHANFREIN";
/* These allow something, and do not ask for it. */
static const char LEAVE_WORDS[] = "MAX|BREAK|DEBURR|SHARP|MAY|OPTIONAL|ENTGRATEN";

typedef struct {
    arena *memory;
    double unit;
    shape_notes notes;
    shape_note next; /* with its text and its place */
} note_reader;

static double millimetres_of(const note_reader *reader, written_figure figure)
{
    return figure.value * (figure.millimetres > 0 ? figure.millimetres : reader->unit);
}

static void add_note(note_reader *reader, note_kind kind, double millimetres)
{
    reader->next.kind = kind;
    reader->next.value = millimetres;
    PUSH(reader->memory, reader->notes, reader->next);
}

/* The last that starts before `end`, and is of this kind. */
static written_figure last_figure(const char *text, const char *end, measure_kind kind)
{
    written_figure last = {0};
    for (written_figure next = figure_find(text); next.found && next.rest <= end; next = figure_find(next.rest))
        last = next.kind == kind ? next : last;
    return last;
}

/* As in "DEEP 8" or "8 DEEP". */
static void read_depth(note_reader *reader, const char *text)
{
    const char *rest = words_find(text, DEPTH_WORDS);
    if (!rest)
        return;
    written_figure figure = figure_read(rest);
    if (!figure.found) {
        figure = last_figure(text, rest, MEASURE_LENGTH);
        figure.found = figure.found && words_start(figure.rest, DEPTH_WORDS);
    }
    if (figure.found && figure.kind == MEASURE_LENGTH)
        add_note(reader,
                 thread_read(reader->memory, text).callout || words_find(text, "MIN") ? NOTE_THREAD_DEPTH : NOTE_DEPTH,
                 millimetres_of(reader, figure));
}

static void read_sinking(note_reader *reader, const char *text)
{
    const char *rest = words_find(text, COUNTERBORE_WORDS);
    written_figure figure = rest ? figure_find(rest) : (written_figure){0};
    if (rest && figure.kind != MEASURE_DIAMETER)
        figure = last_figure(text, rest, MEASURE_DIAMETER);
    if (rest)
        add_note(reader, NOTE_COUNTERBORE, figure.found ? millimetres_of(reader, figure) : 0);
    if (words_find(text, COUNTERSINK_WORDS))
        add_note(reader, NOTE_COUNTERSINK, 0);
}

static void read_blends(note_reader *reader, const char *text)
{
    bool of_edges = words_find(text, EDGE_WORDS) != NULL, is_chamfer = words_find(text, CHAMFER_WORDS) != NULL;
    if ((!of_edges && !is_chamfer && !words_find(text, CORNER_WORDS)) || words_find(text, LEAVE_WORDS))
        return;
    written_figure figure = figure_find(text);
    if (!figure.found || figure.kind == MEASURE_ANGLE || millimetres_of(reader, figure) <= EDGE_BREAK_MM)
        return;
    is_chamfer |= figure.kind != MEASURE_RADIUS && last_figure(text, text + strlen(text), MEASURE_ANGLE).found;
    add_note(reader,
             is_chamfer ? NOTE_CHAMFER
             : of_edges ? NOTE_ROUNDED_EDGES
                        : NOTE_ROUNDED_CORNERS,
             millimetres_of(reader, figure));
}

static void read_text(note_reader *reader, const char *text, box2 place)
{
    reader->next = (shape_note){.text = text, .place = place};
    read_depth(reader, text);
    read_sinking(reader, text);
    read_blends(reader, text);
}

shape_notes shape_notes_read(const survey *work, double unit)
{
    note_reader reader = {work->memory, unit, .notes = {0}};
    EACH (sheet_text, text, work->page->texts)
        read_text(&reader, text->text, text_box(text));
    EACH (sheet_dimension, dimension, work->page->dimensions)
        read_text(&reader, dimension->text, box_joined(box_at(dimension->from), box_at(dimension->to)));
    return reader.notes;
}
