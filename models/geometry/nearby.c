#include "models/geometry/nearby.h"

/* The caller has work to do for each point that is found, so that counts as several steps. */
enum { MOST_STEPS = 30000000, STEPS_TO_A_FIND = 8 };

/* The middle entry of each stretch parts the rest, by x and by y in turn. Its key is that coordinate. */
static void build(vec2_list points, rank *tree, int count, bool by_x)
{
    if (!count)
        return;
    for (int i = 0; i < count; i++)
        tree[i].key = by_x ? points.at[tree[i].index].x : points.at[tree[i].index].y;
    ranking_sort((ranking){tree, count, count});
    build(points, tree, count / 2, !by_x);
    build(points, tree + count / 2 + 1, count - count / 2 - 1, !by_x);
}

nearby nearby_create(arena *memory, vec2_list points)
{
    nearby index = {memory, points, NEW(memory, rank, points.count), {0}, MOST_STEPS};
    for (int i = 0; i < points.count; i++)
        index.tree[i].index = i;
    build(points, index.tree, points.count, true);
    return index;
}

static void search(nearby *index, const box2 *box, const rank *tree, int count, bool by_x)
{
    if (!count || index->steps_left-- <= 0)
        return;
    rank middle = tree[count / 2];
    vec2 point = index->points.at[middle.index];
    if (point.x >= box->low.x && point.x <= box->high.x && point.y >= box->low.y && point.y <= box->high.y)
        PUSH(index->memory, index->found, middle.index);
    if ((by_x ? box->low.x : box->low.y) <= middle.key)
        search(index, box, tree, count / 2, !by_x);
    if ((by_x ? box->high.x : box->high.y) >= middle.key)
        search(index, box, tree + count / 2 + 1, count - count / 2 - 1, !by_x);
}

int_list nearby_in(nearby *index, box2 box)
{
    index->found.count = 0;
    search(index, &box, index->tree, index->points.count, true);
    index->steps_left -= (long)STEPS_TO_A_FIND * index->found.count;
    return index->found;
}

int_list nearby_around(nearby *index, vec2 centre, double reach)
{
    return nearby_in(index, (box2){v2_sub(centre, (vec2){reach, reach}), v2_add(centre, (vec2){reach, reach})});
}
