#include "recon/multiview/wireframe/supply.h"

#include "models/base/ranking.h"
#include "models/base/sets.h"
#include "recon/multiview/wireframe/prune.h"
#include "recon/multiview/wireframe/quadrics.h"

/* A joint may lie this many reaches off a fitted surface or its ruling. */
static const double ON_RULING = 4;
/* A surface is edge-on where its normal lies within this angle of the view's plane. */
static const double EDGE_ON = 1 * DEGREE;
/* A curve runs along the line of sight if its heading lies within this angle of it. */
static const double SQUARELY = 20 * DEGREE;

/* A joint on one of a surface's curves. */
typedef struct {
    int joint;
    bool is_tangent; /* another line or curve takes over smoothly there */
} rim_point;

typedef LIST(rim_point) rim_points;

static bool lies_on(const surface *carrier, const link *edge, double reach)
{
    return surface_holds(
        carrier, &(wire){.kind = link_is_straight(edge) ? WIRE_LINE : WIRE_FREE, .points = edge->points}, reach);
}

static rim_points rim_of(const skeleton *frame, const sighted_surface *quadric)
{
    rim_points rim = {0};
    for (int at = 0; at < frame->joints.count; at++) {
        const joint *point = &frame->joints.at[at];
        if (!point->links.count || !box3_near(quadric->box, (box3){point->at, point->at}, ON_RULING * frame->reach))
            continue;
        int curves = 0;
        bool is_tangent = false;
        EACH (int, index, point->links)
            if (!link_is_straight(&frame->links.at[*index]) &&
                lies_on(&quadric->carrier, &frame->links.at[*index], frame->reach)) {
                curves++;
                is_tangent = skeleton_is_tangent_at(frame, *index, at);
            }
        if (curves)
            PUSH(frame->memory, rim, (rim_point){at, curves == 1 && is_tangent});
    }
    return rim;
}

/* The next of the rim's points along the ruling through `from`, or NULL. */
static const rim_point *next_on_ruling(const skeleton *frame, rim_points rim, vec3 from, vec3 ruling)
{
    const rim_point *next = NULL;
    double nearest = INFINITY, reach = ON_RULING * frame->reach;
    EACH (rim_point, other, rim) {
        vec3 step = v3_sub(frame->joints.at[other->joint].at, from);
        double ahead = v3_dot(step, ruling);
        if (ahead > reach && ahead < nearest && v3_length(v3_across(step, ruling)) < reach) {
            next = other;
            nearest = ahead;
        }
    }
    return next;
}

static bool is_drawn_silhouette(const skeleton *frame, const surface *carrier, vec3 from, vec3 to)
{
    for (int sight = 0; sight < AXES; sight++) {
        const projection *seen = frame->seen[sight];
        if (!seen || fabs(surface_normal(carrier, from).at[sight]) > sin(EDGE_ON) ||
            v2_distance(seen_along(sight, from), seen_along(sight, to)) < ON_RULING * frame->reach)
            continue;
        int_list strands = projection_strands_at(frame->memory, seen, from);
        EACH (int, index, strands) {
            const flat_curve *line = &seen->strands.at[*index].shape;
            if (line->kind == FLAT_LINE && curve_distance(line, seen_along(sight, to)) < ON_RULING * frame->reach)
                return true;
        }
    }
    return false;
}

static bool has_edge_towards(const skeleton *frame, int at, vec3 target)
{
    EACH (int, index, frame->joints.at[at].links) {
        const link *edge = &frame->links.at[*index];
        vec3 ends[] = {frame->joints.at[at].at, target};
        if (link_is_straight(edge) &&
            path_distance((vec3_list){ends, 2, 2}, frame->joints.at[link_far_end(edge, at)].at) <
                ON_RULING * frame->reach)
            return true;
    }
    return false;
}

/* Rulings are followed towards a cone's apex, which ends them if no curve does. */
static void supply_rulings(skeleton *frame, const sighted_surface *quadric)
{
    const surface *carrier = &quadric->carrier;
    bool is_cone = carrier->kind == SURFACE_CONE;
    vec3 apex = v3_step(carrier->origin, carrier->axis, is_cone ? -carrier->radius / carrier->minor : 0);
    rim_points rim = rim_of(frame, quadric);
    EACH (rim_point, start, rim) {
        vec3 from = frame->joints.at[start->joint].at;
        const rim_point *end = next_on_ruling(frame, rim, from, is_cone ? v3_unit(v3_sub(apex, from)) : carrier->axis);
        vec3 to = end ? frame->joints.at[end->joint].at : apex;
        if ((!end && !is_cone) || has_edge_towards(frame, start->joint, to))
            continue;
        if (end && start->is_tangent && end->is_tangent)
            skeleton_link(frame, straight_link(frame, start->joint, end->joint, WIRE_TANGENT));
        else if (is_drawn_silhouette(frame, carrier, from, to))
            skeleton_link(frame, straight_link(frame, start->joint, skeleton_joint(frame, to), WIRE_SILHOUETTE));
    }
}

/* The depths at which a silhouette may pass through the end of a strand: those of the curves that cross the view's
 * plane squarely there. */
static void add_depths(const skeleton *frame, int sight, int number, ranking *depths)
{
    for (int at = 0; at < frame->joints.count; at++) {
        const joint *point = &frame->joints.at[at];
        bool crosses = false;
        EACH (int, index, point->links)
            crosses |= !link_is_straight(&frame->links.at[*index]) &&
                       fabs(link_heading(&frame->links.at[*index], at).at[sight]) > cos(SQUARELY);
        if (crosses && list_holds(point->strands[sight], number))
            PUSH(frame->memory, *depths, (rank){point->at.at[sight], at});
    }
}

/* A whole sphere has no edge to go by. Its centre's depth is that of an equal circle in another view. */
static void add_sphere_depths(const skeleton *frame, int sight, const flat_curve *arc, ranking *depths)
{
    vec3 centre = raised_along(sight, arc->oval.centre, 0);
    for (int other = 0; other < AXES && arc->kind == FLAT_CIRCLE; other++)
        for (int i = 0; other != sight && frame->seen[other] && i < frame->seen[other]->strands.count; i++) {
            const flat_curve *twin = &frame->seen[other]->strands.at[i].shape;
            vec3 middle = raised_along(other, twin->oval.centre, 0);
            int shared = AXES - sight - other;
            if (twin->kind == FLAT_CIRCLE && fabs(curve_radius(twin) - curve_radius(arc)) < frame->reach &&
                fabs(middle.at[shared] - centre.at[shared]) < frame->reach)
                PUSH(frame->memory, *depths, (rank){middle.at[sight], 0});
        }
}

static void add_arc(skeleton *frame, int sight, const strand *arc, double depth)
{
    link made = {.runs = {NO_RUN, NO_RUN, NO_RUN}, .role = WIRE_SILHOUETTE};
    made.runs[sight] = arc->run;
    for (int i = 0; i <= LINK_CHORDS; i++)
        PUSH(frame->memory, made.points, raised_along(sight, curve_point(&arc->shape, (double)i / LINK_CHORDS), depth));
    for (int end = 0; end < 2; end++)
        made.ends[end] = skeleton_joint(frame, made.points.at[end * LINK_CHORDS]);
    if (made.ends[0] != made.ends[1])
        skeleton_link(frame, made);
}

static bool is_explained(const skeleton *frame, int sight, int run, int edge_count)
{
    for (int index = 0; index < edge_count; index++)
        if (!frame->links.at[index].pruned && frame->links.at[index].runs[sight] == run)
            return true;
    return false;
}

/* A run's strands follow each other. */
static void supply_arcs(skeleton *frame, const projection *seen, int edge_count)
{
    for (int first = 0, end = 0; first < seen->strands.count; first = end) {
        const strand *arc = &seen->strands.at[first];
        while (end < seen->strands.count && seen->strands.at[end].run == arc->run)
            end++;
        if (arc->shape.kind == FLAT_LINE || is_explained(frame, seen->sight, arc->run, edge_count))
            continue;
        ranking depths = {0};
        add_depths(frame, seen->sight, first, &depths);
        add_depths(frame, seen->sight, end - 1, &depths);
        if (!depths.count)
            add_sphere_depths(frame, seen->sight, &arc->shape, &depths);
        ranking_sort(depths);
        for (int i = 0; i < depths.count; i++)
            for (int number = first; number < end && (!i || depths.at[i].key - depths.at[i - 1].key > frame->reach);
                 number++)
                add_arc(frame, seen->sight, &seen->strands.at[number], depths.at[i].key);
    }
}

void skeleton_supply(skeleton *frame, sighted_surfaces quadrics)
{
    int edge_count = frame->links.count;
    EACH (sighted_surface, quadric, quadrics)
        supply_rulings(frame, quadric);
    for (int sight = 0; sight < AXES; sight++)
        if (frame->seen[sight])
            supply_arcs(frame, frame->seen[sight], edge_count);
}
