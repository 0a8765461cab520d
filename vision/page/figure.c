#include "vision/page/figure.h"

#include "models/base/ranking.h"
#include "models/geometry/boxes.h"
#include "models/geometry/ellipse.h"
#include "vision/page/filters.h"
#include "vision/page/neighbours.h"
#include "vision/page/tints.h"

/* The long side, in cells, of the coarse map on which ink is clustered. */
enum { MAP_SIDE = 450 };
/* Most of a page is blank, and is passed over this many pixels at a time. */
enum { RUN = 128 };
/* As shares of the page's long side: marks smaller than a speck start no cluster, and a cluster reaches out
 * by this much on each side to bridge gaps. */
static const double SPECK = 0.035, CLUSTER_REACH = 0.012;
/* The least of a written figure, likewise. */
static const double SMALLEST_FIGURE = 0.009;
/* A frame spans this share of the page, is this share of it wide, and has less than this share of its ink inside. */
static const double FRAME_SPAN = 0.6, FRAME_WIDTH = 0.04, FRAME_CLUTTER = 0.04;
/* An oval's hull has at least this many corners, and strays from an ellipse by less than this share of its radius. */
enum { FEWEST_OVAL_CORNERS = 16 };
static const double OVAL_MISS = 0.1;
/* Strokes are traced at about this width, in pixels, unless that takes the figure's diagonal out of range. */
static const double TRACED_PEN = 3.6, LEAST_DIAGONAL = 500, GREATEST_DIAGONAL = 3000;
/* A stroke's edge lies where its darkness has fallen to this share of its ridge. */
static const double EDGE_LEVEL = 0.5;

typedef struct {
    image cells; /* 1 where a cell holds firm ink */
    int step;    /* pixels to a cell's side */
} ink_map;

static int map_step(image page)
{
    return (image_long_side(page) + MAP_SIDE - 1) / MAP_SIDE;
}

static uint8_t darkest_of(const uint8_t *pixels, int count)
{
    uint8_t darkest = 0;
    for (int i = 0; i < count; i++)
        darkest = pixels[i] > darkest ? pixels[i] : darkest;
    return darkest;
}

static ink_map map_ink(arena *memory, const page_ink *page)
{
    image darkness = page->darkness;
    int step = map_step(darkness);
    image cells = image_create(memory, (darkness.width + step - 1) / step, (darkness.height + step - 1) / step);
    for (int y = 0; y < darkness.height; y++) {
        const uint8_t *row = image_row(darkness, y);
        for (int start = 0; start < darkness.width; start += RUN) {
            int end = start + RUN < darkness.width ? start + RUN : darkness.width;
            if (darkest_of(row + start, end - start) <= page->firm)
                continue;
            for (int x = start; x < end; x++)
                if (row[x] > page->firm)
                    image_row(cells, y / step)[x / step] = 1;
        }
    }
    return (ink_map){cells, step};
}

/* The centres of the inked cells in each blob of `joined`, which covers them all. */
static vec2_list *cells_by_blob(arena *memory, image cells, labelled_image joined)
{
    vec2_list *members = NEW(memory, vec2_list, joined.count);
    for (int y = 0; y < cells.height; y++)
        for (int x = 0; x < cells.width; x++)
            if (image_row(cells, y)[x])
                PUSH(memory, members[joined.labels[y * cells.width + x]], (vec2){x + 0.5, y + 0.5});
    return members;
}

/* Returns the connected marks that are left. */
static cell_groups erase_specks(arena *memory, image cells, double speck)
{
    labelled_image marks = image_components(memory, image_filtered(memory, cells, CV_FILTER_DILATE, 1));
    const vec2_list *members = cells_by_blob(memory, cells, marks);
    cell_groups kept = {0};
    for (int mark = 1; mark < marks.count; mark++) {
        box2 box = box2_around(members[mark].at, members[mark].count);
        if (v2_distance(box.low, box.high) >= speck * image_long_side(cells))
            PUSH(memory, kept, members[mark]);
        else
            EACH (vec2, cell, members[mark])
                image_row(cells, (int)cell->y)[(int)cell->x] = 0;
    }
    return kept;
}

static bool is_oval(vec2_list hull)
{
    ellipse oval;
    if (hull.count < FEWEST_OVAL_CORNERS || !ellipse_fit(hull, &oval))
        return false;
    for (int i = 0; i < hull.count; i++) {
        vec2 middle = v2_mix(hull.at[i], hull.at[(i + 1) % hull.count], 0.5);
        if (fabs(v2_length(ellipse_unmapped(oval, v2_sub(middle, oval.centre))) - 1) > OVAL_MISS)
            return false;
    }
    return true;
}

/* The frame of a board or a sheet, or the shadow along an edge, spans the page and has nothing but its rim. An oval
 * that does so is the outline of a ring. */
static bool is_frame(vec2_list cells, vec2_list hull, image map)
{
    box2 box = box2_around(hull.at, hull.count);
    if (greater((box.high.x - box.low.x) / map.width, (box.high.y - box.low.y) / map.height) < FRAME_SPAN)
        return false;
    int inner = 0;
    EACH (vec2, cell, cells)
        inner += polygon_rim_distance(hull, *cell) > FRAME_WIDTH * image_long_side(map);
    return inner < FRAME_CLUTTER * cells.count && !is_oval(hull);
}

static bool lies_in_another(figure_places larger, vec2_list hull)
{
    box2 box = box2_around(hull.at, hull.count);
    EACH (vec2_list, other, larger)
        if (polygon_contains(*other, v2_mix(box.low, box.high, 0.5)))
            return true;
    return false;
}

static cell_groups group_marks(arena *memory, ink_map map, cell_groups marks)
{
    double reach = CLUSTER_REACH * image_long_side(map.cells);
    labelled_image clusters = image_components(memory, image_filtered(memory, map.cells, CV_FILTER_DILATE, reach));
    cell_groups *own = NEW(memory, cell_groups, clusters.count), groups = {0};
    EACH (vec2_list, mark, marks)
        if (mark->count)
            PUSH(memory, own[clusters.labels[(int)mark->at->y * map.cells.width + (int)mark->at->x]], *mark);
    for (int cluster = 1; cluster < clusters.count; cluster++)
        neighbours_part(memory, own[cluster], &groups);
    return groups;
}

static figure_places find_clusters(arena *memory, ink_map map, cell_groups marks)
{
    cell_groups clusters = group_marks(memory, map, marks);
    vec2_list *hulls = NEW(memory, vec2_list, clusters.count);
    ranking areas = {0};
    for (int cluster = 0; cluster < clusters.count; cluster++) {
        hulls[cluster] = convex_hull(memory, clusters.at[cluster]);
        if (polygon_area(hulls[cluster]) > 0)
            PUSH(memory, areas, (rank){-polygon_area(hulls[cluster]), cluster});
    }
    ranking_sort(areas);
    figure_places places = {0};
    for (int i = 0; i < areas.count; i++) {
        int cluster = areas.at[i].index;
        bool is_last_hope = !places.count && i == areas.count - 1;
        if (!lies_in_another(places, hulls[cluster]) &&
            (is_last_hope || !is_frame(clusters.at[cluster], hulls[cluster], map.cells)))
            PUSH(memory, places, hulls[cluster]);
    }
    return places;
}

static image ink_mask(arena *memory, image darkness, int faint, double pen)
{
    image mask = image_filtered(memory, darkness, CV_FILTER_DILATE, greater(1, 0.7 * pen));
    uint8_t levels[256];
    for (int ridge = 0; ridge < 256; ridge++)
        levels[ridge] = (uint8_t)greater(faint, EDGE_LEVEL * ridge);
    for (size_t i = 0, area = image_area(mask); i < area; i++)
        mask.pixels[i] = darkness.pixels[i] > levels[mask.pixels[i]];
    return mask;
}

/* Long strokes have twice their area over their outline as their width. */
static double mean_width(image mask, double *length)
{
    size_t area = 0, steps = 1;
    for (int y = 1; y < mask.height; y++) {
        const uint8_t *row = image_row(mask, y), *above = image_row(mask, y - 1);
        for (int x = 1; x < mask.width; x++) {
            area += row[x];
            steps += (size_t)((row[x] ^ row[x - 1]) + (row[x] ^ above[x]));
        }
    }
    *length = (double)steps * PI / 4 / 2; /* a staircase is 4 / pi too long on average */
    return greater(1, (double)area / *length);
}

/* The hysteresis: faint marks count only where they touch firm ink. */
static void erase_faint_marks(arena *memory, image mask, image darkness, int firm)
{
    labelled_image marks = image_components(memory, mask);
    uint8_t *is_firm = NEW(memory, uint8_t, marks.count);
    size_t area = image_area(mask);
    for (size_t i = 0; i < area; i++)
        if (darkness.pixels[i] > firm && mask.pixels[i])
            is_firm[marks.labels[i]] = 1;
    for (size_t i = 0; i < area; i++)
        if (mask.pixels[i])
            mask.pixels[i] = is_firm[marks.labels[i]];
}

static box2 crop_box(box2 box, double margin, image page)
{
    return (box2){{floor(greater(0, box.low.x - margin)), floor(greater(0, box.low.y - margin))},
                  {ceil(lesser(page.width, box.high.x + margin)), ceil(lesser(page.height, box.high.y + margin))}};
}

figure figure_cut_out(arena *memory, const page_ink *page, vec2_list place)
{
    arena *scratch = arena_child(memory);
    box2 box = box2_around(place.at, place.count);
    vec2 centre = v2_mix(box.low, box.high, 0.5);
    double diagonal = v2_distance(box.low, box.high), margin = 2 * map_step(page->darkness) + 0.02 * diagonal;
    box2 area = crop_box(box, margin, page->darkness);
    image crop = image_cropped(scratch, page->darkness, area);
    image_clear_outside(crop, place, area.low, margin);
    image rough = ink_mask(scratch, crop, page->faint, 3);
    double length, pen = mean_width(rough, &length);
    if (tints_remove(scratch, crop, rough, pen, page->usual))
        pen = mean_width(ink_mask(scratch, crop, page->faint, 3), &length);
    double zoom = clamp(TRACED_PEN / pen, LEAST_DIAGONAL / diagonal, GREATEST_DIAGONAL / diagonal);
    image darkness = fabs(zoom - 1) < 0.25 ? crop : image_scaled(scratch, crop, zoom);
    zoom = (double)darkness.width / crop.width;
    darkness = image_filtered(memory, darkness, CV_FILTER_BLUR, 0.2 * pen * zoom); /* closes a pencil's grain */
    figure sketch = {.mask = ink_mask(memory, darkness, page->faint, pen * zoom),
                     .on_mask = {v2_scale(v2_sub(centre, area.low), zoom), diagonal * zoom},
                     .darkness = darkness};
    erase_faint_marks(scratch, sketch.mask, darkness, page->firm);
    sketch.pen = mean_width(sketch.mask, &length);
    sketch.ink_length = length / sketch.on_mask.diagonal;
    arena_destroy(scratch);
    return sketch;
}

figure_places figures_find(arena *memory, const page_ink *page)
{
    figure_places places = {0};
    if (page->blank)
        return places;
    arena *scratch = arena_child(memory);
    ink_map map = map_ink(scratch, page);
    figure_places on_map = find_clusters(scratch, map, erase_specks(scratch, map.cells, SPECK));
    EACH (vec2_list, hull, on_map) {
        DETACH(memory, *hull);
        EACH (vec2, corner, *hull)
            *corner = v2_scale(*corner, map.step);
        PUSH(memory, places, *hull);
    }
    arena_destroy(scratch);
    return places;
}

/* As a piece of a board's frame or of a table's edge does. */
static bool runs_off_the_page(vec2_list cells, vec2_list hull, image map)
{
    box2 box = box2_around(hull.at, hull.count), within = {{2, 2}, {map.width - 2, map.height - 2}};
    int inner = 0;
    EACH (vec2, cell, cells)
        inner += polygon_rim_distance(hull, *cell) > FRAME_WIDTH * image_long_side(map) / 2;
    return !box_holds(within, box, 0) && inner <= FRAME_CLUTTER * cells.count;
}

vec2_list figures_together(arena *memory, const page_ink *page)
{
    arena *scratch = arena_child(memory);
    ink_map map = map_ink(scratch, page);
    cell_groups marks = page->blank ? (cell_groups){0} : erase_specks(scratch, map.cells, SMALLEST_FIGURE);
    vec2_list corners = {0};
    EACH (vec2_list, mark, marks) {
        vec2_list hull = convex_hull(scratch, *mark);
        for (int i = 0, is_kept = !runs_off_the_page(*mark, hull, map.cells); i < hull.count && is_kept; i++)
            PUSH(scratch, corners, v2_scale(hull.at[i], map.step));
    }
    vec2_list place = corners.count > 2 ? convex_hull(memory, corners) : (vec2_list){0};
    arena_destroy(scratch);
    return place.count > 2 ? place : (vec2_list){0};
}

bool figure_has_ink(const figure *sketch, vec2 point)
{
    return image_at(sketch->mask, placement_to_pixels(sketch->on_mask, point));
}
