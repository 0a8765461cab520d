#include "models/formats/json/json_curve.h"

static const char *const KINDS[] = {
    [FLAT_LINE] = "line", [FLAT_CIRCLE] = "circle", [FLAT_ELLIPSE] = "ellipse", [FLAT_FREE] = "free"};
/* In millimetres. */
static const double GREATEST_RADIUS = 1e9;

json_t *flat_point_json(vec2 point)
{
    return json_pack("[oo]", length_json(point.x), length_json(point.y));
}

static json_t *points_json(vec2_list points)
{
    json_t *array = json_array();
    EACH (vec2, point, points)
        array_append(&array, flat_point_json(*point));
    return array;
}

json_t *curve_json(const flat_curve *curve)
{
    const char *kind = KINDS[curve->kind];
    if (curve->kind == FLAT_LINE)
        return json_pack("{ss so so}", "kind", kind, "from", flat_point_json(curve->from), "to",
                         flat_point_json(curve->to));
    if (curve->kind == FLAT_FREE)
        return json_pack("{ss so}", "kind", kind, "points", points_json(curve->points));
    json_t *arc = json_pack("{ss so so so}", "kind", kind, "centre", flat_point_json(curve->oval.centre), "start",
                            rounded_json(curve->start / DEGREE, 1e9), "turn", rounded_json(curve->turn / DEGREE, 1e9));
    if (curve->kind == FLAT_CIRCLE)
        return objects_joined(arc, json_pack("{so}", "radius", length_json(curve_radius(curve))));
    return objects_joined(
        arc, json_pack("{so so}", "u", flat_point_json(curve->oval.u), "v", flat_point_json(curve->oval.v)));
}

json_t *areas_json(sheet_areas areas)
{
    json_t *array = json_array();
    EACH (sheet_area, area, areas) {
        json_t *loops = json_array();
        EACH (vec2_list, loop, *area)
            array_append(&loops, points_json(*loop));
        array_append(&array, loops);
    }
    return array;
}

vec2 read_flat_point(field at)
{
    double numbers[2];
    field_numbers(at, numbers, 2);
    return (vec2){numbers[0], numbers[1]};
}

static vec2_list read_points(field array, int least)
{
    vec2_list points = {0};
    field_count(array, least, MOST_FLAT_ITEMS);
    EACH_ITEM (item, array, MOST_FLAT_ITEMS)
        PUSH(array.memory, points, read_flat_point(item));
    return points;
}

flat_curve read_curve(field holder)
{
    flat_kind kind = (flat_kind)field_choice(field_member(&holder, "kind"), KINDS, COUNT_OF(KINDS));
    if (kind == FLAT_LINE) {
        vec2 from = read_flat_point(field_member(&holder, "from"));
        return curve_line(from, read_flat_point(field_member(&holder, "to")));
    }
    if (kind == FLAT_FREE)
        return curve_free(read_points(field_member(&holder, "points"), 2));
    ellipse oval = {.centre = read_flat_point(field_member(&holder, "centre"))};
    double start = field_number(field_member(&holder, "start")) * DEGREE;
    double turn = field_between(field_member(&holder, "turn"), 0, 360) * DEGREE;
    if (kind == FLAT_CIRCLE)
        return curve_circle(oval.centre, field_between(field_member(&holder, "radius"), 0, GREATEST_RADIUS), start,
                            turn);
    oval.u = read_flat_point(field_member(&holder, "u"));
    oval.v = read_flat_point(field_member(&holder, "v"));
    return curve_ellipse(oval, start, turn);
}

sheet_areas read_areas(field array)
{
    sheet_areas areas = {0};
    EACH_ITEM (item, array, MOST_FLAT_ITEMS) {
        sheet_area area = {0};
        EACH_ITEM (loop, item, MOST_FLAT_ITEMS)
            PUSH(array.memory, area, read_points(loop, 0));
        PUSH(array.memory, areas, area);
    }
    return areas;
}

json_t *box_json(box2 box)
{
    return json_pack("[oo]", flat_point_json(box.low), flat_point_json(box.high));
}

box2 read_box(field pair)
{
    field_count(pair, 2, 2);
    vec2 low = read_flat_point(field_item(&pair, 0));
    return (box2){low, read_flat_point(field_item(&pair, 1))};
}
