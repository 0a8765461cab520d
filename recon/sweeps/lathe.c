#include "recon/sweeps/lathe.h"

#include "models/base/ranking.h"
#include "recon/sweeps/carriers.h"
#include "recon/sweeps/fit.h"
#include "recon/sweeps/turnings.h"

/* An axis that is drawn within this cosine of upright is Z. */
static const double UPRIGHT = 0.85;
static const double LEAST_TILT = 0.16;
/* A hand's rims may have been meant to be alike if their radii differ by less than this share, and to be level if they
 * are less than this share of the larger radius apart. Within half as much, that is tried first. */
static const double ALIKE = 0.3, LEVEL = 0.4;
enum { MOST_RIMS = 14, IMPROVED = 2, SWEEPS_OVER = 2, FIT_STEPS = 2 };

/* How the profile gets to a rim from the one before. A step goes along and then out, and a neck in and then along. */
typedef enum { LINK_NONE, LINK_BORE, LINK_FACE, LINK_CYLINDER, LINK_CONE, LINK_STEP, LINK_NECK, LINKS } link_kind;

typedef struct {
    trial bare;
    int axis;
    vec2 centre;
    vec2 rims[MOST_RIMS]; /* each one's radius and level, from the near end */
    link_kind links[MOST_RIMS];
    int count;
    trial best;
} stack;

/* A parallel view in which one main axis runs towards the eye as `near` does in the picture. Z stays upright. */
static camera camera_along(vec2 near, double tilt, int *axis)
{
    vec2 drawn = v2_scale(near, sqrt(1 - square(tilt)));
    vec3 own = {{drawn.x, drawn.y, tilt}}, axes[AXES];
    *axis = fabs(near.y) > UPRIGHT ? AXIS_Z : near.x > 0 ? AXIS_X : AXIS_Y;
    if (*axis == AXIS_Z) {
        axes[AXIS_Z] = v3_scale(own, near.y > 0 ? 1 : -1);
        vec3 right = v3_unit(v3_cross(axes[AXIS_Z], v3_axis(AXIS_Z))), away = v3_cross(axes[AXIS_Z], right);
        axes[AXIS_X] = v3_unit(v3_sub(right, away));
        axes[AXIS_Y] = v3_unit(v3_add(right, away));
    } else {
        axes[*axis] = v3_scale(own, *axis == AXIS_X ? 1 : -1);
        axes[AXIS_Z] = v3_unit((vec3){{0, tilt, -drawn.y}});
        axes[!*axis] = v3_cross(axes[axis_after(!*axis, 1)], axes[axis_after(!*axis, 2)]);
    }
    camera view = {0};
    for (int i = 0; i < AXES; i++)
        view.axis[i] = (vec2){axes[i].at[0], axes[i].at[1]};
    return view;
}

static double mean_tilt(const drawn_axis *drawn)
{
    double sum = 0, worth = 0;
    EACH (rim_arc, arc, drawn->arcs) {
        sum += arc->worth * fabs(arc->tilt);
        worth += arc->worth;
    }
    return greater(sum / worth, LEAST_TILT);
}

/* The far end lies the way of this sign along the drawn axis. */
static stack stack_of(const drawn_axis *drawn, int sign)
{
    stack own = {.best.score = INFINITY};
    double tilt = mean_tilt(drawn);
    own.bare.view = camera_along(v2_scale(drawn->line.along, -sign), tilt, &own.axis);
    own.centre = plane_point(&own.bare.view, own.axis, drawn->line.origin, 0);
    double scale = v2_dot(own.bare.view.axis[own.axis], drawn->line.along);
    for (int i = 0; i < drawn->arcs.count && own.count < MOST_RIMS; i++) {
        const rim_arc *arc = &drawn->arcs.at[sign > 0 ? i : drawn->arcs.count - 1 - i];
        double place = arc->apex - arc->radius * (arc->tilt + sign * tilt) / 2;
        if (sign * arc->tilt > 0 || fabs(arc->tilt) < LEAST_TILT / 2)
            own.rims[own.count++] = (vec2){arc->radius, place / scale};
    }
    return own;
}

static bool are_level(vec2 before, vec2 rim, double share)
{
    return rim.x > before.x && fabs(rim.y - before.y) < share * LEVEL * rim.x;
}

static bool are_alike(vec2 before, vec2 rim, double share)
{
    return fabs(rim.x - before.x) < share * ALIKE * greater(rim.x, before.x);
}

static link_kind likeliest_link(const stack *own, int index)
{
    vec2 rim = own->rims[index], before = own->rims[index ? index - 1 : 0];
    if (!index)
        return own->count > 2 && are_level(rim, own->rims[1], 1) ? LINK_BORE : LINK_CONE;
    return are_alike(before, rim, 0.5) ? LINK_CYLINDER
           : are_level(before, rim, 1) ? LINK_FACE
           : rim.x < before.x          ? LINK_NECK
                                       : LINK_CONE;
}

/* Adds the profile's corners as far as a rim. False if the link does not suit it. */
static bool add_link(arena *memory, vec2_list *corners, vec2 rim, link_kind link)
{
    vec2 before = corners->at[corners->count - 1], outwards = {rim.x, before.y}, along = {before.x, rim.y};
    if (link == LINK_STEP || link == LINK_NECK)
        PUSH(memory, *corners, link == LINK_STEP ? along : outwards);
    PUSH(memory, *corners, link == LINK_FACE ? outwards : link == LINK_CYLINDER ? along : rim);
    return link == LINK_FACE       ? are_level(before, rim, 2)
           : link == LINK_CYLINDER ? are_alike(before, rim, 1)
           : link == LINK_STEP     ? rim.x > before.x
           : link == LINK_NECK     ? rim.x < before.x
                                   : link == LINK_CONE;
}

static sweep turned_through(arena *memory, const stack *own, vec2_list corners)
{
    if (corners.count == 2)
        return turning_between(memory, own->axis, own->centre, corners.at[0], corners.at[1]);
    vec2_list all = {0};
    PUSH(memory, all, (vec2){0, corners.at[0].y});
    EACH (vec2, corner, corners)
        PUSH(memory, all, *corner);
    PUSH(memory, all, (vec2){0, corners.at[corners.count - 1].y});
    return turning_through(memory, own->axis, own->centre, all);
}

/* It has no sweeps if the links do not suit the rims. */
static trial trial_of(arena *memory, const stack *own)
{
    trial made = own->bare;
    vec2_list corners = {0};
    double bore = 0;
    for (int i = 0; i < own->count; i++) {
        if (own->links[i] == LINK_NONE)
            continue;
        if (own->links[i] == LINK_BORE && !corners.count && bore == 0)
            bore = own->rims[i].x;
        else if (!corners.count)
            PUSH(memory, corners, own->rims[i]);
        else if (!add_link(memory, &corners, own->rims[i], own->links[i]))
            return made;
    }
    if (corners.count < 2 || corners.count + 2 > MOST_SIDES)
        return made;
    PUSH(memory, made.sweeps, turned_through(memory, own, corners));
    sweep hole = turning_between(memory, own->axis, own->centre, (vec2){bore, corners.at[0].y},
                                 (vec2){bore, corners.at[corners.count - 1].y});
    hole.adds = false;
    if (bore > 0)
        PUSH(memory, made.sweeps, hole);
    return made;
}

/* True if it is the best so far. */
static bool try_stack(arena *memory, workbench *bench, stack *own)
{
    trial next = trial_of(memory, own);
    if (!next.sweeps.count)
        return false;
    trial_fit(bench, &next, FIT_STEPS);
    bool is_better = next.score < own->best.score - SAME_SCORE * bench->ink.reach;
    own->best = is_better ? next : own->best;
    return is_better;
}

/* Tries each rim's other links in turn. True if any was better. */
static bool improve_links(arena *memory, workbench *bench, stack *own)
{
    bool is_improved = false;
    for (int i = 0; i < own->count; i++) {
        link_kind first = own->links[i], kept = first;
        for (link_kind link = 0; link < LINKS; link++) {
            own->links[i] = link;
            bool starts = !i || (i == 1 && own->links[0] <= LINK_BORE);
            if (link != first && (!starts || link <= LINK_FACE) && try_stack(memory, bench, own))
                kept = link;
        }
        own->links[i] = kept;
        is_improved |= kept != first;
    }
    return is_improved;
}

static void begin_stack(arena *memory, workbench *bench, stack *own)
{
    for (int i = 0; i < own->count; i++)
        own->links[i] = likeliest_link(own, i);
    for (int is_wireframe = 0; is_wireframe < 2; is_wireframe++) {
        own->bare.is_wireframe = is_wireframe;
        try_stack(memory, bench, own);
    }
    own->bare.is_wireframe = own->best.is_wireframe;
    stack chamfered = *own;
    chamfered.links[0] = chamfered.links[1] = LINK_CONE;
    if (own->links[0] == LINK_BORE && try_stack(memory, bench, &chamfered))
        *own = chamfered;
    if (!isfinite(own->best.score))
        improve_links(memory, bench, own);
}

trial_list lathe_propose(arena *memory, workbench *bench, drawn_axes axes)
{
    LIST(stack) stacks = {0};
    ranking order = {0};
    for (int i = 0; i < 2 * axes.count; i++) {
        const drawn_axis *drawn = &axes.at[i / 2];
        stack own = stack_of(drawn, (drawn->line.along.y < 0) == !(i % 2) ? 1 : -1); /* from above first */
        begin_stack(memory, bench, &own);
        PUSH(memory, order, (rank){own.best.score, stacks.count});
        PUSH(memory, stacks, own);
    }
    ranking_sort(order);
    trial_list found = {0};
    for (int i = 0; i < order.count && i < IMPROVED && isfinite(order.at[i].key); i++) {
        stack *own = &stacks.at[order.at[i].index];
        for (int round = 0; round < SWEEPS_OVER && improve_links(memory, bench, own); round++)
            ;
        PUSH(memory, found, own->best);
    }
    return found;
}
