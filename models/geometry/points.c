#include "models/geometry/points.h"

#include <stdint.h>

enum { BUCKET_BITS = 14 };
/* In cells, which are two reaches wide. Anything further out shares the outermost. */
static const double FURTHEST_CELL = 1e15;

point_set points_create(arena *memory, double reach)
{
    return (point_set){.reach = reach, .buckets = NEW(memory, int, 1 << BUCKET_BITS)};
}

static int *bucket_at(const point_set *set, vec3 point)
{
    uint64_t hash = 0;
    for (int axis = 0; axis < AXES; axis++) {
        int64_t cell = (int64_t)clamp(floor(point.at[axis] / (2 * set->reach)), -FURTHEST_CELL, FURTHEST_CELL);
        hash = (hash ^ hash >> 29 ^ (uint64_t)cell) * 0x9E3779B97F4A7C15U;
    }
    return &set->buckets[hash >> (64 - BUCKET_BITS)];
}

int points_find(const point_set *set, vec3 point)
{
    int nearest = -1;
    double least = set->reach;
    for (int corner = 0; corner < 1 << AXES; corner++) {
        vec3 probe = point;
        for (int axis = 0; axis < AXES; axis++)
            probe.at[axis] += corner >> axis & 1 ? set->reach : -set->reach;
        for (int entry = *bucket_at(set, probe); entry; entry = set->next.at[entry - 1]) {
            double distance = v3_distance(set->points.at[entry - 1], point);
            nearest = distance < least ? entry - 1 : nearest;
            least = lesser(distance, least);
        }
    }
    return nearest;
}

int points_add(arena *memory, point_set *set, vec3 point)
{
    int known = points_find(set, point);
    if (known >= 0)
        return known;
    int *bucket = bucket_at(set, point);
    PUSH(memory, set->points, point);
    PUSH(memory, set->next, *bucket);
    *bucket = set->points.count;
    return set->points.count - 1;
}
