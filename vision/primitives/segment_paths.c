#include "vision/primitives/segment_paths.h"

#include "models/base/ranking.h"

/* In pen widths. */
static const double WOBBLE_WINDOW = 25, LEAST_WOBBLE = 0.2, MOST_WOBBLE = 1.2;
/* From the median spread about a line to the greatest distance from it. */
static const double SPREAD_TO_WOBBLE = 4;
/* What a piece costs, in squared wobbles. An error is counted less where there are many points, since they share it. */
static const double LINE_COST = 2.5, ARC_COST = 4.5, POINTS_PER_ERROR = 40;
/* An arc must bulge by this many wobbles, and turn this far, to be told from a line. */
static const double LEAST_BULGE = 1.2, LEAST_TURN = 9 * DEGREE;
enum { MOST_JOINTS = 300 };

static vec2 path_point(const medial_axis *middle, int_list path, int index)
{
    return middle->points.at[path.at[index]].at;
}

double paths_wobble(arena *memory, const medial_axis *middle, medial_paths paths, double pen)
{
    ranking spreads = {0};
    EACH (int_list, path, paths) {
        moments sums = {.origin = path_point(middle, *path, 0)};
        for (int i = 0; i < path->count; i++) {
            vec2 at = path_point(middle, *path, i);
            moments_add(&sums, at);
            if (v2_distance(at, sums.origin) < WOBBLE_WINDOW * pen)
                continue;
            double line = moments_line(&sums).error, circle = moments_circle(&sums).error;
            PUSH(memory, spreads, (rank){sqrt((line < 4 * circle ? line : lesser(line, circle)) / sums.count), 0});
            sums = (moments){.origin = at};
        }
    }
    return clamp(SPREAD_TO_WOBBLE * ranking_quantile(spreads, 0.5), LEAST_WOBBLE * pen, MOST_WOBBLE * pen);
}

/* The points at which the path may be cut: the corners of a polygon that keeps within `sag` of it. */
static int_list find_joints(arena *memory, const medial_axis *middle, int_list path, double sag)
{
    int_list joints = {0}, pending = {0};
    PUSH(memory, joints, 0);
    PUSH(memory, pending, path.count - 1);
    while (pending.count) {
        int first = joints.at[joints.count - 1], last = pending.at[pending.count - 1], furthest = -1;
        segment chord = {path_point(middle, path, first), path_point(middle, path, last)};
        double most = sag;
        for (int i = first + 1; i < last; i++) {
            double distance = segment_distance(chord, path_point(middle, path, i));
            furthest = distance > most ? i : furthest;
            most = greater(most, distance);
        }
        if (furthest >= 0)
            PUSH(memory, pending, furthest);
        else
            PUSH(memory, joints, pending.at[--pending.count]);
    }
    return joints;
}

/* A cut is also allowed across a gap, where one line may end and another start. */
static int_list with_gaps(arena *memory, const medial_axis *middle, int_list path, int_list joints)
{
    int_list starts = {0};
    for (int i = 0, next = 0; i < path.count; i++) {
        bool is_joint = next < joints.count && joints.at[next] == i;
        next += is_joint;
        bool follows_joint = i && next && joints.at[next - 1] == i - 1 && !is_joint &&
                             v2_distance(path_point(middle, path, i - 1), path_point(middle, path, i)) > REDRAWN_WIDTH;
        if (is_joint || follows_joint)
            PUSH(memory, starts, i);
    }
    PUSH(memory, starts, path.count);
    return starts;
}

static double piece_cost(const moments *sums, double chord, double wobble, flat_curve *shape)
{
    double unit = square(wobble) * (1 + sums->count / POINTS_PER_ERROR);
    moment_fit line = moments_line(sums), circle = moments_circle(sums);
    double turn = isinf(circle.error) ? 0 : chord / curve_radius(&circle.shape);
    bool may_bend = turn > LEAST_TURN && chord * turn / 8 > LEAST_BULGE * wobble;
    double as_line = LINE_COST + line.error / unit, as_arc = may_bend ? ARC_COST + circle.error / unit : INFINITY;
    *shape = as_arc < as_line ? circle.shape : line.shape;
    return lesser(as_line, as_arc);
}

typedef struct {
    double cost, length;
    int from;
    flat_curve shape;
} best_cut;

static void cut_path(arena *memory, const medial_axis *middle, int_list path, double wobble, path_pieces *pieces)
{
    arena *scratch = arena_child(memory);
    int_list joints = find_joints(scratch, middle, path, wobble / 4);
    for (int doubling = 0; joints.count > MOST_JOINTS && doubling < 4; doubling++)
        joints = find_joints(scratch, middle, path, ldexp(wobble / 2, doubling));
    int_list starts = with_gaps(scratch, middle, path, joints);
    best_cut *best = NEW(scratch, best_cut, starts.count);
    for (int from = 0; from < starts.count - 1; from++) {
        moments sums = {.origin = path_point(middle, path, starts.at[from])};
        double length = 0;
        for (int to = from + 1, i = starts.at[from]; to < starts.count && to <= from + MOST_JOINTS; to++) {
            for (; i < starts.at[to]; i++) {
                length += sums.count ? v2_distance(path_point(middle, path, i - 1), path_point(middle, path, i)) : 0;
                moments_add(&sums, path_point(middle, path, i));
            }
            best_cut tried = {.length = length, .from = from};
            double own = piece_cost(&sums, length, wobble, &tried.shape);
            tried.cost = best[from].cost + own;
            best[to] = !best[to].cost || tried.cost < best[to].cost ? tried : best[to];
            if (own > ARC_COST + 2 * POINTS_PER_ERROR)
                break;
        }
    }
    for (int to = starts.count - 1; to > 0; to = best[to].from) {
        int first = starts.at[best[to].from], count = starts.at[to] - first;
        PUSH(memory, *pieces, (path_piece){best[to].shape, {path.at + first, count, count}, best[to].length});
    }
    arena_destroy(scratch);
}

path_pieces paths_cut(arena *memory, const medial_axis *middle, medial_paths paths, double wobble)
{
    path_pieces pieces = {0};
    EACH (int_list, path, paths)
        cut_path(memory, middle, *path, wobble, &pieces);
    return pieces;
}
