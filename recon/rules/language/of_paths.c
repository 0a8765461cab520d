/* Primitives of paths and polygons, which are the same on the sheet and in space. */
#include "recon/rules/language/primitives.h"

/* The steps that a stored line or corner counts as, so that the limit on steps bounds memory too. */
enum { STORAGE_STEPS = 32 };
/* In tolerances: how far corners that were each placed within one may lie from their common plane. */
static const double FLATNESS = 4;

static const path_step *prepend(interpreter *machine, vec3 from, vec3 to, const path_step *rest)
{
    machine->steps += STORAGE_STEPS;
    path_step step = {{from, to}, rest};
    return COPY(machine->memory, path_step, &step, 1);
}

static lamina visited(interpreter *machine, const value *polygon)
{
    machine->steps += lamina_corner_count(polygon->polygon);
    return polygon->polygon;
}

PRIMITIVE(empty_path)
{
    return (value){.path = NULL};
}

PRIMITIVE(make_path)
{
    return (value){.path = prepend(machine, given[0].at[0], given[0].at[1], given[1].path)};
}

PRIMITIVE(head)
{
    const path_step *first = given[0].path;
    return first ? (value){.at = {first->ends[0], first->ends[1]}} : value_error();
}

PRIMITIVE(tail)
{
    return given[0].path ? (value){.path = given[0].path->rest} : value_error();
}

PRIMITIVE(path_size)
{
    int count = value_extent(SORT_PATH, given) - 1;
    machine->steps += count;
    return value_number(count);
}

/* Each line may run either way. `first` is the end of the first line at which the loop starts. */
static bool chain_corners(interpreter *machine, const path_step *path, int first, vec3_list *corners)
{
    double tolerance = machine->sheet->tolerance;
    vec3 reached = path->ends[first];
    *corners = (vec3_list){0};
    for (const path_step *step = path; step; step = step->rest) {
        int from = v3_distance(step->ends[1], reached) < v3_distance(step->ends[0], reached);
        if (v3_distance(step->ends[from], reached) > tolerance)
            return false;
        machine->steps += STORAGE_STEPS;
        PUSH(machine->memory, *corners, step->ends[from]);
        reached = step->ends[!from];
    }
    return corners->count >= 3 && v3_distance(reached, path->ends[first]) <= tolerance;
}

static bool lies_in_plane_of(const interpreter *machine, vec3_list corners, vec3_list loop)
{
    vec3 normal = v3_unit(loop_area_vector(loop));
    EACH (vec3, corner, corners)
        if (fabs(v3_dot(normal, v3_sub(*corner, loop.at[0]))) > FLATNESS * machine->sheet->tolerance)
            return false;
    return v3_length(normal) > 0;
}

PRIMITIVE(make_polygon)
{
    const path_step *path = given[0].path;
    vec3_list corners;
    if (!path || !(chain_corners(machine, path, 0, &corners) || chain_corners(machine, path, 1, &corners)) ||
        !lies_in_plane_of(machine, corners, corners))
        return value_error();
    return (value){.polygon = {COPY(machine->memory, vec3_list, &corners, 1), 1, 1}};
}

/* With a variant of 0, the outer loop alone. */
PRIMITIVE(path_of_polygon)
{
    lamina shape = given[0].polygon;
    const path_step *path = NULL;
    for (int index = variant ? shape.count - 1 : 0; index >= 0; index--) {
        const vec3_list *loop = &shape.at[index];
        for (int i = loop->count - 1; i >= 0; i--)
            path = prepend(machine, loop->at[i], loop_next(loop, &loop->at[i]), path);
    }
    return (value){.path = path};
}

PRIMITIVE(hole_count)
{
    return value_number(given[0].polygon.count - 1);
}

PRIMITIVE(hole)
{
    if (given[1].number < 1 || given[1].number >= given[0].polygon.count)
        return value_error();
    return (value){.polygon = {given[0].polygon.at + (int)given[1].number, 1, 1}};
}

static bool holds_point(const interpreter *machine, lamina shape, vec3 point, bool rim_counts)
{
    if (lamina_rim_distance(shape, point) <= machine->sheet->tolerance)
        return rim_counts;
    return lamina_contains(shape, v3_main_axis(loop_area_vector(shape.at[0])), point);
}

PRIMITIVE(with_hole)
{
    lamina shape = given[0].polygon;
    vec3_list opening = visited(machine, &given[1]).at[0];
    if (!lies_in_plane_of(machine, opening, shape.at[0]))
        return value_error();
    EACH (vec3, corner, opening)
        if (!holds_point(machine, visited(machine, given), *corner, true))
            return value_error();
    machine->steps += (long)STORAGE_STEPS * shape.count;
    DETACH(machine->memory, shape);
    PUSH(machine->memory, shape, opening);
    return (value){.polygon = shape};
}

PRIMITIVE(area)
{
    return value_number(lamina_area(visited(machine, given)));
}

/* The variant is twice the axis, plus 1 for the greatest. Of corners that tie, the lowest or leftmost is taken. */
PRIMITIVE(extreme_corner)
{
    vec3_list loop = visited(machine, given).at[0];
    vec3 best = loop.at[0];
    EACH (vec3, corner, loop) {
        vec3 step = v3_sub(*corner, best);
        double gain = step.at[variant / 2] * (variant % 2 ? 1 : -1);
        if (fabs(gain) > machine->sheet->tolerance ? gain > 0 : step.at[!(variant / 2)] < 0)
            best = *corner;
    }
    return (value){.at = {best}};
}

PRIMITIVE(dot_of_polygon)
{
    return value_truth(lamina_rim_distance(visited(machine, &given[1]), given[0].at[0]) <= machine->sheet->tolerance);
}

PRIMITIVE(line_of_polygon)
{
    return value_truth(
        lamina_runs_along(visited(machine, &given[1]), given[0].at[0], given[0].at[1], machine->sheet->tolerance));
}

PRIMITIVE(inside)
{
    return value_truth(holds_point(machine, visited(machine, &given[1]), given[0].at[0], false));
}

static const primitive TABLE[] = {
    {"empty", ":k", empty_path, 0},
    {"empty3d", ":K", empty_path, 0},
    {"path", "lk:k", make_path, 0},
    {"path3d", "LK:K", make_path, 0},
    {"head", "k:l", head, 0},
    {"head", "K:L", head, 0},
    {"tail", "k:k", tail, 0},
    {"tail", "K:K", tail, 0},
    {"size", "k:n", path_size, 0},
    {"size", "K:n", path_size, 0},
    {"polygon", "k:p", make_polygon, 0},
    {"polygon3d", "K:P", make_polygon, 0},
    {"path_of_polygon", "p:k", path_of_polygon, 0},
    {"path_of_polygon", "P:K", path_of_polygon, 0},
    {"sides", "p:k", path_of_polygon, 1},
    {"sides", "P:K", path_of_polygon, 1},
    {"holes", "p:n", hole_count, 0},
    {"holes", "P:n", hole_count, 0},
    {"hole", "pn:p", hole, 0},
    {"hole", "Pn:P", hole, 0},
    {"with_hole", "pp:p", with_hole, 0},
    {"with_hole", "PP:P", with_hole, 0},
    {"area", "p:r", area, 0},
    {"area", "P:r", area, 0},
    {"p_left", "p:d", extreme_corner, 2 * AXIS_X},
    {"p_right", "p:d", extreme_corner, 2 * AXIS_X + 1},
    {"p_down", "p:d", extreme_corner, 2 * AXIS_Y},
    {"p_up", "p:d", extreme_corner, 2 * AXIS_Y + 1},
    {"dot_of_polygon", "dp:b", dot_of_polygon, 0},
    {"dot_of_polygon", "DP:b", dot_of_polygon, 0},
    {"line_of_polygon", "lp:b", line_of_polygon, 0},
    {"line_of_polygon", "LP:b", line_of_polygon, 0},
    {"inside", "dp:b", inside, 0},
};

const primitive_table PATH_PRIMITIVES = {TABLE, COUNT_OF(TABLE)};
