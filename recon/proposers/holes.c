#include "recon/proposers/holes.h"

#include "models/geometry/boxes.h"
#include "models/geometry/points.h"
#include "recon/proposers/bores.h"

/* Arcs make a circle if they go this far round it. Other edges may hide the rest. */
static const double LEAST_TURN = 1.7 * PI;
/* A loop that takes up more than this share of the rim's area is the edge of a chamfer, not of a window. */
static const double LARGEST_WINDOW = 0.9;

typedef struct {
    double radius;
    double turn, seen_turn; /* in the view that shows most: of all its arcs, and of the solid ones */
} ring;

/* Arcs about one centre. */
typedef struct {
    bore_axis hole;
    LIST(ring) rings;
} ring_group;

typedef LIST(ring_group) ring_groups;

static ring *ring_of(const outlined_draft *all, ring_group *group, double radius)
{
    EACH (ring, known, group->rings)
        if (fabs(known->radius - radius) < all->reach)
            return known;
    PUSH(all->memory, group->rings, (ring){.radius = radius});
    return &group->rings.at[group->rings.count - 1];
}

static bool lies_on_rim(const outlined_draft *all, const outlined_view *view, const flat_curve *arc)
{
    for (int side = 0; side < view->rim.count; side++)
        if (outline_side_distance(view->rim, side, curve_point(arc, 0.4)) < all->reach)
            return true;
    return false;
}

static ring_groups rings_along(const outlined_draft *all, int axis)
{
    ring_groups groups = {0};
    point_set centres = points_create(all->memory, 2 * all->reach);
    EACH (outlined_view, view, all->views)
        for (int i = 0; i < view->is->lines.count && view->is->depth == axis; i++) {
            const inked_line *line = &view->is->lines.at[i];
            if (line->shape.kind != FLAT_CIRCLE || line->ink == INK_ABSENT || lies_on_rim(all, view, &line->shape))
                continue;
            vec3 centre = draft_point(view->is, line->shape.oval.centre, 0);
            int index = points_add(all->memory, &centres, centre);
            if (!groups.count || index == groups.count)
                PUSH(all->memory, groups, (ring_group){.hole = {axis, centre, {0}}});
            ring *own = ring_of(all, &groups.at[index], curve_radius(&line->shape));
            own->turn += line->shape.turn;
            own->seen_turn += line->ink == INK_SOLID ? line->shape.turn : 0;
        }
    return groups;
}

/* A step of a revolved body is drawn as a circle too. */
static bool is_step_of(const outlined_draft *all, const profile_body *body, const bore_axis *hole, double radius)
{
    if (body->axis != hole->axis ||
        v3_length(v3_across(v3_sub(hole->centre, body->centre), v3_axis(hole->axis))) > 2 * all->reach)
        return false;
    EACH (outline_corner, corner, body->blank.profile)
        if (fabs(corner->at.x - radius) < 2 * all->reach)
            return true;
    return false;
}

static tool right_through(const outlined_draft *all, const draft_view *view, outline profile)
{
    double margin = all->plan->size / 2;
    return tool_through_view(view, profile, all->bounds.low.at[view->depth] - margin,
                             all->bounds.high.at[view->depth] + margin);
}

/* A second circle so close round a hole can only be a broken edge, which is taken to be at 45 degrees on both
 * sides. */
static tool through_hole(const outlined_draft *all, const profile_body *body, const draft_view *end,
                         const ring_group *group, double radius)
{
    const bore_axis *hole = &group->hole;
    double mouth = 0, low = all->bounds.low.at[hole->axis], high = all->bounds.high.at[hole->axis];
    EACH (ring, own, group->rings)
        if (own->seen_turn >= LEAST_TURN && own->radius > radius && own->radius - radius < EDGE_BREAK_MM + all->reach &&
            2 * (own->radius - radius) < high - low - all->reach && !is_step_of(all, body, hole, own->radius))
            mouth = own->radius;
    vec2 centre = {hole->centre.at[end->axes[0]], hole->centre.at[end->axes[1]]};
    if (mouth == 0)
        return right_through(all, end, outline_circle(all->memory, centre, radius));
    double size = mouth - radius;
    vec2 corners[] = {{0, low - size},       {mouth + size, low - size},  {radius, low + size},
                      {radius, high - size}, {mouth + size, high + size}, {0, high + size}};
    outline profile = {0};
    for (int i = 0; i < COUNT_OF(corners); i++)
        PUSH(all->memory, profile, (outline_corner){corners[i], 0});
    return tool_about_axis(hole->centre, hole->axis, profile);
}

static void add_hole(const outlined_draft *all, const profile_body *body, const draft_view *end, ring_group *group,
                     hole_tools *tools)
{
    bore_axis *hole = &group->hole;
    double narrowest = INFINITY;
    EACH (ring, own, group->rings) {
        if (own->turn >= LEAST_TURN)
            PUSH(all->memory, hole->radii, own->radius);
        if (own->seen_turn >= LEAST_TURN && !is_step_of(all, body, hole, own->radius))
            narrowest = lesser(narrowest, own->radius);
    }
    outline_loops profiles = hole->radii.count ? bore_profiles(all, hole) : (outline_loops){0};
    EACH (outline, profile, profiles)
        PUSH(all->memory, tools->along[hole->axis], tool_about_axis(hole->centre, hole->axis, *profile));
    if (!profiles.count && isfinite(narrowest))
        PUSH(all->memory, tools->along[hole->axis], through_hole(all, body, end, group, narrowest));
}

/* One with another loop inside it is a pocket or a boss, whose depth is not known here. */
static bool is_window(const outlined_view *view, const outline *loop)
{
    if (outline_is_circle(*loop) || outline_area(*loop) > LARGEST_WINDOW * outline_area(view->rim))
        return false;
    EACH (outline, other, view->within)
        if (other > loop && outline_contains(*loop, other->at[0].at))
            return false;
    return true;
}

/* A window shows from both sides, so the view with the fewest has those that go through. */
static void add_windows(const outlined_draft *all, int axis, hole_tools *tools)
{
    const outlined_view *plainest = NULL;
    EACH (outlined_view, view, all->views)
        if (view->is->depth == axis && !view->is->is_section &&
            (!plainest || view->within.count < plainest->within.count))
            plainest = view;
    for (int i = 0; plainest && i < plainest->within.count; i++)
        if (is_window(plainest, &plainest->within.at[i]))
            PUSH(all->memory, tools->along[axis], right_through(all, plainest->is, plainest->within.at[i]));
}

hole_tools holes_propose(const outlined_draft *all, const profile_body *body)
{
    hole_tools tools = {0};
    bool is_done[AXES] = {false};
    EACH (outlined_view, view, all->views) {
        int axis = view->is->depth;
        if (is_done[axis])
            continue;
        is_done[axis] = true;
        ring_groups groups = rings_along(all, axis);
        EACH (ring_group, group, groups)
            add_hole(all, body, view->is, group, &tools);
        add_windows(all, axis, &tools);
    }
    return tools;
}
