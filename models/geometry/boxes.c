#include "models/geometry/boxes.h"

#include "models/base/limits.h"
#include "models/base/ranking.h"

enum { CURVE_BITS = 20, SIZE_CLASSES = 4, DEEPEST = 64 };

box2 box_joined(box2 a, box2 b)
{
    return (box2){{lesser(a.low.x, b.low.x), lesser(a.low.y, b.low.y)},
                  {greater(a.high.x, b.high.x), greater(a.high.y, b.high.y)}};
}

box2 box_grown(box2 box, double margin)
{
    return (box2){v2_sub(box.low, (vec2){margin, margin}), v2_add(box.high, (vec2){margin, margin})};
}

bool box_holds(box2 outer, box2 inner, double margin)
{
    return inner.low.x >= outer.low.x - margin && inner.low.y >= outer.low.y - margin &&
           inner.high.x <= outer.high.x + margin && inner.high.y <= outer.high.y + margin;
}

double box_overlap(box2 a, box2 b, int axis)
{
    return lesser(coordinate(a.high, axis), coordinate(b.high, axis)) -
           greater(coordinate(a.low, axis), coordinate(b.low, axis));
}

double box_gap(box2 a, box2 b)
{
    return hypot(lesser(box_overlap(a, b, AXIS_X), 0), lesser(box_overlap(a, b, AXIS_Y), 0));
}

static int size_class(double share)
{
    return (share > 0.01) + (share > 0.05) + (share > 0.25);
}

/* Along a Z-shaped curve, with boxes of each shape kept together so that long ones do not swell every node. */
static double place_in_order(box2 box, box2 whole)
{
    double size = box_diagonal(whole);
    if (!(size > 0 && isfinite(size)))
        return 0;
    vec2 share = v2_scale(v2_sub(box_centre(box), whole.low), 1 / size);
    unsigned x = (unsigned)(clamp(share.x, 0, 1) * ((1 << CURVE_BITS) - 1));
    unsigned y = (unsigned)(clamp(share.y, 0, 1) * ((1 << CURVE_BITS) - 1));
    double key = size_class(box_extent(box, AXIS_X) / size) * SIZE_CLASSES + size_class(box_extent(box, AXIS_Y) / size);
    for (int bit = CURVE_BITS - 1; bit >= 0; bit--)
        key = 4 * key + 2 * (x >> bit & 1) + (y >> bit & 1);
    return key;
}

box_index box_index_build(arena *memory, const box2 *boxes, int count)
{
    box_index index = {.leaves = 1};
    while (index.leaves < count)
        index.leaves *= 2;
    box2 whole = box2_empty();
    for (int i = 0; i < count; i++)
        whole = box_joined(whole, boxes[i]);
    ranking order = {NEW(memory, rank, count), count, count};
    for (int i = 0; i < count; i++)
        order.at[i] = (rank){place_in_order(boxes[i], whole), i};
    ranking_sort(order);
    index.nodes = NEW(memory, box2, 2 * index.leaves);
    index.items = NEW(memory, int, index.leaves);
    for (int i = 0; i < index.leaves; i++) {
        index.items[i] = i < count ? order.at[i].index : -1;
        index.nodes[index.leaves + i] = i < count ? boxes[order.at[i].index] : box2_empty();
    }
    for (int node = index.leaves - 1; node > 0; node--)
        index.nodes[node] = box_joined(index.nodes[2 * node], index.nodes[2 * node + 1]);
    return index;
}

void box_index_find(arena *memory, const box_index *index, box2 place, double reach, int_list *found)
{
    int pending[DEEPEST] = {1}, count = 1;
    place = box_grown(place, reach);
    limits_note_work(memory, (size_t)found->count);
    found->count = 0;
    while (count > 0) {
        int node = pending[--count];
        const box2 *box = &index->nodes[node];
        if (!(box->low.x <= place.high.x && place.low.x <= box->high.x && box->low.y <= place.high.y &&
              place.low.y <= box->high.y))
            continue;
        if (node < index->leaves) {
            pending[count++] = 2 * node + 1;
            pending[count++] = 2 * node;
        } else if (index->items[node - index->leaves] >= 0) {
            PUSH(memory, *found, index->items[node - index->leaves]);
        }
    }
}

box2 box_mapped(box2 box, homography map)
{
    vec2 corners[] = {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}};
    for (int i = 0; i < COUNT_OF(corners); i++)
        corners[i] = homography_apply(map, corners[i]);
    return box2_around(corners, COUNT_OF(corners));
}
