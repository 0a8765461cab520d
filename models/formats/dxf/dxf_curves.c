/* The shapes of DXF's lines, arcs, polylines and splines. */
#include "models/formats/dxf/dxf_entities.h"
#include "models/geometry/outline.h"

enum { ELEVATION = 38, KNOT = 40, WEIGHT = 41, BULGE = 42, END_ANGLE = 51, DEGREE_CODE = 71 };
enum { AXIS_RATIO = 40, START_PARAMETER = 41, END_PARAMETER = 42, START_HEADING = 12, END_HEADING = 13 };
enum { CLOSED = 1, IN_SPACE = 8, MESH = 16 | 64, FRAME_VERTEX = 16 };

/* A side that bulges less is straight. */
static const double LEAST_BULGE = 1e-7;
/* In radians: how far rounding may keep a whole turn from closing, and how far a writer may overshoot to be sure. */
static const double TURN_SLACK = 1e-6, MOST_ROUNDED = 0.005, OVERSHOOT = 1 * DEGREE;

/* Of an angle with a fraction; a whole number is exact. */
static double step_of(dxf_record record, int code)
{
    const dxf_group *group = dxf_find(record, code);
    return group && group->number.step < 1 ? group->number.step : 0;
}

double dxf_sweep(dxf_record record, int start_code, int end_code, double unit)
{
    double sweep = (dxf_number(record, end_code, 2 * PI / unit) - dxf_number(record, start_code, 0)) * unit;
    double step = greater(step_of(record, start_code), step_of(record, end_code)) * unit;
    double turn = fmod(sweep, 2 * PI);
    turn += turn < 0 ? 2 * PI : 0;
    bool is_over = sweep > PI && turn < OVERSHOOT;
    return is_over || turn < TURN_SLACK || turn > 2 * PI - clamp(1.01 * step, TURN_SLACK, MOST_ROUNDED) ? 2 * PI : turn;
}

flat_curves dxf_polygon(arena *memory, vec3_list corners)
{
    vec2_list flat = {0};
    for (int i = 0; i < corners.count; i++) {
        PUSH(memory, flat, v3_plan(corners.at[i]));
        if (corners.count == 2)
            PUSH(memory, flat, (vec2){corners.at[!i].at[AXIS_X], corners.at[i].at[AXIS_Y]});
    }
    flat_curves sides = {0};
    for (int i = 0; i < flat.count; i++)
        PUSH(memory, sides, curve_line(flat.at[i], flat.at[(i + 1) % flat.count]));
    return sides;
}

static flat_curves mapped(arena *memory, flat_curves curves, homography map)
{
    EACH (flat_curve, curve, curves)
        *curve = curve_mapped(memory, curve, map);
    return curves;
}

static flat_curves sides_of(arena *memory, outline corners, bool is_closed)
{
    flat_curves sides = {0};
    for (int i = 0; i < corners.count - !is_closed; i++) {
        segment chord = outline_chord(corners, i);
        if (fabs(corners.at[i].bulge) < LEAST_BULGE || segment_length(chord) == 0) {
            PUSH(memory, sides, curve_line(chord.from, chord.to));
        } else {
            circular_arc arc = outline_arc(corners, i);
            PUSH(memory, sides, curve_circle(arc.centre, arc.radius, arc.start, arc.turn));
        }
    }
    return sides;
}

flat_curves dxf_bulging_sides(arena *memory, dxf_record record, bool is_closed)
{
    outline corners = {0};
    for (const dxf_group *group = record.at; group < record.at + record.count; group++)
        if (group->code == DXF_POINT)
            PUSH(memory, corners, (outline_corner){.at.x = group->number.value});
        else if (corners.count && group->code == DXF_POINT + 10)
            corners.at[corners.count - 1].at.y = group->number.value;
        else if (corners.count && group->code == BULGE)
            corners.at[corners.count - 1].bulge = group->number.value;
    return sides_of(memory, corners, is_closed);
}

static flat_curves old_polyline(const dxf_pen *pen, const dxf_entity *entity)
{
    int flags = dxf_integer(entity->head, DXF_FLAGS, 0);
    if (flags & MESH)
        builder_omit(pen->builder, "a 3D mesh was not read");
    outline corners = {0};
    for (int i = 0; i < entity->part_count && !(flags & MESH); i++) {
        dxf_record vertex = entity->parts[i];
        vec3 at = dxf_point(vertex, DXF_POINT);
        if (!(dxf_integer(vertex, DXF_FLAGS, 0) & FRAME_VERTEX))
            PUSH(pen->scratch, corners,
                 flags & IN_SPACE ? (outline_corner){dxf_on_sheet(pen, at), 0}
                                  : (outline_corner){v3_plan(at), dxf_number(vertex, BULGE, 0)});
    }
    flat_curves sides = sides_of(pen->scratch, corners, flags & CLOSED);
    return flags & IN_SPACE ? sides
                            : mapped(pen->scratch, sides,
                                     dxf_plane(pen, entity->head, dxf_point(entity->head, DXF_POINT).at[AXIS_Z]));
}

static flat_curve circle_of(const dxf_pen *pen, dxf_record record)
{
    if (!dxf_find(record, DXF_SIZE))
        builder_fail(pen->builder, FAULT_INPUT, "this %.20s has no radius", record.at[0].text);
    vec3 centre = dxf_point(record, DXF_POINT);
    double start = dxf_number(record, DXF_ANGLE, 0) * DEGREE, end = dxf_number(record, END_ANGLE, 360) * DEGREE;
    double turn = dxf_is(record, "CIRCLE")         ? 2 * PI
                  : fabs(end - start) < TURN_SLACK ? 0
                                                   : dxf_sweep(record, DXF_ANGLE, END_ANGLE, DEGREE);
    flat_curve circle = curve_circle(v3_plan(centre), fabs(dxf_number(record, DXF_SIZE, 0)), start, turn);
    return curve_mapped(pen->scratch, &circle, dxf_plane(pen, record, centre.at[AXIS_Z]));
}

static flat_curve ellipse_of(const dxf_pen *pen, dxf_record record)
{
    vec3 major = dxf_point(record, DXF_SECOND_POINT), normal = axes_about(dxf_point(record, DXF_NORMAL)).axis[AXIS_Z];
    vec3 minor = v3_scale(v3_cross(normal, major), dxf_number(record, AXIS_RATIO, 1));
    ellipse oval = {dxf_on_sheet(pen, dxf_point(record, DXF_POINT)), v3_plan(placement_step(pen->place, major)),
                    v3_plan(placement_step(pen->place, minor))};
    for (int i = 0; i < 2; i++) /* its plane */
        dxf_on_sheet(pen, v3_add(dxf_point(record, DXF_POINT), i ? major : minor));
    double start = dxf_number(record, START_PARAMETER, 0);
    return curve_ellipse(oval, start, dxf_sweep(record, START_PARAMETER, END_PARAMETER, 1));
}

number_list dxf_numbers(arena *memory, dxf_record record, int code)
{
    number_list numbers = {0};
    for (int i = 0; i < record.count; i++)
        if (record.at[i].code == code)
            PUSH(memory, numbers, record.at[i].number.value);
    return numbers;
}

void dxf_trace_spline(const dxf_pen *pen, spline *curve, flat_curves *pieces)
{
    if (curve->controls.count < 2)
        return;
    spline_mend(pen->scratch, curve);
    if (spline_flaw(curve))
        builder_fail(pen->builder, FAULT_INPUT, "the spline %s", spline_flaw(curve));
    builder_count_points(pen->builder, (long)curve->controls.count * curve->degree);
    spline_trace(pen->scratch, curve, pieces);
}

static vec2_list points_on_sheet(const dxf_pen *pen, dxf_record record, int code)
{
    vec3_list points = dxf_points(pen->scratch, record, code);
    vec2_list flat = {0};
    EACH (vec3, point, points)
        PUSH(pen->scratch, flat, dxf_on_sheet(pen, *point));
    return flat;
}

static spline spline_of(const dxf_pen *pen, dxf_record record)
{
    spline curve = {.degree = dxf_integer(record, DEGREE_CODE, 3),
                    .controls = points_on_sheet(pen, record, DXF_POINT),
                    .knots = dxf_numbers(pen->scratch, record, KNOT),
                    .weights = dxf_numbers(pen->scratch, record, WEIGHT)};
    vec2_list through = points_on_sheet(pen, record, DXF_SECOND_POINT);
    if (spline_flaw(&curve) && through.count > (curve.controls.count ? 1 : 0)) {
        vec2 first = through.at[0];
        if (dxf_integer(record, DXF_FLAGS, 0) & CLOSED)
            PUSH(pen->scratch, through, first);
        return spline_through(pen->scratch, through,
                              v3_plan(placement_step(pen->place, dxf_point(record, START_HEADING))),
                              v3_plan(placement_step(pen->place, dxf_point(record, END_HEADING))));
    }
    if (!curve.knots.count && curve.controls.count > 2 && dxf_integer(record, DXF_FLAGS, 0) & CLOSED &&
        v2_distance(curve.controls.at[0], curve.controls.at[curve.controls.count - 1]) > 0)
        builder_fail(pen->builder, FAULT_INPUT, "the spline is closed, but has no knots to close it");
    return curve;
}

flat_curves dxf_curves(const dxf_pen *pen, const dxf_entity *entity)
{
    dxf_record record = entity->head;
    flat_curves curves = {0};
    int flags = dxf_integer(record, DXF_FLAGS, 0);
    if (dxf_is(record, "POLYLINE"))
        return old_polyline(pen, entity);
    if (dxf_is(record, "LWPOLYLINE"))
        return mapped(pen->scratch, dxf_bulging_sides(pen->scratch, record, flags & CLOSED),
                      dxf_plane(pen, record, dxf_number(record, ELEVATION, 0)));
    if (dxf_is(record, "ARC") || dxf_is(record, "CIRCLE"))
        PUSH(pen->scratch, curves, circle_of(pen, record));
    if (dxf_is(record, "ELLIPSE"))
        PUSH(pen->scratch, curves, ellipse_of(pen, record));
    if (dxf_is(record, "SPLINE")) {
        spline curve = spline_of(pen, record);
        dxf_trace_spline(pen, &curve, &curves);
    }
    int sides = dxf_is(record, "LINE") ? 1 : dxf_is(record, "3DFACE") ? 4 : 0;
    for (int side = 0; side < sides; side++)
        if (sides == 1 || !(flags & 1 << side)) /* a face's flags hide its sides */
            PUSH(pen->scratch, curves,
                 curve_line(dxf_on_sheet(pen, dxf_point(record, DXF_POINT + side)),
                            dxf_on_sheet(pen, dxf_point(record, DXF_POINT + (side + 1) % 4))));
    return curves;
}
