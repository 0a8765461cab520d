#include "recon/sweeps/prisms.h"

#include <string.h>

#include "models/base/ranking.h"

/* The ink bears out at least this share of an edge along the sweep, and of a side. */
static const double LEAST_EDGE = 0.45, LEAST_SIDE = 0.3;
/* A rim crosses the axis at more than this sine. */
static const double LEAST_CROSSING = 0.15;
/* In reaches: corners are at least this far apart, and a side passes no other one closer than this. */
static const double APART = 0.5, CLEARANCE = 0.6;
/* The share of a corner's worth that is for the copy of its rim. Shorter edges than this many reaches tell too little.
 */
static const double COPY_WEIGHT = 0.25, SHORTEST_EDGE = 6;
/* A side is tried as arcs that turn by multiples of this, each of which must be borne out this much better. */
static const double TURN_STEP = 15 * DEGREE, ARC_HANDICAP = 0.14;
/* Two sides that meet within this angle run into each other. */
static const double SMOOTH = 14 * DEGREE;
/* A side within this angle of an axis follows it. */
static const double SQUARE = 3 * DEGREE;
enum { MOST_CORNERS = 28, MOST_TURNS = 15, SIDE_PROBES = 7, EDGE_PROBES = 10 };

typedef struct {
    int ends[2];
    double turn; /* from the first end to the second, and 0 if it is straight */
    double share;
} prism_side;

typedef struct {
    const leftovers *left;
    int axis;
    double far;
    vec2_list corners;
    LIST(prism_side) sides;
} prism_finder;

static double worth_of(const prism_finder *work, vec3 point, vec3 direction)
{
    const camera *view = &work->left->parent->view;
    vec2 along = v2_unit(camera_slope(view, point, direction));
    work->left->bench->effort--;
    return leftovers_support(work->left, camera_project(view, point), along, false).worth;
}

static double edge_share(const prism_finder *work, vec2 at)
{
    double sum = 0;
    for (int i = 0; i < EDGE_PROBES; i++)
        sum += worth_of(work, point_on_level(work->axis, at, work->far * (i + 0.5) / EDGE_PROBES), v3_axis(work->axis));
    return sum / EDGE_PROBES;
}

/* Where a rim, followed on, meets the edge along the sweep that is nearest to one of its points. */
static bool find_meeting(const prism_finder *work, const traced_point *rim, vec2 *place)
{
    const leftovers *left = work->left;
    const camera *view = &left->parent->view;
    vec3 point = point_on_level(work->axis, plane_point(view, work->axis, rim->at, 0), work->far / 3);
    vec2 along = camera_direction(view, work->axis, rim->at);
    int mark = leftovers_support(left, camera_project(view, point), along, false).mark;
    double crossing = v2_cross(along, rim->along);
    if (mark == NO_MARK || fabs(crossing) < LEAST_CROSSING)
        return false;
    vec2 on_edge = left->marks.points.at[mark].at;
    along = camera_direction(view, work->axis, on_edge);
    double run = v2_cross(along, v2_sub(on_edge, rim->at)) / crossing;
    *place = plane_point(view, work->axis, v2_step(rim->at, rim->along, run), 0);
    return fabs(run) < 2 * left->bench->ink.reach;
}

/* A rim that merely crosses the edge has no copy at its far end. */
static double corner_share(const prism_finder *work, const traced_point *rim, vec2 place)
{
    const camera *view = &work->left->parent->view;
    vec2 at = plane_point(view, work->axis, rim->at, 0);
    vec2 heading = v2_sub(plane_point(view, work->axis, v2_step(rim->at, rim->along, TRACED_SPACING), 0), at);
    double copy = worth_of(work, point_on_level(work->axis, at, work->far), point_on_level(work->axis, heading, 0));
    return copy > 0 ? (1 - COPY_WEIGHT) * edge_share(work, place) + COPY_WEIGHT * copy : 0;
}

/* True if the two would have much the same edge along the sweep. */
static bool share_an_edge(const prism_finder *work, vec2 first, vec2 second)
{
    const camera *view = &work->left->parent->view;
    vec2 from = camera_project(view, point_on_level(work->axis, first, 0));
    vec2 span = v2_sub(camera_project(view, point_on_level(work->axis, first, work->far)), from);
    vec2 apart = v2_sub(camera_project(view, point_on_level(work->axis, second, 0)), from);
    return fabs(v2_cross(v2_unit(span), apart)) < APART * work->left->bench->ink.reach &&
           v2_length(apart) < v2_length(span) / 3;
}

static void find_corners(prism_finder *work)
{
    const leftovers *left = work->left;
    vec2_list places = {0};
    ranking order = {0};
    for (int i = 0; i < left->bench->ink.points.count; i++) {
        vec2 place;
        const traced_point *rim = &left->marks.points.at[i];
        double share = find_meeting(work, rim, &place) ? corner_share(work, rim, place) : 0;
        if (share > LEAST_EDGE) {
            PUSH(left->memory, order, (rank){-share, places.count});
            PUSH(left->memory, places, place);
        }
    }
    ranking_sort(order);
    for (int i = 0; i < order.count && work->corners.count < MOST_CORNERS; i++) {
        bool is_new = true;
        EACH (vec2, known, work->corners)
            is_new &= !share_an_edge(work, *known, places.at[order.at[i].index]);
        if (is_new)
            PUSH(left->memory, work->corners, places.at[order.at[i].index]);
    }
}

/* The place that is a share of the way along a side, and its direction there. */
static ray side_at(vec2 from, vec2 to, double turn, double share)
{
    vec2 chord = v2_sub(to, from), heading = v2_unit(chord);
    double length = turn == 0 ? share : sin(share * turn / 2) / sin(turn / 2);
    vec2 swing = v2_polar((share - 1) * turn / 2), bend = v2_polar((share - 0.5) * turn);
    return (ray){v2_step(from, v2_step(v2_scale(chord, swing.x), v2_left(chord), swing.y), length),
                 v2_step(v2_scale(heading, bend.x), v2_left(heading), bend.y)};
}

static double probe_side(const prism_finder *work, const prism_side *side, double share)
{
    ray on = side_at(work->corners.at[side->ends[0]], work->corners.at[side->ends[1]], side->turn, share);
    vec3 direction = point_on_level(work->axis, on.along, 0);
    return (worth_of(work, point_on_level(work->axis, on.origin, 0), direction) +
            worth_of(work, point_on_level(work->axis, on.origin, work->far), direction)) /
           2;
}

static double side_share(const prism_finder *work, const prism_side *side)
{
    double sum = 0;
    for (int i = 0; i < SIDE_PROBES && sum > -1; i++)
        sum += probe_side(work, side, ((i + SIDE_PROBES / 2) % SIDE_PROBES + 0.5) / SIDE_PROBES);
    return sum / SIDE_PROBES;
}

static bool passes_corner(const prism_finder *work, const prism_side *side)
{
    vec2 from = work->corners.at[side->ends[0]], to = work->corners.at[side->ends[1]];
    for (int i = 0; i < work->corners.count * SIDE_PROBES; i++) {
        int corner = i / SIDE_PROBES, piece = i % SIDE_PROBES;
        segment chord = {side_at(from, to, side->turn, (double)piece / SIDE_PROBES).origin,
                         side_at(from, to, side->turn, (piece + 1.0) / SIDE_PROBES).origin};
        if (corner != side->ends[0] && corner != side->ends[1] &&
            segment_distance(chord, work->corners.at[corner]) < CLEARANCE * work->left->bench->ink.reach)
            return true;
    }
    return false;
}

static void find_side(prism_finder *work, int first, int second)
{
    prism_side best = {{first, second}, 0, 0};
    best.share = side_share(work, &best);
    double least = best.share + ARC_HANDICAP;
    for (int i = -MOST_TURNS; i <= MOST_TURNS && work->left->bench->range != SWEEPS_FLAT; i++) {
        prism_side arc = {{first, second}, i * TURN_STEP, 0};
        arc.share = i * i > 1 ? side_share(work, &arc) : 0;
        best = arc.share > greater(best.share, least) ? arc : best;
    }
    if (best.share > LEAST_SIDE && !passes_corner(work, &best))
        PUSH(work->left->memory, work->sides, best);
}

/* The best sides first, two at each corner. Gives each corner's, or -1. */
static int (*choose_sides(const prism_finder *work))[2]
{
    int(*chosen)[2] = (int(*)[2])NEW(work->left->memory, int, 2 * work->corners.count);
    for (int i = 0; i < work->corners.count; i++)
        chosen[i][0] = chosen[i][1] = -1;
    ranking order = {0};
    for (int i = 0; i < work->sides.count; i++)
        PUSH(work->left->memory, order, (rank){-work->sides.at[i].share, i});
    ranking_sort(order);
    EACH (rank, next, order) {
        const int *ends = work->sides.at[next->index].ends;
        for (int end = 0, is_free = chosen[ends[0]][1] < 0 && chosen[ends[1]][1] < 0; end < 2 && is_free; end++)
            chosen[ends[end]][chosen[ends[end]][0] >= 0] = next->index;
    }
    return chosen;
}

static sweep_corner corner_for(vec2 from, vec2 to, double turn)
{
    if (turn == 0)
        return corner_of_line(from);
    vec2 centre = v2_step(v2_mix(from, to, 0.5), v2_left(v2_sub(to, from)), 0.5 / tan(turn / 2));
    return corner_of_arc(from, centre, v2_distance(from, centre), turn > 0 ? 1 : -1);
}

/* A silhouette runs along the sweep too, but the arc goes on through it. */
static void drop_silhouettes(const prism_finder *work, sweep *own)
{
    eye_point eye = camera_eye(&work->left->parent->view);
    for (int side = own->corners.count - 1; side >= 0 && own->corners.count > 2; side--) {
        sweep_corner *before = sweep_corner_at(own, side - 1), corner = own->corners.at[side];
        vec2 from = corner_point(before), at = corner_point(&corner), to = corner_point(sweep_corner_at(own, side + 1));
        vec2 sight = point_across(work->axis, eye_direction(eye, point_on_level(work->axis, at, 0)));
        double turn = 2 * atan2(v2_cross(v2_sub(at, from), v2_sub(to, at)), v2_dot(v2_sub(at, from), v2_sub(to, at)));
        if ((!corner.turn && !before->turn) || corner.turn * turn < 0 || before->turn * turn < 0 ||
            v2_skew(sight, sweep_heading(own, side - !corner.turn, !corner.turn)) > 2 * SMOOTH)
            continue;
        prism_finder ends = *work;
        ends.corners = (vec2_list){(vec2[]){from, to}, 2, 2};
        if (side_share(&ends, &(prism_side){{0, 1}, turn, 0}) < LEAST_EDGE)
            continue;
        *before = corner_for(from, to, turn);
        memmove(&own->corners.at[side], &own->corners.at[side + 1],
                (size_t)(--own->corners.count - side) * sizeof corner);
    }
}

static void regularise(arena *memory, sweep *own)
{
    if (sweep_area(own) < 0)
        sweep_reverse(memory, own);
    for (int side = 0; side < own->corners.count; side++) {
        sweep_corner *corner = &own->corners.at[side], *next = sweep_corner_at(own, side + 1);
        vec2 heading = sweep_heading(own, side, 0);
        corner->is_tangent = (corner->turn || sweep_corner_at(own, side - 1)->turn) &&
                             v2_turn(sweep_heading(own, side - 1, 1), heading) < SMOOTH;
        for (int which = CORNER_U; which <= CORNER_V && !corner->turn; which++)
            if (fabs(which ? heading.y : heading.x) < SQUARE)
                corner->number[which] = next->number[which] = (corner->number[which] + next->number[which]) / 2;
    }
}

/* Follows the sides from a corner. Where they give out, a straight one closes the profile. */
static found_profile follow_sides(const prism_finder *work, int (*chosen)[2], int start, bool *is_used)
{
    found_profile own = {{work->axis, true, .ends = {lesser(work->far, 0), greater(work->far, 0)}}, 0, PROFILE_JOINED};
    for (int corner = start, last = -1; !is_used[corner];) {
        int index = chosen[corner][chosen[corner][0] == last];
        const prism_side *side = index < 0 ? NULL : &work->sides.at[index];
        int next = side ? side->ends[side->ends[0] == corner] : start;
        vec2 from = work->corners.at[corner], to = work->corners.at[next];
        PUSH(work->left->memory, own.shape.corners,
             corner_for(from, to,
                        !side                     ? 0
                        : side->ends[0] == corner ? side->turn
                                                  : -side->turn));
        own.gain += fabs(work->far) + (side ? 2 * side->share : -1) * v2_distance(from, to);
        is_used[corner] = true;
        corner = next;
        last = index;
    }
    return own;
}

found_profiles prisms_find(const leftovers *left, int axis, double far)
{
    prism_finder work = {left, axis, far, .corners = {0}};
    found_profiles found = {0};
    if (fabs(far) * v2_length(left->parent->view.axis[axis]) > SHORTEST_EDGE * left->bench->ink.reach)
        find_corners(&work);
    for (int first = 0; first < work.corners.count && work.corners.count > 2; first++)
        for (int second = 0; second < first; second++)
            find_side(&work, first, second);
    int(*chosen)[2] = choose_sides(&work);
    bool *is_used = NEW(left->memory, bool, work.corners.count);
    for (int i = 0; i < 2 * work.corners.count; i++) { /* from the open ends first */
        int start = i % work.corners.count;
        if (is_used[start] || chosen[start][0] < 0 || (i < work.corners.count && chosen[start][1] >= 0))
            continue;
        found_profile own = follow_sides(&work, chosen, start, is_used);
        if (own.shape.corners.count > 2) {
            drop_silhouettes(&work, &own.shape);
            regularise(left->memory, &own.shape);
            PUSH(left->memory, found, own);
        }
    }
    return found;
}
