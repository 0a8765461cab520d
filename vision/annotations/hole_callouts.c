#include "vision/annotations/hole_callouts.h"

#include "models/geometry/points.h"
#include "vision/annotations/hole_grammar.h"

/* An arc shows a hole, or its thread, if it goes this far round. */
static const double LEAST_TURN = 200 * DEGREE;
/* Circles are one size, or about one centre, within this many touching distances. */
static const double SAME_SIZE = 1.5;
/* A circle shows a written diameter if it is within this share of it. */
static const double NEAR_DIAMETER = 0.03;

/* The circles about one centre. */
typedef struct {
    vec2 centre;
    LIST(double) radii;
    int callout; /* that stands for it, or -1 */
} rings;

typedef LIST(rings) ring_sets;

static bool has_radius(const survey *work, const rings *own, double radius)
{
    EACH (double, known, own->radii)
        if (fabs(*known - radius) < SAME_SIZE * work->touch)
            return true;
    return false;
}

static ring_sets rings_on(const survey *work, point_set *centres)
{
    ring_sets sets = {0};
    EACH (sheet_stroke, stroke, work->page->strokes) {
        const flat_curve *ring = &stroke->shape;
        if (ring->kind != FLAT_CIRCLE || ring->turn < LEAST_TURN ||
            (!stroke_is_open(stroke) && stroke->role != ROLE_DIMENSION))
            continue;
        int index = points_add(work->memory, centres, (vec3){{ring->oval.centre.x, ring->oval.centre.y, 0}});
        if (!sets.count || index == sets.count)
            PUSH(work->memory, sets, (rings){.centre = ring->oval.centre, .callout = -1});
        if (!has_radius(work, &sets.at[index], curve_radius(ring)))
            PUSH(work->memory, sets.at[index].radii, curve_radius(ring));
    }
    return sets;
}

static bool are_alike(const survey *work, const rings *a, const rings *b)
{
    EACH (double, radius, a->radii)
        if (!has_radius(work, b, *radius))
            return false;
    return a->radii.count == b->radii.count;
}

/* A bare diameter may as well be a boss's, and says no more than its circle does. */
static bool says_more_than_a_size(const hole_spec *hole)
{
    return hole->end != END_UNSTATED || hole->major > 0 || hole->mouth_count;
}

/* A leader may point at a hole's mouth, and its drill be hidden or left out. Another's may point at a circle by chance.
 */
static bool suits(const survey *work, const hole_spec *hole, const rings *own)
{
    double named = hole->diameter > 0 ? hole->diameter : hole->major, widest = 0;
    EACH (double, radius, own->radii)
        widest = greater(widest, 2 * *radius * work->meaning->millimetres);
    return widest > (hole->major > 0 ? hole->major / 2 : (1 - NEAR_DIAMETER) * named - work->touch);
}

/* Each unmarked hole goes to the nearest callout of its kind, and to one that still lacks its count before another. */
static void share_out(const survey *work, ring_sets sets, int_list pointed, shape_notes notes)
{
    ranking pairs = {0};
    for (int i = 0; i < notes.count; i++)
        for (int k = 0; k < sets.count; k++)
            if (sets.at[k].callout < 0 && are_alike(work, &sets.at[pointed.at[i]], &sets.at[k]))
                PUSH(work->memory, pairs,
                     (rank){v2_distance(notes.at[i].at.at[0], sets.at[k].centre), k * notes.count + i});
    ranking_sort(pairs);
    for (int is_short = 1; is_short >= 0; is_short--)
        EACH (rank, pair, pairs) {
            rings *own = &sets.at[pair->index / notes.count];
            shape_note *note = &notes.at[pair->index % notes.count];
            if (own->callout < 0 && (is_short ? note->at.count < note->hole.count : note->hole.count == 0)) {
                own->callout = pair->index % notes.count;
                PUSH(work->memory, note->at, own->centre);
            }
        }
}

shape_notes hole_callouts_read(const survey *work, const annotations *written, double unit)
{
    shape_notes notes = {0};
    point_set centres = points_create(work->memory, SAME_SIZE * work->touch);
    ring_sets sets = written->leaders.count ? rings_on(work, &centres) : (ring_sets){0};
    int_list pointed = {0};
    EACH (leader_note, leader, written->leaders) {
        shape_note note = {.kind = NOTE_HOLE, .text = leader->words.text, .place = leader->words.place};
        vec2 centre = leader->circle < 0 ? leader->tip : stroke_at(work, leader->circle)->shape.oval.centre;
        int index = points_find(&centres, (vec3){{centre.x, centre.y, 0}});
        if (index < 0 || !hole_spec_read(work->memory, note.text, unit, &note.hole) ||
            !says_more_than_a_size(&note.hole) || !suits(work, &note.hole, &sets.at[index]))
            continue;
        sets.at[index].callout = notes.count;
        PUSH(work->memory, note.at, sets.at[index].centre);
        PUSH(work->memory, notes, note);
        PUSH(work->memory, pointed, index);
    }
    share_out(work, sets, pointed, notes);
    return notes;
}
