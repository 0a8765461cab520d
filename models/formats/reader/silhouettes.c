#include "models/formats/reader/silhouettes.h"

#include "models/formats/reader/crop.h"
#include "models/formats/reader/omit.h"
#include "models/formats/reader/shape_roles.h"

/* A coloured shape under this share of the drawing's size is a letter or an arrowhead, and is not meant to hide. */
static const double LEAST_COVER = 0.04;
/* So many tests of a chord against a side take as long as looking at an entity. */
enum { TESTS_TO_A_VISIT = 256 };

typedef bool shape_test(const paint_map *map, int shape);

static bool gives_colour(const paint_map *map, int shape)
{
    return map->is_outlined[shape] || !map->shapes[shape].is_sheer;
}

/* A line that runs behind a figure is better left whole. */
static bool hides(const paint_map *map, int index)
{
    const painted_shape *shape = &map->shapes[index];
    return shape->is_opaque && !shape->is_clipped && !map->is_label[index] &&
           (paint_map_is_blank(map, shape->colour) || map->sizes[index] > LEAST_COVER * box_diagonal(map->ink));
}

/* A blank without a rim would leave a line ending in the open. */
static bool cuts_lines(const paint_map *map, int shape)
{
    return hides(map, shape) && (map->shapes[shape].is_stroked || map->is_outlined[shape]);
}

/* Where rims run together or touch, they part at the end of a side. */
static void cut_at_corners(const paint_map *map, const flat_curve *curve, flat_curves sides, ranking *cuts)
{
    box2 box = curve_box(curve);
    EACH (flat_curve, side, sides)
        for (int end = 0; end < 2; end++) {
            vec2 corner = end ? side->to : side->from;
            if (box_holds(box, box_at(corner), map->hair) && curve_distance(curve, corner) < map->hair / 2)
                PUSH(map->memory, *cuts, (rank){curve_share(curve, corner), 0});
        }
}

/* The shares at which the rims of such shapes, from `lowest` on, meet a curve, and 1. They are a hair apart or more. */
static ranking cuts_of(paint_map *map, const flat_curve *curve, const mapped_loop *own, int lowest, shape_test *counts)
{
    ranking cuts = {0}, kept = {0};
    paint_map_find(map, curve_box(curve), map->hair, &map->near);
    EACH (int, index, map->near) {
        const mapped_loop *loop = &map->loops.at[*index];
        if (loop == own || loop->shape < lowest || !counts(map, loop->shape))
            continue;
        vec2_list fine = paint_map_fine(map, *index);
        builder_visit(map->builder, (long)fine.count * (1 + curve->points.count) / TESTS_TO_A_VISIT);
        crop_add_cuts(map->memory, curve, fine, &cuts);
        cut_at_corners(map, curve, loop->drawn->sides, &cuts);
    }
    ranking_sort(cuts);
    double least = map->hair / curve_length(curve), last = 0;
    EACH (rank, cut, cuts)
        if (cut->key > last + least && cut->key < 1 - least) {
            PUSH(map->memory, kept, *cut);
            last = cut->key;
        }
    PUSH(map->memory, kept, (rank){1, 0});
    return kept;
}

/* A hair to the left of a curve, or for -1 to its right. */
static vec2 beside(const paint_map *map, const flat_curve *curve, double share, int side)
{
    return v2_step(curve_point(curve, share), v2_left(curve_heading(curve, share)), side * map->hair);
}

static tint colour_at(paint_map *map, vec2 point)
{
    int top = paint_map_top(map, point, 0, gives_colour);
    return top < 0 || paint_map_is_blank(map, map->shapes[top].colour) ? map->ground : map->shapes[top].colour;
}

static bool parts_colours(void *map, const sheet_stroke *rim, double share)
{
    return !tints_match(colour_at(map, beside(map, &rim->shape, share, 1)),
                        colour_at(map, beside(map, &rim->shape, share, -1)));
}

/* A line along a shape's rim still shows by half. */
static bool is_under(paint_map *map, const sheet_stroke *stroke, double share, shape_test *counts)
{
    return paint_map_top(map, beside(map, &stroke->shape, share, 1), stroke->order - 1, counts) >= 0 &&
           paint_map_top(map, beside(map, &stroke->shape, share, -1), stroke->order - 1, counts) >= 0;
}

static bool is_in_sight(void *map, const sheet_stroke *stroke, double share)
{
    return !is_under(map, stroke, share, cuts_lines);
}

/* Within one blank shape, and clear of its rim. */
static bool is_whited_out(paint_map *map, const sheet_stroke *stroke)
{
    enum { SAMPLES = 8 };
    box2 box = box_grown(curve_box(&stroke->shape), map->hair);
    int top = paint_map_top(map, stroke->shape.from, stroke->order - 1, hides);
    bool is_out = top >= 0 && box_holds(map->boxes[top], box, 0);
    for (int i = 0; i <= SAMPLES && is_out; i++)
        is_out = is_under(map, stroke, (double)i / SAMPLES, hides);
    return is_out;
}

static void hide_strokes(paint_map *map)
{
    sheet *page = &map->builder->page;
    int count = page->strokes.count, last = map->count - 1;
    while (last >= map->first && !hides(map, last))
        last--;
    if (!count || last < map->first)
        return;
    const sheet_stroke *strokes = COPY(map->memory, sheet_stroke, page->strokes.at, count);
    page->strokes.count = 0;
    for (const sheet_stroke *stroke = strokes; stroke < strokes + count; stroke++)
        if (stroke->order - 1 > last || !(curve_length(&stroke->shape) > map->hair))
            PUSH(map->builder->memory, page->strokes, *stroke);
        else if (!is_whited_out(map, stroke))
            crop_add_stretches(map->builder, map->memory, *stroke,
                               cuts_of(map, &stroke->shape, NULL, stroke->order - 1, cuts_lines),
                               (stretch_choice){is_in_sight, map, 0});
}

/* Its area is no longer a mark on the sheet, nor a section's hatching. */
static void take_off(const paint_map *map, sheet_areas *areas)
{
    int kept = 0, next = 0;
    EACH (sheet_area, area, *areas) {
        int shape = next;
        while (shape < map->count && map->shapes[shape].area.at != area->at && area->count)
            shape++;
        next = shape < map->count ? shape + 1 : next;
        builder_visit(map->builder, shape < map->count ? 0 : (map->count - next) / TESTS_TO_A_VISIT);
        if (shape == map->count || !area->count || !map->is_outlined[shape])
            areas->at[kept++] = *area;
    }
    areas->count = kept;
}

static void add_rims(paint_map *map)
{
    sheet *page = &map->builder->page;
    int before = page->strokes.count;
    EACH (mapped_loop, loop, map->loops) {
        const painted_shape *shape = &map->shapes[loop->shape];
        int count = page->strokes.count;
        for (int i = 0; i < loop->drawn->sides.count && map->is_outlined[loop->shape]; i++) {
            sheet_stroke rim = {.shape = loop->drawn->sides.at[i], .layer = shape->layer};
            if (curve_length(&rim.shape) > 0)
                crop_add_stretches(map->builder, map->memory, rim,
                                   cuts_of(map, &rim.shape, loop, map->first, gives_colour),
                                   (stretch_choice){parts_colours, map, 0});
        }
        if (shape->is_clipped && page->strokes.count > count)
            builder_omit(map->builder, "a filled shape is clipped, and was read whole");
    }
    builder_check_limit(map->builder, LIMIT_STROKES, page->strokes.count, "the drawing is");
    if (page->strokes.count == before)
        return;
    take_off(map, &page->fills);
    take_off(map, &page->hatches);
    page->note = page->note ? page->note : "the rims of filled shapes are edges";
}

void silhouettes_outline(sheet_builder *builder)
{
    if (!builder->painted.shapes.count)
        return;
    arena *scratch = arena_child(builder->memory);
    builder->line = 0;
    paint_map map = paint_map_of(scratch, builder);
    shape_roles_find(&map);
    hide_strokes(&map);
    add_rims(&map);
    builder->painted = (painting){0};
    arena_destroy(scratch);
}
