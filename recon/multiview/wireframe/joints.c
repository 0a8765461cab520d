/* Candidate vertices: points in space that every view shows. */
#include "models/base/ranking.h"
#include "recon/multiview/wireframe/skeleton.h"

/* This bounds the time and the memory. A part with 200 faces has a few thousand. */
enum { MOST_JOINTS = 150000 };

static void add_joint(skeleton *frame, vec3 point)
{
    frame->too_large |= frame->joints.count == MOST_JOINTS;
    if (!frame->too_large)
        skeleton_joint(frame, point);
}

static int first_at_least(ranking sorted, double key)
{
    int low = 0, high = sorted.count;
    while (low < high) {
        int middle = (low + high) / 2;
        *(sorted.at[middle].key < key ? &low : &high) = middle + (sorted.at[middle].key < key);
    }
    return low;
}

static vec3 place_of(const projection *seen, int vertex)
{
    return seen->places.points.at[vertex];
}

/* `third` may be NULL. */
static bool shows(skeleton *frame, const projection *third, vec3 point, bool as_vertex)
{
    if (!third)
        return true;
    return as_vertex ? projection_has_vertex(third, point)
                     : projection_strands_at(frame->memory, third, point).count > 0;
}

/* A corner of flat faces is a vertex in every view. */
static void match_vertices(skeleton *frame, const projection *first, const projection *second, int shared)
{
    ranking order = {0};
    for (int vertex = 0; vertex < second->vertices.count; vertex++)
        PUSH(frame->memory, order, (rank){place_of(second, vertex).at[shared], vertex});
    ranking_sort(order);
    for (int vertex = 0; vertex < first->vertices.count && order.count && !frame->too_large; vertex++) {
        vec3 point = place_of(first, vertex);
        for (int i = first_at_least(order, point.at[shared] - frame->reach);
             i < order.count && order.at[i].key < point.at[shared] + frame->reach; i++) {
            point.at[first->sight] = place_of(second, order.at[i].index).at[first->sight];
            bool is_soft = first->vertices.at[vertex].is_soft || second->vertices.at[order.at[i].index].is_soft;
            if (shows(frame, frame->seen[shared], point, !is_soft))
                add_joint(frame, point);
        }
    }
}

/* A tangent point, or the end of a silhouette, may be a vertex in one view alone. The paper's auxiliary line runs from
 * there across another view, and each line that it cuts gives a depth. */
static void project_soft_vertices(skeleton *frame, const projection *first, const projection *second, int shared)
{
    for (int vertex = 0; vertex < first->vertices.count && !frame->too_large; vertex++) {
        vec3 point = place_of(first, vertex);
        for (int i = 0; i < second->strands.count && first->vertices.at[vertex].is_soft; i++) {
            const strand *line = &second->strands.at[i];
            vec2 range = strand_range(second, line, shared);
            if (point.at[shared] < range.x + frame->reach || point.at[shared] > range.y - frame->reach)
                continue;
            point.at[first->sight] = strand_point_at(second, line, shared, point.at[shared]).at[first->sight];
            if (shows(frame, frame->seen[shared], point, false))
                add_joint(frame, point);
        }
    }
}

void skeleton_find_joints(skeleton *frame)
{
    for (int pass = 0; pass < 2; pass++)
        for (int shared = 0; shared < AXES; shared++) {
            const projection *first = frame->seen[axis_across(shared)], *second = frame->seen[axis_up(shared)];
            if (!first || !second)
                continue;
            if (pass == 0) { /* matched vertices are known best, so they take their places first */
                match_vertices(frame, first, second, shared);
            } else {
                project_soft_vertices(frame, first, second, shared);
                project_soft_vertices(frame, second, first, shared);
            }
        }
}
