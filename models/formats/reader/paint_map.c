#include "models/formats/reader/paint_map.h"

#include <stdlib.h>

/* As shares of the drawing's size, and of a curve's. A fine polygon strays far less than a hair. */
static const double HAIR = 2e-4, FINE_SAG = 2e-5;
/* So many loops, or corners of one, take as long to look through as an entity. */
enum { LOOPS_TO_A_VISIT = 32, CORNERS_TO_A_VISIT = 512 };

paint_map paint_map_of(arena *memory, sheet_builder *builder)
{
    int count = builder->painted.shapes.count;
    paint_map map = {builder,
                     memory,
                     builder->painted.shapes.at,
                     count,
                     NEW(memory, box2, count),
                     NEW(memory, double, count),
                     .is_outlined = NEW(memory, bool, count),
                     .is_label = NEW(memory, bool, count)};
    LIST(box2) boxes = {0};
    for (int i = 0; i < count; i++) {
        const painted_shape *shape = &map.shapes[i];
        map.boxes[i] = area_box(shape->area);
        for (int k = 0; k < shape->area.count; k++) {
            vec2_list corners = shape->area.at[k];
            box2 box = box2_around(corners.at, corners.count);
            PUSH(memory, map.loops, (mapped_loop){i, &shape->loops.at[k], corners, .box = box});
            PUSH(memory, boxes, box);
            map.sizes[i] = greater(map.sizes[i], box_diagonal(box));
        }
    }
    map.index = box_index_build(memory, boxes.at, boxes.count);
    paint_map_set_backdrop(&map, 0, builder->painted.paper);
    return map;
}

void paint_map_set_backdrop(paint_map *map, int count, tint colour)
{
    map->first = count;
    map->ground = colour;
    map->ink = builder_box(map->builder);
    for (int i = count; i < map->count; i++)
        map->ink = box_joined(map->ink, map->boxes[i]);
    map->hair = map->ink.low.x <= map->ink.high.x ? HAIR * box_diagonal(map->ink) : 0;
}

static int compare_numbers(const void *first, const void *second)
{
    return *(const int *)first - *(const int *)second;
}

void paint_map_find(paint_map *map, box2 place, double reach, int_list *found)
{
    box_index_find(map->memory, &map->index, place, reach, found);
    builder_visit(map->builder, found->count / LOOPS_TO_A_VISIT);
    if (found->count)
        qsort(found->at, (size_t)found->count, sizeof(int), compare_numbers);
}

vec2_list paint_map_fine(paint_map *map, int loop)
{
    mapped_loop *own = &map->loops.at[loop];
    if (!own->fine.count) {
        own->fine = loop_polygon(map->memory, own->drawn->sides, FINE_SAG);
        builder_count_points(map->builder, own->fine.count);
    }
    builder_visit(map->builder, own->fine.count / CORNERS_TO_A_VISIT);
    return own->fine;
}

bool paint_map_is_blank(const paint_map *map, tint colour)
{
    return tints_match(colour, map->ground) ||
           (tint_darkness(map->ground) < PALE_TINT && tints_match(colour, TINT_WHITE));
}

int paint_map_top(paint_map *map, vec2 point, int lowest, bool (*is_wanted)(const paint_map *, int))
{
    paint_map_find(map, box_at(point), map->hair, &map->near);
    for (int i = map->near.count - 1, winding = 0; i >= 0; i--) {
        const mapped_loop *loop = &map->loops.at[map->near.at[i]];
        if (loop->shape < lowest || loop->shape < map->first || !is_wanted(map, loop->shape))
            continue;
        winding += polygon_contains(paint_map_fine(map, map->near.at[i]), point) * loop->drawn->sense;
        if (i > 0 && map->loops.at[map->near.at[i - 1]].shape == loop->shape)
            continue;
        if (map->shapes[loop->shape].is_nonzero ? winding != 0 : winding % 2 != 0)
            return loop->shape;
        winding = 0;
    }
    return -1;
}
