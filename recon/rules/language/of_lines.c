/* Primitives of dots, lines and ilines. */
#include "models/geometry/pose.h"
#include "recon/rules/language/primitives.h"

/* In millimetres: far beyond any drawing, and far below where squares overflow. */
static const double GREATEST_COORDINATE = 1e15;
/* The sine of the angle below which lines count as parallel. */
static const double PARALLEL = 1e-12;

/* A bit for each coordinate that changes along a line. */
enum { HORIZONTAL = 1, VERTICAL = 2, INCLINED = 3 };
/* A bit for each argument that is a line and not an iline. */
enum { FIRST_ENDS = 1, SECOND_ENDS = 2 };

static value dot_at(vec3 place)
{
    return v3_length(place) <= GREATEST_COORDINATE ? (value){.at = {place}} : value_error();
}

PRIMITIVE(make_dot)
{
    return dot_at((vec3){{given[0].number, given[1].number, variant == AXES ? given[2].number : 0}});
}

PRIMITIVE(make_line)
{
    if (v3_distance(given[0].at[0], given[1].at[0]) <= machine->sheet->tolerance)
        return value_error();
    return (value){.at = {given[0].at[0], given[1].at[0]}};
}

PRIMITIVE(make_iline)
{
    return (value){.at = {given[0].at[0], on_sheet(v2_polar(given[1].number))}};
}

PRIMITIVE(coordinate)
{
    return value_number(given[0].at[0].at[variant]);
}

PRIMITIVE(line_end)
{
    return dot_at(given[0].at[variant]);
}

/* The variant is twice the axis, plus 1 for the greater end. Where the ends tie, the other axis decides. */
PRIMITIVE(extreme_end)
{
    vec3 span = v3_sub(given[0].at[1], given[0].at[0]);
    int axis = fabs(span.at[variant / 2]) > machine->sheet->tolerance ? variant / 2 : !(variant / 2);
    return dot_at(given[0].at[(span.at[axis] > 0) == variant % 2]);
}

PRIMITIVE(has_slope)
{
    vec2 span = segment_span(value_segment(given));
    double tolerance = machine->sheet->tolerance;
    int slope = greater(fabs(span.x), fabs(span.y)) <= tolerance
                    ? INCLINED
                    : HORIZONTAL * (fabs(span.x) > tolerance) + VERTICAL * (fabs(span.y) > tolerance);
    return value_truth(slope == variant);
}

PRIMITIVE(line_angle)
{
    double angle = v2_angle(segment_span(value_segment(given)));
    return value_number(has_slope(machine, given, HORIZONTAL).truth ? 0 : angle < 0 ? angle + PI : angle);
}

PRIMITIVE(line_length)
{
    return value_number(v3_distance(given[0].at[0], given[0].at[1]));
}

PRIMITIVE(dot_distance)
{
    return value_number(v3_distance(given[0].at[0], given[1].at[0]));
}

static vec3 direction_of(const value *line, bool has_ends)
{
    return has_ends ? v3_unit(v3_sub(line->at[1], line->at[0])) : line->at[1];
}

static double distance_from(const value *line, bool has_ends, vec3 point)
{
    return has_ends ? distance_to_side(line->at[0], line->at[1], point)
                    : v3_length(v3_across(v3_sub(point, line->at[0]), line->at[1]));
}

PRIMITIVE(line_distance)
{
    return value_number(distance_from(&given[1], variant, given[0].at[0]));
}

PRIMITIVE(dot_on_line)
{
    return value_truth(distance_from(&given[1], variant, given[0].at[0]) <= machine->sheet->tolerance);
}

/* The longer line gives the surer direction. */
PRIMITIVE(colinear)
{
    int longer = line_length(machine, &given[1], 0).number > line_length(machine, given, 0).number;
    value carrier = {.at = {given[longer].at[0], direction_of(&given[longer], true)}};
    return value_truth(greater(distance_from(&carrier, false, given[!longer].at[0]),
                               distance_from(&carrier, false, given[!longer].at[1])) <= machine->sheet->tolerance);
}

/* At a shallow angle, the crossing may lie well past an end that is itself within tolerance of the other line. */
PRIMITIVE(intersection)
{
    bool has_ends[2] = {variant == FIRST_ENDS || variant == FIRST_ENDS + SECOND_ENDS, variant >= SECOND_ENDS};
    vec2 first = off_sheet(direction_of(&given[0], has_ends[0]));
    vec2 second = off_sheet(direction_of(&given[1], has_ends[1]));
    double sine = v2_cross(first, second), tolerance = machine->sheet->tolerance;
    if (fabs(sine) <= PARALLEL)
        return value_error();
    double run = v2_cross(off_sheet(v3_sub(given[1].at[0], given[0].at[0])), second) / sine;
    vec3 crossing = v3_step(given[0].at[0], on_sheet(first), run);
    if (greater(distance_from(&given[0], has_ends[0], crossing), distance_from(&given[1], has_ends[1], crossing)) <=
        tolerance)
        return dot_at(crossing);
    for (int own = 0; own < 2; own++)
        for (int end = 0; end < 2 && has_ends[own]; end++)
            if (distance_from(&given[!own], has_ends[!own], given[own].at[end]) <= tolerance)
                return dot_at(given[own].at[end]);
    return value_error();
}

static const primitive TABLE[] = {
    {"dot", "rr:d", make_dot, 2},
    {"dot3d", "rrr:D", make_dot, AXES},
    {"line", "dd:l", make_line, 0},
    {"line3d", "DD:L", make_line, 0},
    {"iline", "dr:i", make_iline, 0},
    {"x", "d:r", coordinate, AXIS_X},
    {"y", "d:r", coordinate, AXIS_Y},
    {"x", "D:r", coordinate, AXIS_X},
    {"y", "D:r", coordinate, AXIS_Y},
    {"z", "D:r", coordinate, AXIS_Z},
    {"start", "l:d", line_end, 0},
    {"end", "l:d", line_end, 1},
    {"start", "L:D", line_end, 0},
    {"end", "L:D", line_end, 1},
    {"left", "l:d", extreme_end, 2 * AXIS_X},
    {"right", "l:d", extreme_end, 2 * AXIS_X + 1},
    {"down", "l:d", extreme_end, 2 * AXIS_Y},
    {"up", "l:d", extreme_end, 2 * AXIS_Y + 1},
    {"hor", "l:b", has_slope, HORIZONTAL},
    {"ver", "l:b", has_slope, VERTICAL},
    {"inc", "l:b", has_slope, INCLINED},
    {"angle", "l:r", line_angle, 0},
    {"length", "l:r", line_length, 0},
    {"length", "L:r", line_length, 0},
    {"distance", "dd:r", dot_distance, 0},
    {"distance", "DD:r", dot_distance, 0},
    {"distance", "dl:r", line_distance, true},
    {"distance", "di:r", line_distance, false},
    {"dot_on_line", "dl:b", dot_on_line, true},
    {"dot_on_line", "di:b", dot_on_line, false},
    {"dot_on_line", "DL:b", dot_on_line, true},
    {"colinear", "ll:b", colinear, 0},
    {"intersection", "ii:d", intersection, 0},
    {"intersection", "li:d", intersection, FIRST_ENDS},
    {"intersection", "il:d", intersection, SECOND_ENDS},
    {"intersection", "ll:d", intersection, FIRST_ENDS + SECOND_ENDS},
};

const primitive_table LINE_PRIMITIVES = {TABLE, COUNT_OF(TABLE)};
