/* DXF's hatches and filled quadrilaterals. */
#include "models/formats/dxf/dxf_entities.h"

enum { KNOT = 40, AXIS_RATIO = 40, WEIGHT = 42, END_ANGLE = 51, IS_FILLED = 70, EDGE_TYPE = 72, ANTICLOCKWISE = 73 };
enum { HATCH_STYLE = 75, PATH_COUNT = 91, PATH_TYPE = 92, SPLINE_DEGREE = 94, POLYLINE_PATH = 2, TEXT_BOX_PATH = 8 };
enum { EDGE_LINE = 1, EDGE_CIRCLE, EDGE_ELLIPSE, EDGE_SPLINE };

/* Cuts the next run of groups that starts with `code` off the front of `*rest`. It is empty if there is none. */
static dxf_record take_run(dxf_record *rest, int code)
{
    dxf_record run = dxf_rest(*rest, dxf_find(*rest, code));
    if (!run.count)
        return run;
    *rest = dxf_rest(run, dxf_find(dxf_rest(run, run.at + 1), code));
    run.count -= rest->count;
    return run;
}

/* The angles of a clockwise edge are themselves measured clockwise. An ellipse's are true angles at its centre. */
static flat_curve arc_edge(dxf_record edge, vec2 major, double ratio)
{
    double start = dxf_number(edge, DXF_ANGLE, 0) * DEGREE, end = dxf_number(edge, END_ANGLE, 360) * DEGREE;
    double sense = dxf_integer(edge, ANTICLOCKWISE, 1) ? 1 : -1;
    double first = atan2(sin(start), ratio * cos(start)), last = atan2(sin(end), ratio * cos(end));
    double turn = fmod(last - first + 2 * PI, 2 * PI);
    ellipse oval = {v3_plan(dxf_point(edge, DXF_POINT)), major, v2_scale(v2_left(major), sense * ratio)};
    return curve_ellipse(oval, first, turn < DEGREE && fabs(end - start) > PI ? 2 * PI : turn);
}

static void add_edge(const dxf_pen *pen, dxf_record edge, flat_curves *loop)
{
    int type = dxf_integer(edge, EDGE_TYPE, 0);
    vec2 second = v3_plan(dxf_point(edge, DXF_SECOND_POINT));
    if (type == EDGE_LINE)
        PUSH(pen->scratch, *loop, curve_line(v3_plan(dxf_point(edge, DXF_POINT)), second));
    if (type == EDGE_CIRCLE)
        PUSH(pen->scratch, *loop, arc_edge(edge, (vec2){dxf_number(edge, DXF_SIZE, 0), 0}, 1));
    if (type == EDGE_ELLIPSE)
        PUSH(pen->scratch, *loop, arc_edge(edge, second, dxf_number(edge, AXIS_RATIO, 1)));
    if (type != EDGE_SPLINE)
        return;
    spline curve = {.degree = dxf_integer(edge, SPLINE_DEGREE, 3),
                    .knots = dxf_numbers(pen->scratch, edge, KNOT),
                    .weights = dxf_numbers(pen->scratch, edge, WEIGHT)};
    vec3_list controls = dxf_points(pen->scratch, edge, DXF_POINT);
    EACH (vec3, control, controls)
        PUSH(pen->scratch, curve.controls, v3_plan(*control));
    dxf_trace_spline(pen, &curve, loop);
}

static flat_curves loop_of(const dxf_pen *pen, dxf_record path)
{
    if (dxf_integer(path, PATH_TYPE, 0) & POLYLINE_PATH)
        return dxf_bulging_sides(pen->scratch, path, true);
    flat_curves loop = {0};
    for (dxf_record edge; (edge = take_run(&path, EDGE_TYPE)).count;)
        add_edge(pen, edge, &loop);
    return loop;
}

void dxf_draw_hatch(const dxf_pen *pen, const dxf_entity *entity)
{
    dxf_record record = entity->head, paths = dxf_rest(record, dxf_find(record, PATH_COUNT));
    paths.count -= dxf_rest(paths, dxf_find(paths, HATCH_STYLE)).count;
    homography map = placement_plan(dxf_object_place(pen, record), dxf_point(record, DXF_POINT).at[AXIS_Z]);
    sheet_area area = {0};
    for (dxf_record path; (path = take_run(&paths, PATH_TYPE)).count;)
        if (!(dxf_integer(path, PATH_TYPE, 0) & TEXT_BOX_PATH))
            builder_add_loop(pen->builder, &area, loop_of(pen, path), map);
    sheet_areas *areas = dxf_integer(record, IS_FILLED, 0) ? &pen->builder->page.fills : &pen->builder->page.hatches;
    if (area.count)
        PUSH(pen->builder->memory, *areas, area);
}

/* The corners come in zigzag order, and a triangle may leave out the fourth. */
void dxf_draw_solid(const dxf_pen *pen, const dxf_entity *entity)
{
    dxf_record record = entity->head;
    int order[] = {0, 1, dxf_find(record, DXF_POINT + 3) ? 3 : 2, 2, 0};
    flat_curves loop = {0};
    for (int i = 0; i < 4; i++)
        PUSH(pen->scratch, loop,
             curve_line(v3_plan(dxf_point(record, DXF_POINT + order[i])),
                        v3_plan(dxf_point(record, DXF_POINT + order[i + 1]))));
    sheet_area area = {0};
    builder_add_loop(pen->builder, &area, loop,
                     placement_plan(dxf_object_place(pen, record), dxf_point(record, DXF_POINT).at[AXIS_Z]));
    if (area.count)
        PUSH(pen->builder->memory, pen->builder->page.fills, area);
}
