#include "vision/annotations/hole_rings.h"

/* An arc shows a hole, or its thread, if it goes this far round. */
static const double LEAST_TURN = 200 * DEGREE;
/* Circles are one size, or about one centre, within this many touching distances. */
static const double SAME_SIZE = 1.5;

static bool has_radius(const survey *work, const hole_rings *own, double radius)
{
    EACH (double, known, own->radii)
        if (fabs(*known - radius) < SAME_SIZE * work->touch)
            return true;
    return false;
}

ring_map rings_on(const survey *work)
{
    ring_map all = {.centres = points_create(work->memory, SAME_SIZE * work->touch)};
    for (int i = 0; i < work->page->strokes.count; i++) {
        const sheet_stroke *stroke = stroke_at(work, i);
        const flat_curve *ring = &stroke->shape;
        if (ring->kind != FLAT_CIRCLE || ring->turn < LEAST_TURN ||
            (!stroke_is_open(stroke) && stroke->role != ROLE_DIMENSION))
            continue;
        int index = points_add(work->memory, &all.centres, (vec3){{ring->oval.centre.x, ring->oval.centre.y, 0}});
        if (!all.sets.count || index == all.sets.count)
            PUSH(work->memory, all.sets, (hole_rings){.centre = ring->oval.centre, .widest = i});
        hole_rings *own = &all.sets.at[index];
        own->widest = curve_radius(ring) > rings_radius(work, own) ? i : own->widest;
        if (!has_radius(work, own, curve_radius(ring)))
            PUSH(work->memory, own->radii, curve_radius(ring));
    }
    return all;
}

int rings_at(const ring_map *all, vec2 centre)
{
    return all->sets.count ? points_find(&all->centres, (vec3){{centre.x, centre.y, 0}}) : -1;
}

double rings_radius(const survey *work, const hole_rings *own)
{
    return curve_radius(&stroke_at(work, own->widest)->shape);
}

bool rings_are_alike(const survey *work, const hole_rings *a, const hole_rings *b)
{
    EACH (double, radius, a->radii)
        if (!has_radius(work, b, *radius))
            return false;
    return a->radii.count == b->radii.count;
}
