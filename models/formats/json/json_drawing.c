/* The section `drawing`. */
#include <limits.h>

#include "models/formats/json/json_sections.h"

static const char *const KINDS[] = {"visible", "wireframe", "dashed"};
static const char *const UNITS[] = {"pixel", "millimetre"};
static const char *const STYLES[] = {"solid", "dashed"};

/* The width of a line or the hand's noise is never more pixels than this. */
static const double WIDEST = 1e6;

static json_t *homography_json(homography map)
{
    json_t *array = json_array();
    for (int row = 0; row < 3; row++)
        array_append(&array, json_pack("[fff]", map.rows[row][0], map.rows[row][1], map.rows[row][2]));
    return array;
}

json_t *drawing_json(const model *part)
{
    const drawing *graph = &part->read.neat;
    json_t *lines = json_array(), *strays = json_array();
    EACH (drawn_line, line, graph->lines)
        array_append(&lines, json_pack("{s[ii] ss ss? si so}", "ends", line->ends[0], line->ends[1], "style",
                                       STYLES[line->style], "direction",
                                       line->axis == AXIS_NONE ? NULL : AXIS_NAMES[line->axis], "stroke", line->stroke,
                                       "width", rounded_json(line->width * part->pixels, 1e2)));
    EACH (segment, stray, graph->strays)
        array_append(&strays, json_pack("[oo]", pixel_json(part, stray->from), pixel_json(part, stray->to)));
    return json_pack("{ss? ss s[ii] so so so so so so so so sb}", "kind",
                     part->face_count && !part->from_sheet ? KINDS[part->read.kind] : NULL, "unit",
                     UNITS[part->is_measured], "picture", part->picture.width, part->picture.height, "page_to_picture",
                     homography_json(part->to_picture), "slop", rounded_json(graph->hand_noise * part->pixels, 1e2),
                     "vertices", pixels_json(part, graph->vertices), "drawn_at",
                     pixels_json(part, part->read.drawn.vertices), "lines", lines, "strays", strays, "curves",
                     marks_json(part), "dimensions", figures_json(part), "ruled", part->is_ruled);
}

void read_drawing_page(field section, model *part)
{
    field size = field_member(&section, "picture"), rows = field_member(&section, "page_to_picture");
    field unit = field_member(&section, "unit");
    part->is_measured = unit.value && field_choice(unit, UNITS, COUNT_OF(UNITS));
    field_count(size, 2, 2);
    part->picture.width = field_integer(field_item(&size, 0), 0, INT_MAX);
    part->picture.height = field_integer(field_item(&size, 1), 0, INT_MAX);
    homography map;
    field_count(rows, 3, 3);
    for (int row = 0; row < 3; row++)
        field_numbers(field_item(&rows, row), map.rows[row], 3);
    model_set_page(part, map);
    if (!isnormal(part->pixels) || !isnormal(homography_after(homography_inverse(map), map).rows[2][2]))
        field_fail(rows, "does not map the page onto the picture");
}

static drawn_line read_line(field item, const model *part)
{
    field ends = field_member(&item, "ends"), direction = field_member(&item, "direction");
    drawn_line line = {0};
    field_count(ends, 2, 2);
    for (int end = 0; end < 2; end++)
        line.ends[end] = field_index(field_item(&ends, end), part->read.neat.vertices.count, "vertices");
    line.style = (line_style)field_choice(field_member(&item, "style"), STYLES, COUNT_OF(STYLES));
    line.axis = field_is_null(direction) ? AXIS_NONE : field_choice(direction, AXIS_NAMES, AXES);
    line.stroke = field_integer(field_member(&item, "stroke"), INT_MIN, INT_MAX);
    line.width = field_between(field_member(&item, "width"), 0, WIDEST) / part->pixels;
    return line;
}

drawing_kind read_drawing_kind(field section)
{
    field kind = field_member(&section, "kind");
    return field_is_null(kind) ? DRAWN_VISIBLE : (drawing_kind)field_choice(kind, KINDS, COUNT_OF(KINDS));
}

void read_drawing(field root, model *part)
{
    field section = field_member(&root, "drawing");
    field lines = field_member(&section, "lines"), strays = field_member(&section, "strays");
    field drawn_at = field_member(&section, "drawn_at");
    drawing *graph = &part->read.neat;
    read_drawing_page(section, part);
    part->read.kind = read_drawing_kind(section);
    part->read.back_assumed = part->read.kind == DRAWN_VISIBLE;
    graph->hand_noise = field_between(field_member(&section, "slop"), 0, WIDEST) / part->pixels;
    graph->vertices = field_pixels(field_member(&section, "vertices"), part);
    EACH_ITEM (item, lines, MOST_ITEMS)
        PUSH(root.memory, graph->lines, read_line(item, part));
    EACH (drawn_line, line, graph->lines)
        graph->pen += line->width / graph->lines.count;
    EACH_ITEM (item, strays, MOST_ITEMS) {
        field_count(item, 2, 2);
        vec2 from = field_pixel(field_item(&item, 0), part);
        PUSH(root.memory, graph->strays, (segment){from, field_pixel(field_item(&item, 1), part)});
    }
    part->read.drawn = drawing_copy(root.memory, graph);
    field_count(drawn_at, graph->vertices.count, graph->vertices.count);
    part->read.drawn.vertices = field_pixels(drawn_at, part);
    part->read.marks = read_marks(field_member(&section, "curves"), part);
    read_figures(section, part);
}
