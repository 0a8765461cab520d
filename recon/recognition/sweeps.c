#include "recon/recognition/sweeps.h"

/* A profile is tried with this many lengths, and a groove's with this many sides. */
enum { MOST_LENGTHS = 4, MOST_GROOVE_SIDES = 9 };
/* An end that is not flat is known only at its edges' points, so the tool goes further by this share of its radius. */
static const double OVERRUN = 0.05;

void add_sweep(arena *memory, const stock *on, tool_list *tools, tool body, vec3 along, vec2 reach)
{
    body.profile = outline_tidied(memory, body.profile, on->tolerance);
    if (reach.y - reach.x < on->tolerance || body.profile.count < 2 ||
        !(outline_area(body.profile) > on->tolerance * (reach.y - reach.x)))
        return;
    body.place.origin = v3_step(body.place.origin, along, reach.x - v3_dot(body.place.origin, along));
    body.sweep = v3_scale(along, reach.y - reach.x);
    PUSH(memory, *tools, body);
}

static bool runs_along(const boundary_face *face, vec3 along)
{
    const surface *carrier = &face->is.carrier;
    if (carrier->kind == SURFACE_PLANE)
        return fabs(v3_dot(carrier->axis, along)) < SAME_DIRECTION;
    return carrier->kind == SURFACE_CYLINDER && are_parallel(carrier->axis, along);
}

/* Sweeps a profile as far as each of the walls beyond these edges reaches, shortest first. */
static void sweep_along_walls(arena *memory, const stock *on, tool_list *tools, tool body, vec3 along, edge_loop edges)
{
    double start = v3_dot(body.place.origin, along), end = start;
    for (int tried = 0; tried < MOST_LENGTHS; tried++) {
        double next = INFINITY;
        EACH (edge_use, use, edges) {
            const boundary_face *wall = &on->skin.faces.at[edge_use_neighbour(*use)];
            double reach = runs_along(wall, along) ? face_reach(wall, along).y : start;
            next = reach > end + on->tolerance ? lesser(next, reach) : next;
        }
        if (!isfinite(next))
            return;
        end = next;
        add_sweep(memory, on, tools, body, along, (vec2){start, end});
    }
}

/* A face is the top of what lies under it, or the floor of what was cut above it. With its inner loops it is the
 * other way about. */
static void sweep_loop(arena *memory, const stock *on, tool_list *tools, const boundary_face *face,
                       const edge_loop *loop)
{
    tool body = {.place = pose_square_to(face->is.point, face->is.normal)};
    body.profile = loop_outline(memory, *loop, body.place);
    for (int way = -1; way <= 1 && body.profile.count; way += 2) {
        body.adds = (way < 0) == (loop == face->loops.at);
        sweep_along_walls(memory, on, tools, body, v3_scale(face->is.normal, way), *loop);
    }
}

static vec3 use_span(edge_use use)
{
    return v3_sub(edge_use_point(use, CURVE_POINTS - 1), edge_use_point(use, 0));
}

static bool resumes(edge_use before, edge_use after)
{
    vec3 gap = v3_sub(edge_use_point(after, 0), edge_use_point(before, CURVE_POINTS - 1));
    return before.edge->kind == CURVE_LINE && after.edge->kind == CURVE_LINE && v3_dot(gap, use_span(before)) > 0 &&
           are_parallel(gap, use_span(before)) && are_parallel(gap, use_span(after));
}

/* Where a straight rim breaks off and resumes, the edges between are the profile of a groove or a ridge. */
static void sweep_breaks(arena *memory, const stock *on, tool_list *tools, const boundary_face *face, edge_loop loop)
{
    pose place = pose_square_to(face->is.point, face->is.normal);
    for (int before = 0; before < loop.count; before++) {
        edge_loop run = {0};
        for (int i = 1; i <= MOST_GROOVE_SIDES && i < loop.count - 1; i++) {
            PUSH(memory, run, loop.at[(before + i) % loop.count]);
            edge_use after = loop.at[(before + i + 1) % loop.count];
            if (!resumes(loop.at[before], after))
                continue;
            tool body = {.place = place, .profile = loop_outline(memory, run, place)};
            PUSH(memory, body.profile, (outline_corner){pose_flatten(place, edge_use_point(after, 0)), 0});
            body.adds = outline_area(body.profile) * v3_dot(pose_normal(place), face->is.normal) > 0;
            sweep_along_walls(memory, on, tools, body, v3_scale(face->is.normal, -1), run);
            break;
        }
    }
}

/* A strip between two parallel edges eases the corner in which the flat faces beyond them would meet. */
static void sweep_corner(arena *memory, const stock *on, tool_list *tools, const boundary_face *strip, edge_use first,
                         edge_use second)
{
    vec3 along = v3_unit(use_span(first));
    pose place = pose_square_to(strip->is.point, along);
    segment legs[2];
    for (int i = 0; i < 2; i++) {
        const boundary_face *beyond = &on->skin.faces.at[edge_use_neighbour(i ? second : first)];
        vec3 start = edge_use_point(i ? second : first, 0);
        if (beyond->is.carrier.kind != SURFACE_PLANE)
            return;
        legs[i] = (segment){pose_flatten(place, start),
                            pose_flatten(place, v3_add(start, v3_cross(along, beyond->is.normal)))};
    }
    double shares[2];
    if (v2_skew(segment_span(legs[0]), segment_span(legs[1])) < DEGREE ||
        !lines_meet(legs[0], legs[1], &shares[0], &shares[1]))
        return;
    vec2 corner = v2_mix(legs[0].from, legs[0].to, shares[0]);
    tool body = {.place = place,
                 .adds = v3_dot(v3_sub(pose_point(place, corner), strip->is.point), strip->is.normal) < 0};
    PUSH(memory, body.profile, side_through(legs[0].from, (vec2){0, 0}, legs[1].from));
    PUSH(memory, body.profile, (outline_corner){legs[1].from, 0});
    PUSH(memory, body.profile, (outline_corner){corner, 0});
    add_sweep(memory, on, tools, body, along, face_reach(strip, along));
}

static void sweep_corners(arena *memory, const stock *on, tool_list *tools, const boundary_face *strip)
{
    edge_loop rim = strip->loops.at[0];
    for (int a = 0; a < rim.count; a++)
        for (int b = a + 1; b < rim.count; b++)
            if (rim.at[a].edge->kind == CURVE_LINE && rim.at[b].edge->kind == CURVE_LINE &&
                are_parallel(use_span(rim.at[a]), use_span(rim.at[b])) &&
                v3_dot(use_span(rim.at[a]), use_span(rim.at[b])) < 0)
                sweep_corner(memory, on, tools, strip, rim.at[a], rim.at[b]);
}

static bool ends_flat(const stock *on, const boundary_face *face, vec3 along, double level)
{
    EACH (edge_loop, loop, face->loops)
        EACH (edge_use, use, *loop)
            if (use->edge->kind == CURVE_ARC && fabs(v3_dot(use->edge->points[0], along) - level) < on->tolerance)
                return true;
    return false;
}

/* With `alone` false, the reach takes in every face on the same cylinder, as of a hole through both arms of a fork. */
static void sweep_cylinder(arena *memory, const stock *on, tool_list *tools, const boundary_face *face, bool alone)
{
    const surface *carrier = &face->is.carrier;
    vec2 reach = {INFINITY, -INFINITY}, room = box_reach(on->box, carrier->axis);
    bool flat[2] = {false, false};
    int count = 0;
    EACH (boundary_face, other, on->skin.faces) {
        if (alone ? other != face
                  : other->is.carrier.kind != SURFACE_CYLINDER || !runs_along(other, carrier->axis) ||
                        fabs(other->is.carrier.radius - carrier->radius) > on->tolerance ||
                        fabs(surface_height(carrier, other->is.point)) > on->tolerance)
            continue;
        vec2 own = face_reach(other, carrier->axis);
        flat[0] = own.x < reach.x ? ends_flat(on, other, carrier->axis, own.x) : flat[0];
        flat[1] = own.y > reach.y ? ends_flat(on, other, carrier->axis, own.y) : flat[1];
        reach = (vec2){lesser(reach.x, own.x), greater(reach.y, own.y)};
        count++;
    }
    if (!alone && count == 1)
        return;
    tool body = {.place = pose_square_to(carrier->origin, carrier->axis),
                 .profile = outline_circle(memory, (vec2){0, 0}, carrier->radius),
                 .adds = v3_dot(face->is.normal, surface_normal(carrier, face->is.point)) > 0};
    double overrun = OVERRUN * carrier->radius;
    if (!body.adds && !(flat[0] && flat[1]))
        add_sweep(memory, on, tools, body, carrier->axis,
                  (vec2){flat[0] ? reach.x : room.x, flat[1] ? reach.y : room.y});
    add_sweep(memory, on, tools, body, carrier->axis,
              (vec2){reach.x - !flat[0] * overrun, reach.y + !flat[1] * overrun});
}

void propose_sweeps(arena *memory, const stock *on, tool_list *tools)
{
    EACH (boundary_face, face, on->skin.faces) {
        surface_kind kind = face->is.carrier.kind;
        if (kind == SURFACE_PLANE || kind == SURFACE_CYLINDER)
            sweep_corners(memory, on, tools, face);
        for (int alone = 0; alone < 2 && kind == SURFACE_CYLINDER; alone++)
            sweep_cylinder(memory, on, tools, face, alone);
        EACH (edge_loop, loop, face->loops)
            if (kind == SURFACE_PLANE) {
                sweep_loop(memory, on, tools, face, loop);
                sweep_breaks(memory, on, tools, face, *loop);
            }
    }
}
