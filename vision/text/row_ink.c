#include "vision/text/row_ink.h"

#include <string.h>

#include "vision/skeleton/ink_outlines.h"

/* In pixels: the soft edge of a stroke, and the spacing of an outline's points. */
static const double RIM = 1.5, OUTLINE_SPACING = 2;
/* In heights of a row: the longest stroke of a letter or a dash. */
static const double LONGEST_STROKE = 1.4;

lettered_scan lettered_scan_of(arena *memory, image darkness, double pen, sheet *page, component_list text)
{
    box2 *strokes = NEW(memory, box2, page->strokes.count), *components = NEW(memory, box2, text.count);
    for (int i = 0; i < page->strokes.count; i++)
        strokes[i] = curve_box(&page->strokes.at[i].shape);
    for (int i = 0; i < text.count; i++)
        components[i] = text.at[i].box;
    return (lettered_scan){darkness, pen,
                           page,     box_index_build(memory, strokes, page->strokes.count),
                           text,     box_index_build(memory, components, text.count)};
}

static bool is_within(const text_row *row, vec2 point, double margin)
{
    double on = v2_dot(point, row->along), up = v2_cross(row->along, point);
    return on > row->span.low - margin && on < row->span.high + margin && up > row->band.low - margin &&
           up < row->band.high + margin;
}

static box2 box_of(const text_row *row, double margin)
{
    box2 box = box2_empty();
    for (int i = 0; i < 4; i++)
        box2_include(&box, v2_step(v2_scale(row->along, i % 2 ? row->span.low : row->span.high), v2_left(row->along),
                                   i / 2 ? row->band.low : row->band.high));
    return box_grown(box, margin);
}

static bool is_part_of_a_letter(const text_row *row, const flat_curve *shape)
{
    return curve_length(shape) < (shape->kind == FLAT_LINE ? 1 : PI) * LONGEST_STROKE * row->height &&
           is_within(row, shape->from, RIM) && is_within(row, shape->to, RIM) &&
           is_within(row, curve_point(shape, 0.5), RIM);
}

typedef struct {
    image pixels;
    vec2 corner;
} cutting;

/* With a rim of that many pixels. `darkness` is empty to wipe them. */
static void paint_runs(cutting cut, const component *patch, int rim, image darkness)
{
    int left = (int)cut.corner.x, top = (int)-cut.corner.y;
    EACH (pixel_run, run, patch->runs)
        for (int y = (int)greater(run->row - rim, top); y <= run->row + rim && y < top + cut.pixels.height; y++)
            for (int x = (int)greater(run->from - rim, left); x < run->to + rim && x < left + cut.pixels.width; x++)
                image_row(cut.pixels, y - top)[x - left] = image_at(darkness, (vec2){x, y});
}

static void wipe_along(cutting cut, const flat_curve *shape, double reach)
{
    for (int y = 0; y < cut.pixels.height; y++)
        for (int x = 0; x < cut.pixels.width; x++) {
            uint8_t *pixel = &image_row(cut.pixels, y)[x];
            *pixel =
                *pixel && curve_distance(shape, v2_add(cut.corner, (vec2){x + 0.5, -y - 0.5})) < reach ? 0 : *pixel;
        }
}

static bool has_component(const text_row *row, const component *patch)
{
    EACH (const component *, own, row->ink)
        if (*own == patch)
            return true;
    return false;
}

image row_ink(arena *memory, const lettered_scan *scan, const text_row *row, vec2 *corner)
{
    enum { PAPER = 12 };
    box2 box = box_of(row, 2 * RIM);
    cutting cut = {image_create(memory, (int)box_extent(box, AXIS_X) + 2, (int)box_extent(box, AXIS_Y) + 2),
                   {floor(box.low.x), ceil(box.high.y)}};
    for (int y = 0; y < cut.pixels.height; y++)
        for (int x = 0; x < cut.pixels.width; x++) {
            vec2 at = v2_add(cut.corner, (vec2){x + 0.5, -y - 0.5});
            uint8_t darkness = image_at(scan->darkness, (vec2){at.x, -at.y});
            image_row(cut.pixels, y)[x] = darkness > PAPER && is_within(row, at, RIM) ? darkness : 0;
        }
    int_list near = {0};
    box_index_find(memory, &scan->strokes, box, scan->pen, &near);
    EACH (int, index, near)
        if (!is_part_of_a_letter(row, &scan->page->strokes.at[*index].shape))
            wipe_along(cut, &scan->page->strokes.at[*index].shape, scan->pen / 2 + RIM);
    box_index_find(memory, &scan->components, box, 0, &near);
    EACH (int, index, near)
        if (!has_component(row, &scan->text.at[*index]))
            paint_runs(cut, &scan->text.at[*index], 1, (image){0});
    EACH (const component *, patch, row->ink)
        paint_runs(cut, *patch, 0, scan->darkness);
    *corner = cut.corner;
    return cut.pixels;
}

void row_mark_strokes(arena *memory, const lettered_scan *scan, const text_row *row, bool *is_lettering)
{
    int_list near = {0};
    box_index_find(memory, &scan->strokes, box_of(row, 0), 0, &near);
    EACH (int, index, near)
        is_lettering[*index] |= is_part_of_a_letter(row, &scan->page->strokes.at[*index].shape);
}

void row_keep_outlines(arena *memory, const text_row *row, sheet *page)
{
    EACH (const component *, patch, row->ink) {
        arena *scratch = arena_child(memory);
        box2 box = box_grown((*patch)->box, 1);
        image own = image_create(scratch, (int)box_extent(box, AXIS_X), (int)box_extent(box, AXIS_Y));
        EACH (pixel_run, run, (*patch)->runs)
            memset(image_row(own, run->row + (int)box.high.y) + run->from - (int)box.low.x, 1,
                   (size_t)(run->to - run->from));
        outline_list loops = outlines_trace(scratch, own, OUTLINE_SPACING, 1);
        sheet_area area = {loops.at, loops.count, 0};
        homography to_sheet = {{{1, 0, box.low.x}, {0, -1, box.high.y}, {0, 0, 1}}};
        sheet_area placed = areas_mapped(memory, (sheet_areas){&area, 1, 1}, to_sheet).at[0];
        if (placed.count)
            PUSH(memory, page->marks, placed);
        arena_destroy(scratch);
    }
}
