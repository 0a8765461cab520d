/* Clusters coordinates into anchors. */
#include "models/base/ranking.h"
#include "recon/multiview/tidy/tidy_stages.h"

/* A cluster may be this many tolerances wide, if it has no gap of one. */
static const double WIDEST_CLUSTER = 1.8;

static void add_cluster(tidying *work, anchor_candidates candidates, const rank *members, int count)
{
    anchor sum = {.axis = candidates.at[members[0].index].is.axis};
    double base = members[0].key;
    for (int i = 0; i < count; i++) {
        const anchor_candidate *candidate = &candidates.at[members[i].index];
        sum.at += candidate->is.weight * (candidate->is.at - base);
        sum.weight += candidate->is.weight;
        sum.is_plane |= candidate->is.is_plane;

        if (candidate->slot)
            *candidate->slot = work->anchors.count;
    }
    sum.at = base + (sum.weight > 0 ? sum.at / sum.weight : 0);
    PUSH(work->memory, work->anchors, sum);
}

/* The length of the first cluster among the sorted members. */
static int first_cluster(const rank *members, int count, double tolerance)
{
    int length = 1;
    while (length < count && members[length].key - members[length - 1].key <= tolerance)
        length++;
    while (members[length - 1].key - members[0].key > WIDEST_CLUSTER * tolerance) {
        int widest = 1;
        for (int i = 2; i < length; i++)
            if (members[i].key - members[i - 1].key > members[widest].key - members[widest - 1].key)
                widest = i;
        length = widest;
    }
    return length;
}

void anchors_cluster(tidying *work, anchor_candidates candidates, double tolerance)
{
    for (int axis = 0; axis < AXES; axis++) {
        ranking order = {0};
        for (int i = 0; i < candidates.count; i++)
            if (candidates.at[i].is.axis == axis)
                PUSH(work->memory, order, (rank){candidates.at[i].is.at, i});
        ranking_sort(order);
        for (int first = 0, length; first < order.count; first += length) {
            length = first_cluster(order.at + first, order.count - first, tolerance);
            add_cluster(work, candidates, order.at + first, length);
        }
    }
}

int anchor_near(const tidying *work, int count, int axis, double at, double reach)
{
    int nearest = -1;
    for (int i = 0; i < count; i++) {
        double distance = fabs(work->anchors.at[i].at - at);
        if (work->anchors.at[i].axis == axis && distance <= reach) {
            nearest = i;
            reach = distance;
        }
    }
    return nearest;
}

vec2 anchored_point(const tidying *work, const int anchors[2])
{
    return (vec2){work->anchors.at[anchors[0]].at, work->anchors.at[anchors[1]].at};
}
