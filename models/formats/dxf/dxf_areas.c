/* DXF's hatches, filled quadrilaterals and wipeouts. */
#include "models/formats/dxf/dxf_entities.h"

enum { KNOT = 40, AXIS_RATIO = 40, WEIGHT = 42, END_ANGLE = 51, IS_FILLED = 70, EDGE_TYPE = 72, ANTICLOCKWISE = 73 };
enum { HATCH_STYLE = 75, PATH_COUNT = 91, PATH_TYPE = 92, SPLINE_DEGREE = 94, POLYLINE_PATH = 2, TEXT_BOX_PATH = 8 };
enum { PIXEL_UP = 12, OUTLINE_CORNER = 14 };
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
    bool is_whole = dxf_sweep(edge, DXF_ANGLE, END_ANGLE, DEGREE) == 2 * PI && fabs(end - start) > PI;
    ellipse oval = {v3_plan(dxf_point(edge, DXF_POINT)), major, v2_scale(v2_left(major), sense * ratio)};
    return curve_ellipse(oval, first, is_whole ? 2 * PI : fmod(last - first + 2 * PI, 2 * PI));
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

/* Colours stand for layers or pens, so all are ink. A dimension's arrowheads can be no plate. */
static void paint(const dxf_pen *pen, painted_loops loops, homography map, bool is_hatching)
{
    painted_shape style = {.layer = pen->style.layer,
                           .colour = TINT_BLACK,
                           .is_stroked = pen->style.role != ROLE_UNKNOWN,
                           .is_sheer = is_hatching};
    const painted_shape *shape = builder_add_shape(pen->builder, style, loops, map);
    sheet_areas *areas = is_hatching ? &pen->builder->page.hatches : &pen->builder->page.fills;
    if (shape)
        PUSH(pen->builder->memory, *areas, shape->area);
}

void dxf_draw_hatch(const dxf_pen *pen, const dxf_entity *entity)
{
    dxf_record record = entity->head, paths = dxf_rest(record, dxf_find(record, PATH_COUNT));
    paths.count -= dxf_rest(paths, dxf_find(paths, HATCH_STYLE)).count;
    painted_loops loops = {0};
    for (dxf_record path; (path = take_run(&paths, PATH_TYPE)).count;)
        if (!(dxf_integer(path, PATH_TYPE, 0) & TEXT_BOX_PATH))
            PUSH(pen->scratch, loops, (painted_loop){loop_of(pen, path), 1});
    paint(pen, loops, dxf_plane(pen, record, dxf_point(record, DXF_POINT).at[AXIS_Z]),
          !dxf_integer(record, IS_FILLED, 0));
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
    paint(pen, (painted_loops){&(painted_loop){loop, 1}, 1, 1},
          dxf_plane(pen, record, dxf_point(record, DXF_POINT).at[AXIS_Z]), false);
}

/* It is a blank picture of one pixel, whose outline is measured from its middle, downwards. */
void dxf_draw_wipeout(const dxf_pen *pen, const dxf_entity *entity)
{
    dxf_record record = entity->head;
    vec3 across = dxf_point(record, DXF_SECOND_POINT), up = dxf_point(record, PIXEL_UP);
    vec3 middle = v3_step(dxf_point(record, DXF_POINT), v3_add(across, up), 0.5);
    placement own = {middle, {across, v3_scale(up, -1)}};
    painted_loop rim = {dxf_polygon(pen->scratch, dxf_points(pen->scratch, record, OUTLINE_CORNER)), 1};
    builder_add_shape(pen->builder, (painted_shape){.colour = TINT_WHITE, .is_opaque = true},
                      (painted_loops){&rim, 1, 1}, placement_plan(placement_after(pen->place, own), 0));
}
