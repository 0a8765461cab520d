#include "models/formats/reader/backdrop.h"

#include "models/formats/reader/omit.h"

/* The roundness of a circle, and the share of its box that a backdrop fills. */
static const double ROUND = 0.97, BOX_FILLED = 0.9;
/* Shares of a panel's size. So long a line is of a drawing on it. So large a shape is a plate on it, and no hole. */
static const double LONG_LINE = 0.2, PLATE_ON_A_CARD = 0.35;

/* What is drawn over a shape. */
typedef struct {
    int shapes, round_shapes;
    bool has_strokes, has_long_line, has_colour, has_darker_plate, has_holed_shape;
} overlay;

static overlay overlay_of(const paint_map *map, int under)
{
    overlay found = {.has_strokes = map->builder->page.strokes.count > 0};
    tint own = map->shapes[under].colour;
    EACH (sheet_stroke, stroke, map->builder->page.strokes)
        found.has_long_line |= stroke_may_be_edge(stroke) && stroke->shape.kind == FLAT_LINE &&
                               curve_length(&stroke->shape) > LONG_LINE * box_diagonal(map->boxes[under]);
    for (int i = under + 1; i < map->count; i++) {
        const painted_shape *shape = &map->shapes[i];
        if (!shape->area.count)
            continue;
        bool is_round = shape->area.count == 1 && loop_roundness(shape->area.at[0]) > ROUND;
        bool is_darker = tint_darkness(shape->colour) > tint_darkness(own) + VISIBLE_CONTRAST &&
                         !tints_match(shape->colour, map->ground);
        found.shapes++;
        found.round_shapes += is_round;
        found.has_colour |= !tints_match(shape->colour, TINT_WHITE);
        found.has_holed_shape |= shape->area.count > 1;
        found.has_darker_plate |=
            is_darker && !is_round && map->sizes[i] > PLATE_ON_A_CARD * box_diagonal(map->boxes[under]);
    }
    return found;
}

static bool holds_all(const paint_map *map, int index)
{
    const painted_shape *shape = &map->shapes[index];
    box2 box = map->boxes[index];
    return shape->area.count == 1 && !shape->is_stroked && !shape->is_sheer &&
           (shape->covers_page || box_holds(box, map->ink, map->hair)) &&
           fabs(polygon_area(shape->area.at[0])) > BOX_FILLED * box_extent(box, AXIS_X) * box_extent(box, AXIS_Y);
}

/* A plate may fill its page too. It then has nothing on it but white holes. */
static bool is_backdrop(paint_map *map, int index)
{
    const painted_shape *shape = &map->shapes[index];
    if (!holds_all(map, index))
        return false;
    overlay over = overlay_of(map, index);
    bool is_pale = tint_darkness(shape->colour) < PALE_TINT;
    if (tints_match(shape->colour, map->ground))
        return over.has_strokes || over.shapes;
    if (!shape->covers_page)
        return is_pale && (over.has_long_line || over.has_darker_plate);
    if (over.has_strokes || over.has_colour || over.has_holed_shape)
        return true;
    if (over.shapes == 1 && !over.round_shapes)
        builder_omit(map->builder, "a fill covers the page, and was taken for a plate with a white opening; if it is "
                                   "a backdrop, delete it");
    return false;
}

/* White shapes on nothing are meant for a dark ground. */
void backdrop_find(paint_map *map)
{
    enum { MOST_BACKDROPS = 8 };
    for (int i = 0; i < map->count && i < MOST_BACKDROPS && is_backdrop(map, i); i++)
        paint_map_set_backdrop(map, i + 1, map->shapes[i].colour);
    bool is_all_white = !map->first && !map->builder->page.strokes.count && map->builder->painted.has_no_picture;
    for (int i = 0; i < map->count; i++)
        is_all_white &= tints_match(map->shapes[i].colour, TINT_WHITE);
    map->ground = is_all_white ? TINT_BLACK : map->ground;
}
