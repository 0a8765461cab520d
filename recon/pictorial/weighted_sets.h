/* A weighted union-find: from ties between pairs of things to their relative depths, and to how far a new tie
 * contradicts the old. */
#ifndef RECON_PICTORIAL_WEIGHTED_SETS_H
#define RECON_PICTORIAL_WEIGHTED_SETS_H

#include <stdbool.h>
#include <stdint.h>

#include "models/geometry/vec.h"

/* All zeroes is an item that is tied to nothing. */
typedef struct {
    float nearness; /* comparable within a group */
    int32_t group;  /* from 1; 0 for an item on its own */
} weighted_member;

/* The most that one contradiction costs, however large. */
#define CONTRADICTION_COST 12.0

static inline bool weighted_sets_tied(const weighted_member *items, int a, int b)
{
    return a == b || (items[a].group && items[a].group == items[b].group);
}

static inline double weighted_sets_error_cost(double error, double spread)
{
    return lesser(square(error / spread) / 2, CONTRADICTION_COST);
}

/* Records that `a` is nearer than `b` by `gap`, and returns by how much that contradicts earlier ties. */
static inline double weighted_sets_tie(weighted_member *items, int count, int a, int b, double gap)
{
    double error = items[a].nearness - items[b].nearness - gap;
    if (weighted_sets_tied(items, a, b))
        return error;
    items[a].group = items[a].group ? items[a].group : a + 1;
    int32_t absorbed = items[b].group = items[b].group ? items[b].group : b + 1;
    for (int i = 0; i < count; i++)
        if (items[i].group == absorbed)
            items[i] = (weighted_member){(float)(items[i].nearness + error), items[a].group};
    return 0;
}

#endif
