#include "vision/annotations/hole_callouts.h"

#include <string.h>

#include "vision/annotations/hole_grammar.h"
#include "vision/annotations/hole_patterns.h"

/* A circle shows a written diameter if it is within this share of it. */
static const double NEAR_DIAMETER = 0.03;

typedef struct {
    shape_note note;
    const leader_note *leader;
    const hole_rings *pointed;
    pitch_circle pitch;
} callout;

typedef LIST(callout) callouts;

typedef struct {
    const survey *work;
    const annotations *written;
    double unit;
    ring_map rings;
    bool *is_taken; /* for each set of rings: a callout stands for it */
} callout_reader;

/* A leader may point at a hole's mouth, and its drill be hidden or left out. Another's may point at a circle by chance.
 */
static bool suits(const survey *work, const hole_spec *hole, const hole_rings *own)
{
    double named = hole->diameter > 0 ? hole->diameter : hole->major;
    double widest = 2 * rings_radius(work, own) * work->meaning->millimetres;
    return widest > (hole->major > 0 ? hole->major / 2 : (1 - NEAR_DIAMETER) * named - work->touch);
}

/* Rows of one table that give the same size are one callout. */
static bool join_row(arena *memory, callouts known, const callout *row)
{
    EACH (callout, first, known)
        if (row->leader->table && first->leader->table == row->leader->table &&
            !strcmp(first->note.text, row->note.text)) {
            PUSH(memory, first->note.at, row->pointed->centre);
            first->note.place = box_joined(first->note.place, row->note.place);
            first->note.hole.count += first->note.hole.count < first->note.at.count;
            return true;
        }
    return false;
}

static callouts callouts_pointed(const callout_reader *reader, bool are_bare)
{
    const survey *work = reader->work;
    callouts found = {0};
    EACH (leader_note, leader, reader->written->leaders) {
        callout next = {{.kind = NOTE_HOLE, .text = leader->words.text, .place = leader->words.place},
                        .leader = leader};
        hole_spec *hole = &next.note.hole;
        int index = rings_at(&reader->rings,
                             leader->circle < 0 ? leader->tip : stroke_at(work, leader->circle)->shape.oval.centre);
        if (index < 0 || !hole_spec_read(work->memory, next.note.text, reader->unit, hole) ||
            (hole_is_bare(hole) && !leader->table) != are_bare || !suits(work, hole, &reader->rings.sets.at[index]) ||
            (are_bare && (reader->is_taken[index] || hole->count < 2)))
            continue;
        reader->is_taken[index] = true;
        next.pointed = &reader->rings.sets.at[index];
        if (join_row(work->memory, found, &next))
            continue;
        hole->count += leader->table && !hole->count;
        PUSH(work->memory, next.note.at, next.pointed->centre);
        next.pitch = pitch_circle_of(work, &next.note);
        PUSH(work->memory, found, next);
    }
    return found;
}

/* Holes on a written pitch circle come before all others. */
static double remoteness(const survey *work, const callout *own, vec2 centre)
{
    bool is_off = own->note.hole.pitch_circle > 0 && !is_on_pitch_circle(work, own->pitch, centre);
    return v2_distance(own->pointed->centre, centre) + is_off * work->size;
}

/* Each unmarked hole goes to the nearest callout of its kind, and to one that still lacks its count before another. */
static void share_out(const callout_reader *reader, callouts all)
{
    const survey *work = reader->work;
    const hole_rings *sets = reader->rings.sets.at;
    ranking pairs = {0};
    for (int i = 0; i < all.count; i++)
        for (int k = 0; k < reader->rings.sets.count; k++)
            if (!reader->is_taken[k] && rings_are_alike(work, all.at[i].pointed, &sets[k]))
                PUSH(work->memory, pairs, (rank){remoteness(work, &all.at[i], sets[k].centre), k * all.count + i});
    ranking_sort(pairs);
    for (int is_short = 1; is_short >= 0; is_short--)
        EACH (rank, pair, pairs) {
            int index = pair->index / all.count;
            shape_note *note = &all.at[pair->index % all.count].note;
            if (!reader->is_taken[index] && (is_short ? note->at.count < note->hole.count : note->hole.count == 0)) {
                reader->is_taken[index] = true;
                PUSH(work->memory, note->at, sets[index].centre);
            }
        }
}

static void doubt_bare_depth(const survey *work, const shape_note *note)
{
    survey_doubt(work, note->place, doubt_usual_remedies(DOUBT_FIGURE),
                 arena_printf(work->memory,
                              "in the callout \"%s\", a figure with no sign or word was taken for a depth",
                              note->text));
}

/* A bare diameter may as well be a boss's. Unless it is a pattern's, only its count is asked for, and only where the
 * view shows too few. */
static void add_notes(const callout_reader *reader, bool are_bare, shape_notes *notes)
{
    const survey *work = reader->work;
    callouts all = callouts_pointed(reader, are_bare);
    share_out(reader, all);
    EACH (callout, next, all) {
        shape_note note = next->note;
        bool is_short = note.at.count < note.hole.count;
        bool is_pattern =
            (is_short && pattern_complete(work, &reader->rings, next->pitch, &note)) || note.hole.pitch_circle > 0;
        if (are_bare && !is_pattern)
            note.at.count = 0;
        if (note.at.count || is_short)
            PUSH(work->memory, *notes, note);
        if (note.hole.has_bare_depth)
            doubt_bare_depth(work, &note);
    }
}

shape_notes hole_callouts_read(const survey *work, const annotations *written, double unit)
{
    shape_notes notes = {0};
    if (!written->leaders.count)
        return notes;
    callout_reader reader = {work, written, unit, .rings = rings_on(work)};
    reader.is_taken = NEW(work->memory, bool, reader.rings.sets.count);
    add_notes(&reader, false, &notes);
    add_notes(&reader, true, &notes);
    return notes;
}
