#include "recon/verify/linework.h"

/* Lines run along each other within this angle, and more where one is too short to have a sure direction. */
static const double MATCH_ANGLE = 12 * DEGREE;
/* A chord is tried at no more points than this, however far it runs outside the drawing. */
static const double MOST_PROBES = 700;

void chords_add(arena *memory, chord_list *chords, const polyline *line)
{
    for (int i = 1; i < line->points.count; i++)
        PUSH(memory, *chords, (chord){{line->points.at[i - 1], line->points.at[i]}, line->style, line->reach});
}

static box2 chord_box(const chord *own)
{
    return box_grown(box_joined(box_at(own->line.from), box_at(own->line.to)), own->reach);
}

linework linework_of(arena *memory, chord_list chords, double spacing)
{
    box2 *boxes = NEW(memory, box2, chords.count);
    for (int i = 0; i < chords.count; i++)
        boxes[i] = chord_box(&chords.at[i]);
    return (linework){chords, box_index_build(memory, boxes, chords.count), spacing};
}

static void find_alongside(arena *memory, const linework *others, const chord *own, int_list *near)
{
    box_index_find(memory, &others->index, chord_box(own), 0, near);
    int kept = 0;
    EACH (int, index, *near) {
        const chord *other = &others->chords.at[*index];
        double shorter = lesser(segment_length(own->line), segment_length(other->line));
        if (!(v2_skew(segment_span(own->line), segment_span(other->line)) >=
              MATCH_ANGLE + greater(own->reach, other->reach) / shorter))
            near->at[kept++] = *index;
    }
    near->count = kept;
}

static match match_styles(edge_style own, edge_style other)
{
    if (own == other || own == STYLE_EITHER)
        return MATCHED;
    return other == STYLE_EITHER ? STYLE_UNKNOWN : own == STYLE_HIDDEN ? UNDER_SOLID_LINE : WRONG_STYLE;
}

static match match_at(const linework *others, int_list near, const chord *own, vec2 point)
{
    match best = UNMATCHED;
    for (int i = 0; i < near.count && best != MATCHED; i++) {
        const chord *other = &others->chords.at[near.at[i]];
        match found = match_styles(own->style, other->style);
        if (found < best && segment_distance(other->line, point) < greater(own->reach, other->reach))
            best = found;
    }
    return best;
}

static void extend(arena *memory, mismatches *all, mismatch step, bool goes_on)
{
    if (!goes_on) {
        PUSH(memory, *all, step);
        return;
    }
    all->at[all->count - 1].last = step.last;
    all->at[all->count - 1].length += step.length;
}

mismatches linework_compare(arena *memory, const linework *others, const polyline *own)
{
    mismatches all = {0};
    int_list near = {0};
    match before = MATCHED;
    int chords = own->points.count - 1;
    for (int i = 0; i < chords; i++) {
        chord piece = {{own->points.at[i], own->points.at[i + 1]}, own->style, own->reach};
        find_alongside(memory, others, &piece, &near);
        double length = segment_length(piece.line);
        int steps = (int)lesser(length / others->spacing, MOST_PROBES) + 1;
        for (int k = 0; k < steps; k++) {
            match found = match_at(others, near, &piece, v2_mix(piece.line.from, piece.line.to, (k + 0.5) / steps));
            if (found != MATCHED)
                extend(memory, &all,
                       (mismatch){found, (i + (double)k / steps) / chords, (i + (k + 1.0) / steps) / chords,
                                  length / steps},
                       found == before);
            before = found;
        }
    }
    return all;
}
