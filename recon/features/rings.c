#include "recon/features/rings.h"

#include "models/geometry/points.h"

static ring *ring_of(const outlined_draft *all, ring_group *group, double radius)
{
    int place = 0;
    while (place < group->rings.count && group->rings.at[place].radius > radius + all->reach)
        place++;
    if (place < group->rings.count && group->rings.at[place].radius > radius - all->reach)
        return &group->rings.at[place];
    PUSH(all->memory, group->rings, (ring){0});
    for (int i = group->rings.count - 1; i > place; i--)
        group->rings.at[i] = group->rings.at[i - 1];
    group->rings.at[place] = (ring){.radius = radius};
    return &group->rings.at[place];
}

static bool lies_on_rim(const outlined_draft *all, const outlined_view *view, const flat_curve *arc)
{
    for (int side = 0; side < view->rim.count; side++)
        if (outline_side_distance(view->rim, side, curve_point(arc, 0.4)) < all->reach)
            return true;
    return false;
}

static void add_view(const outlined_draft *all, const outlined_view *view, point_set *centres, ring_groups *groups)
{
    table turns = {0}; /* in degrees, of each ring in this view */
    EACH (inked_line, line, view->is->lines) {
        const flat_curve *arc = &line->shape;
        if (arc->kind != FLAT_CIRCLE || line->ink == INK_ABSENT)
            continue;
        vec3 centre = draft_point(view->is, arc->oval.centre, 0);
        int index = points_add(all->memory, centres, centre);
        if (!groups->count || index == groups->count)
            PUSH(all->memory, *groups, (ring_group){view->is, arc->oval.centre, centre, {0}});
        ring *own = ring_of(all, &groups->at[index], curve_radius(arc));
        int *turn = table_slot(all->memory, &turns, key_with(key_with(0, index), llround(own->radius / all->reach)));
        *turn += (int)lround(arc->turn / DEGREE);
        own->turn = greater(own->turn, *turn * DEGREE);
        own->seen[view->is->looks_down] += line->ink == INK_SOLID ? arc->turn : 0;
        own->is_on_rim |= line->ink == INK_SOLID && lies_on_rim(all, view, arc);
    }
}

ring_groups rings_along(const outlined_draft *all, int axis)
{
    ring_groups groups = {0};
    point_set centres = points_create(all->memory, 2 * all->reach);
    EACH (outlined_view, view, all->views)
        if (view->is->depth == axis)
            add_view(all, view, &centres, &groups);
    return groups;
}

uint64_t rings_kind(const outlined_draft *all, const ring_group *group)
{
    uint64_t key = key_with(0, group->view->depth);
    EACH (ring, own, group->rings)
        if (own->turn >= WHOLE_TURN)
            key = key_with(key, llround(own->radius / (4 * all->reach)));
    return key;
}
