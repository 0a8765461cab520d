/* The section `orthographic`: a sheet as it was drawn, and its views. */
#include "models/formats/json/json_curve.h"
#include "models/formats/json/json_sections.h"

static const char *const FORMS[] = {[FORM_VIEWS] = "views", [FORM_PLATE] = "plate", [FORM_TURNED] = "turned"};
static const char *const ANGLES[] = {[ANGLE_UNSTATED] = "unstated", [ANGLE_FIRST] = "first", [ANGLE_THIRD] = "third"};
static const char *const PATTERNS[] = {
    [PATTERN_SOLID] = "solid", [PATTERN_DASHED] = "dashed", [PATTERN_CHAIN] = "chain"};
static const char *const ROLES[] = {
    [ROLE_UNKNOWN] = "unknown",     [ROLE_PART] = "part",         [ROLE_CENTRE] = "centre",
    [ROLE_DIMENSION] = "dimension", [ROLE_HATCHING] = "hatching", [ROLE_CUTTING_PLANE] = "cutting_plane",
    [ROLE_THREAD] = "thread",       [ROLE_FRAME] = "frame",       [ROLE_NOTE] = "note",
    [ROLE_ASIDE] = "aside"};

/* No length in millimetres, and no scale, is greater. */
static const double GREATEST = 1e9;

json_t *view_line_json(const view_line *line)
{
    return objects_joined(curve_json(&line->shape), json_pack("{sb}", "hidden", line->hidden));
}

static json_t *auxiliary_json(const ortho_view *view)
{
    return view->turn == 0 ? json_null()
                           : json_pack("{sf ss}", "turn", view->turn / DEGREE, "axis", AXIS_NAMES[view->turn_axis]);
}

static json_t *view_json(const ortho_view *view)
{
    json_t *lines = json_array(), *centre_lines = json_array(), *to_sheet = json_array();
    EACH (view_line, line, view->lines)
        array_append(&lines, view_line_json(line));
    EACH (segment, line, view->centre_lines)
        array_append(&centre_lines, json_pack("[oo]", flat_point_json(line->from), flat_point_json(line->to)));
    for (int row = 0; row < 2; row++) {
        const double *numbers = view->to_sheet.rows[row];
        array_append(&to_sheet, vector_json((vec3){{numbers[0], numbers[1], numbers[2]}}));
    }
    return json_pack("{ss so sb sb so so so}", "side", view_side_name(view->side), "auxiliary", auxiliary_json(view),
                     "partial", view->is_partial, "section", view->is_section, "to_sheet", to_sheet, "lines", lines,
                     "centre_lines", centre_lines);
}

static json_t *views_json(const view_set *set)
{
    json_t *views = json_array(), *threads = json_array();
    EACH (ortho_view, view, set->views)
        array_append(&views, objects_joined(view_json(view), view_notes_json(set, (int)(view - set->views.at))));
    EACH (view_thread, thread, set->threads)
        array_append(&threads, json_pack("{si so so ss?}", "view", thread->view, "at", flat_point_json(thread->at),
                                         "diameter", length_json(thread->diameter), "callout", thread->callout));
    return json_pack("{ss ss sb so so so so so so}", "form", FORMS[set->form], "angle", ANGLES[set->angle], "traced",
                     set->is_traced, "thickness", length_json(set->thickness), "noise", length_json(set->noise),
                     "views", views, "threads", threads, "notes", shape_notes_json(set->notes), "estimated",
                     estimates_json(set));
}

static json_t *segment_json(segment line)
{
    return json_pack("[oo]", flat_point_json(line.from), flat_point_json(line.to));
}

static json_t *drawn_dimensions_json(const sheet *page)
{
    json_t *list = json_array();
    EACH (drawn_dimension, drawn, page->drawn_dimensions)
        array_append(&list, json_pack("{so so so sb}", "measured", segment_json(drawn->measured), "line",
                                      segment_json(drawn->line), "figure", flat_point_json(drawn->figure),
                                      "across_circle", drawn->is_across_circle));
    return list;
}

static json_t *page_json(const sheet *page)
{
    json_t *strokes = json_array(), *texts = json_array();
    EACH (sheet_stroke, stroke, page->strokes)
        array_append(&strokes, objects_joined(curve_json(&stroke->shape),
                                              json_pack("{ss ss}", "pattern", PATTERNS[stroke->pattern], "role",
                                                        ROLES[stroke->role])));
    EACH (sheet_text, text, page->texts)
        array_append(&texts,
                     json_pack("{ss so so so so sb}", "text", text->text, "centre", flat_point_json(text->centre),
                               "width", length_json(text->width), "height", length_json(text->height), "angle",
                               rounded_json(text->angle / DEGREE, 1e6), "outlined", text->is_outlined));
    return json_pack("{so so so so so}", "strokes", strokes, "dimensions", drawn_dimensions_json(page), "texts", texts,
                     "fills", areas_json(page->fills), "hatches", areas_json(page->hatches));
}

json_t *orthographic_json(const sheet_reading *read)
{
    if (!read)
        return json_null();
    return objects_joined(
        objects_joined(views_json(&read->views), json_pack("{sf so}", "plot_scale", read->plot_scale, "annotations",
                                                           written_json(read->written))),
        page_json(&read->page));
}

view_line read_view_line(field at)
{
    flat_curve shape = read_curve(at);
    return (view_line){shape, field_bool(field_member(&at, "hidden"))};
}

static double read_length(const field *holder, const char *key)
{
    return field_between(field_member(holder, key), 0, GREATEST);
}

/* Earlier files have neither field. */
static void read_auxiliary(field item, ortho_view *view)
{
    field turned = field_member(&item, "auxiliary"), partial = field_member(&item, "partial");
    view->is_partial = field_is_given(partial) && field_bool(partial);
    if (!field_is_given(turned))
        return;
    view->turn = field_between(field_member(&turned, "turn"), -180, 180) * DEGREE;
    view->turn_axis = field_choice(field_member(&turned, "axis"), AXIS_NAMES, AXES);
}

static segment read_segment(field pair)
{
    field_count(pair, 2, 2);
    vec2 from = read_flat_point(field_item(&pair, 0));
    return (segment){from, read_flat_point(field_item(&pair, 1))};
}

static ortho_view read_view(field item)
{
    const char *sides[VIEW_SIDES];
    for (int side = 0; side < VIEW_SIDES; side++)
        sides[side] = view_side_name((view_side)side);
    field rows = field_member(&item, "to_sheet"), lines = field_member(&item, "lines");
    field centre_lines = field_member(&item, "centre_lines");
    ortho_view view = {.to_sheet = homography_scaling(1, 1)};
    view.side = (view_side)field_choice(field_member(&item, "side"), sides, VIEW_SIDES);
    view.is_section = field_bool(field_member(&item, "section"));
    read_auxiliary(item, &view);
    for (int row = 0, count = field_count(rows, 2, 2); row < count; row++)
        field_numbers(field_item(&rows, row), view.to_sheet.rows[row], 3);
    EACH_ITEM (line, lines, MOST_ITEMS)
        PUSH(item.memory, view.lines, read_view_line(line));
    EACH_ITEM (line, centre_lines, MOST_ITEMS)
        PUSH(item.memory, view.centre_lines, read_segment(line));
    return view;
}

static view_set read_views(field section)
{
    field views = field_member(&section, "views"), threads = field_member(&section, "threads");
    view_set set = {.form = (views_form)field_choice(field_member(&section, "form"), FORMS, COUNT_OF(FORMS))};
    set.angle = (projection_angle)field_choice(field_member(&section, "angle"), ANGLES, COUNT_OF(ANGLES));
    set.thickness = read_length(&section, "thickness");
    set.noise = read_length(&section, "noise");
    set.is_traced = field_member(&section, "traced").value && field_bool(field_member(&section, "traced"));
    EACH_ITEM (item, views, MOST_ITEMS) {
        PUSH(section.memory, set.views, read_view(item));
        read_view_notes(item, &set);
    }
    EACH_ITEM (item, threads, MOST_ITEMS) {
        view_thread thread = {.view = field_index(field_member(&item, "view"), set.views.count, "views")};
        thread.at = read_flat_point(field_member(&item, "at"));
        thread.diameter = read_length(&item, "diameter");
        thread.callout = field_optional_text(field_member(&item, "callout"));
        PUSH(section.memory, set.threads, thread);
    }
    read_estimates(field_member(&section, "estimated"), &set);
    set.notes = read_shape_notes(field_member(&section, "notes"), &set);
    return set;
}

/* Earlier files have none. */
static void read_drawn_dimensions(field list, sheet *page)
{
    if (!field_is_given(list))
        return;
    EACH_ITEM (item, list, MOST_FLAT_ITEMS) {
        drawn_dimension drawn = {.measured = read_segment(field_member(&item, "measured"))};
        drawn.line = read_segment(field_member(&item, "line"));
        drawn.figure = read_flat_point(field_member(&item, "figure"));
        drawn.is_across_circle = field_bool(field_member(&item, "across_circle"));
        PUSH(list.memory, page->drawn_dimensions, drawn);
    }
}

static sheet read_page(field section)
{
    field strokes = field_member(&section, "strokes"), texts = field_member(&section, "texts");
    sheet page = {.millimetres = 1};
    EACH_ITEM (item, strokes, MOST_FLAT_ITEMS) {
        sheet_stroke stroke = {.shape = read_curve(item)};
        stroke.pattern = (line_pattern)field_choice(field_member(&item, "pattern"), PATTERNS, COUNT_OF(PATTERNS));
        stroke.role = (stroke_role)field_choice(field_member(&item, "role"), ROLES, COUNT_OF(ROLES));
        PUSH(section.memory, page.strokes, stroke);
    }
    EACH_ITEM (item, texts, MOST_FLAT_ITEMS) {
        sheet_text text = {.text = field_text(field_member(&item, "text"))};
        text.centre = read_flat_point(field_member(&item, "centre"));
        text.width = field_number(field_member(&item, "width"));
        text.height = field_number(field_member(&item, "height"));
        text.angle = field_number(field_member(&item, "angle")) * DEGREE;
        text.is_outlined =
            field_is_given(field_member(&item, "outlined")) && field_bool(field_member(&item, "outlined"));
        PUSH(section.memory, page.texts, text);
    }
    read_drawn_dimensions(field_member(&section, "dimensions"), &page);
    page.fills = read_areas(field_member(&section, "fills"));
    page.hatches = read_areas(field_member(&section, "hatches"));
    return page;
}

void read_orthographic(field root, model *part)
{
    field section = field_member(&root, "orthographic");
    if (!field_is_given(section))
        return;
    sheet_reading *read = NEW(root.memory, sheet_reading, 1);
    read->views = read_views(section);
    read->plot_scale = read_length(&section, "plot_scale");
    read->page = read_page(section);
    read->written = read_written(field_member(&section, "annotations"));
    part->from_sheet = read;
}
