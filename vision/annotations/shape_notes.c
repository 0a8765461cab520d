#include "vision/annotations/shape_notes.h"

#include <string.h>

#include "vision/annotations/angles.h"
#include "vision/annotations/blend_notes.h"
#include "vision/annotations/flats.h"
#include "vision/annotations/hole_callouts.h"
#include "vision/annotations/vocabulary.h"

static const char POCKET_WORDS[] = "POCKET|TASCHE|POCHE|CAJERA|TASCA";
/* These also mean a box, a blade, a cutter and the like, so they count only beside a diameter. */
static const char VAGUE_WORDS[] = "CAJA|LAME|LAMES|SF|FRAISE|FRAISES";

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
    if (!rest || words_find(text, TREATMENT_WORDS))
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

/* A sign with no figure may be a letter of a font that does not name its glyphs. */
static void read_sinking(note_reader *reader, const char *text)
{
    if (!strpbrk(text, "0123456789AEIOUaeiouCK") || words_find(text, POCKET_WORDS))
        return;
    if (words_find(text, VAGUE_WORDS) && !last_figure(text, text + strlen(text), MEASURE_DIAMETER).found)
        return;
    const char *rest = words_find(text, COUNTERBORE_WORDS);
    written_figure figure = rest ? figure_find(rest) : (written_figure){0};
    if (rest && figure.kind != MEASURE_DIAMETER)
        figure = last_figure(text, rest, MEASURE_DIAMETER);
    if (rest)
        add_note(reader, NOTE_COUNTERBORE, figure.found ? millimetres_of(reader, figure) : 0);
    if (words_find(text, COUNTERSINK_WORDS))
        add_note(reader, NOTE_COUNTERSINK, 0);
}

static void read_text(note_reader *reader, shape_note note)
{
    reader->next = note;
    read_depth(reader, note.text);
    read_sinking(reader, note.text);
    if (note.at.count && flats_read(note.text).found)
        add_note(reader, NOTE_FLATS, millimetres_of(reader, flats_read(note.text)));
    blend_notes_read(reader->memory, note, reader->unit, &reader->notes);
}

static bool is_told(shape_notes notes, const char *text)
{
    EACH (shape_note, note, notes)
        if (note->kind == NOTE_HOLE && !strcmp(note->text, text))
            return true;
    return false;
}

/* Small print that is misread may well start with a sign, but seldom has a whole word. */
static bool is_likely_misread(const sheet_text *text)
{
    enum { SHORTEST_NOTE = 12 }; /* bytes */
    return text->is_unsure && strlen(text->text) < SHORTEST_NOTE;
}

shape_notes shape_notes_read(const survey *work, const annotations *written, double unit)
{
    note_reader reader = {work->memory, unit, .notes = hole_callouts_read(work, written, unit)};
    bool *is_read = NEW(work->memory, bool, work->page->texts.count);
    EACH (leader_note, leader, written->leaders) {
        EACH (int, run, leader->words.runs)
            is_read[*run] = true;
        vec2_list tip = {COPY(work->memory, vec2, &leader->tip, 1), 1, 1};
        if (leader->words.runs.count && !is_told(reader.notes, leader->words.text) &&
            angle_arc_at(work, leader->tip) < 0)
            read_text(&reader, (shape_note){.text = leader->words.text, .place = leader->words.place, .at = tip});
    }
    EACH (measurement, next, written->measurements)
        if (next->figure.kind == MEASURE_DIAMETER && next->sure && next->view >= 0 && !work->page->is_scan &&
            lesser(fabs(next->is.along.x), fabs(next->is.along.y)) < DEGREE)
            PUSH(work->memory, reader.notes,
                 (shape_note){NOTE_DIAMETER, next->is.value, next->is.text,
                              box_joined(box_at(next->is.from), box_at(next->is.to)), .sheet = 0});
    for (int i = 0; i < work->page->texts.count; i++)
        if (!is_read[i] && !is_likely_misread(&work->page->texts.at[i]))
            read_text(&reader,
                      (shape_note){.text = work->page->texts.at[i].text, .place = text_box(&work->page->texts.at[i])});
    EACH (sheet_dimension, held, work->page->dimensions)
        if (!is_told(reader.notes, held->text) && held->kind != MEASURE_ANGLE)
            read_text(&reader,
                      (shape_note){.text = held->text, .place = box_joined(box_at(held->from), box_at(held->to))});
    return reader.notes;
}
