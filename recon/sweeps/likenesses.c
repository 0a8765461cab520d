#include "recon/sweeps/likenesses.h"

/* A likeness is offered if this share of its edges falls on leftovers. */
static const double LEAST_BORNE_OUT = 0.3;
/* Walls are sought up to this share of the profile's width, and their corners are no sharper than this cosine. */
static const double THICKEST_WALL = 0.35, SHARPEST_CORNER = -0.9;
enum { PROBES = 24 };

/* Some of the points of one sweep's edges that are drawn. */
static edge_points drawn_edges(const leftovers *left, int index)
{
    edge_points all = {0}, few = {0};
    EACH (edge_point, edge, left->drawn)
        if (edge->faces[0].sweep == index)
            PUSH(left->memory, all, *edge);
    for (int i = 0; i < PROBES && i < all.count; i++)
        PUSH(left->memory, few, all.at[all.count > PROBES ? i * all.count / PROBES : i]);
    return few;
}

static double worth_at(const leftovers *left, const edge_point *edge, vec3 step)
{
    vec2 at = camera_project(&left->parent->view, v3_add(edge->point, step));
    return greater(0, leftovers_support(left, at, edge->along, false).worth);
}

static sweep shifted(arena *memory, const sweep *own, int axis, double by)
{
    sweep copy = sweep_copy(memory, own);
    int which = axis == axis_after(own->axis, 1) ? CORNER_U : CORNER_V;
    for (int end = 0; end < 2 && axis == own->axis; end++)
        copy.ends[end] += by;
    for (int side = 0; side < copy.corners.count && axis != own->axis; side++) {
        copy.corners.at[side].number[which] += by;
        copy.corners.at[side].number[which + CENTRE_U] += by;
    }
    return copy;
}

/* A copy lies clear of its original, and within the rest of the part or against it. */
static void offer_copy(leftovers *left, const sweep *own, edge_points edges, int axis)
{
    box3 box = sweep_box(own), all = sweeps_box(left->parent->sweeps);
    double width = box.high.at[axis] - box.low.at[axis], step = left->bench->ink.reach * 0.7;
    double first = all.low.at[axis] - box.high.at[axis], span = all.high.at[axis] - box.low.at[axis] - first;
    double most = LEAST_BORNE_OUT * edges.count, best = 0;
    for (int i = 0; i * step < span + step; i++) {
        double by = first + i * step, worth = 0;
        if (fabs(by) < width + step)
            continue;
        EACH (edge_point, edge, edges)
            worth += worth_at(left, edge, v3_scale(v3_axis(axis), by));
        left->bench->effort -= edges.count / 2;
        best = worth > most ? by : best;
        most = greater(worth, most);
    }
    sweep copy = shifted(left->memory, own, axis, best);
    if (best != 0)
        leftovers_offer(left, &copy);
}

/* The profile that lies this far within another. False if a corner is too sharp, or an arc too tight. */
static bool inset(arena *memory, const sweep *own, double wall, sweep *inner)
{
    *inner = sweep_copy(memory, own);
    for (int side = 0; side < own->corners.count; side++) {
        sweep_corner *corner = &inner->corners.at[side];
        corner->number[CORNER_RADIUS] -= corner->turn * wall;
        if (corner->turn && corner->number[CORNER_RADIUS] <= 0)
            return false;
        if (sweep_is_circle(own))
            break;
        vec2 before = v2_left(sweep_heading(own, side - 1, 1)), after = v2_left(sweep_heading(own, side, 0));
        if (v2_dot(before, after) < SHARPEST_CORNER)
            return false;
        vec2 step = v2_scale(v2_add(before, after), wall / (1 + v2_dot(before, after)));
        bool is_square[] = {sweep_is_square(own, side - 1), sweep_is_square(own, side)};
        corner->number[CORNER_U] += is_square[0] && before.y == 0  ? wall * before.x
                                    : is_square[1] && after.y == 0 ? wall * after.x
                                                                   : step.x;
        corner->number[CORNER_V] += is_square[0] && before.x == 0  ? wall * before.y
                                    : is_square[1] && after.x == 0 ? wall * after.y
                                                                   : step.y;
    }
    inner->adds = false;
    return true;
}

/* Right through, and with a floor as thick as the wall at either end. */
static void offer_hollows(leftovers *left, const sweep *own, double wall)
{
    sweep hollow;
    if (!inset(left->memory, own, wall, &hollow))
        return;
    leftovers_offer(left, &hollow);
    for (int end = 0; end < 2; end++) {
        sweep blind = hollow;
        blind.ends[end] += end ? -wall : wall;
        leftovers_offer(left, &blind);
    }
}

/* In a wireframe, the sweep may itself be the hollow. */
static void offer_casings(leftovers *left, int index, const sweep *own, double wall)
{
    const trial *parent = left->parent;
    for (int floor = -1; floor < 2; floor++) {
        trial cased = trial_copy(left->memory, parent);
        sweep hollow = *own, *casing = &cased.sweeps.at[index];
        if (!inset(left->memory, own, -wall, casing))
            return;
        casing->adds = true;
        hollow.adds = false;
        if (floor >= 0)
            casing->ends[floor] += floor ? wall : -wall;
        left->parent = &cased;
        leftovers_offer(left, &hollow);
        left->parent = parent;
    }
}

/* The share of an end's rim that falls on leftovers when it is moved inwards, or of all the edges along the axis. */
static double wall_worth(const leftovers *left, edge_points edges, int axis, double wall)
{
    enum { ALONG = 2 };
    double worths[ALONG + 1] = {0}, counts[ALONG + 1] = {0}, most = 0;
    EACH (edge_point, edge, edges) {
        vec3 first = face_normal(left->body, edge->faces[0], edge->point);
        vec3 second = face_normal(left->body, edge->faces[1], edge->point), out = v3_add(first, second);
        int group = out.at[axis] == 0 ? ALONG : out.at[axis] > 0;
        out.at[axis] = 0;
        worths[group] += worth_at(left, edge, v3_scale(out, -wall / (1 + v3_dot(first, second))));
        counts[group]++;
    }
    left->bench->effort -= edges.count / 2;
    for (int group = 0; group <= ALONG; group++)
        most = counts[group] > 2 ? greater(most, worths[group] / counts[group]) : most;
    return most;
}

/* Inwards for a sign of 1, and outwards for -1. It is 0 if the ink shows none. */
static double find_wall(const leftovers *left, const sweep *own, edge_points edges, int sign)
{
    box2 box = sweep_profile_box(own);
    double step = left->bench->ink.reach / 3, most = LEAST_BORNE_OUT, best = 0;
    for (int i = 2; i * step < THICKEST_WALL * lesser(box.high.x - box.low.x, box.high.y - box.low.y); i++) {
        double worth = wall_worth(left, edges, own->axis, sign * i * step);
        best = worth > most ? i * step : best;
        most = greater(worth, most);
    }
    return best;
}

static void offer_shells(leftovers *left, int index, const sweep *own, edge_points edges)
{
    double inwards = find_wall(left, own, edges, 1);
    double outwards = left->parent->is_wireframe ? find_wall(left, own, edges, -1) : 0;
    if (inwards > 0)
        offer_hollows(left, own, inwards);
    if (outwards > 0)
        offer_casings(left, index, own, outwards);
}

static sweep box_along(arena *memory, const sweep *own, int axis)
{
    box3 box = sweep_box(own);
    sweep diagonal = {axis, true, .ends = {box.low.at[axis], box.high.at[axis]}};
    PUSH(memory, diagonal.corners, corner_of_line(point_across(axis, box.low)));
    PUSH(memory, diagonal.corners, corner_of_line(point_across(axis, box.high)));
    return sweep_blank(memory, &diagonal);
}

void likenesses_offer(leftovers *left)
{
    for (int index = 0; index < left->parent->sweeps.count; index++) {
        const sweep *own = &left->parent->sweeps.at[index];
        edge_points edges = drawn_edges(left, index);
        if (own->is_turned || !edges.count)
            continue;
        for (int axis = 0; axis < AXES && left->parent->sweeps.count > 1; axis++)
            offer_copy(left, own, edges, axis);
        for (int axis = 0; axis < AXES && own->adds && !sweep_is_circle(own); axis++) {
            sweep along = axis == own->axis ? *own : box_along(left->memory, own, axis);
            if (axis == own->axis || sweep_is_primitive(own))
                offer_shells(left, index, &along, edges);
        }
    }
}
