/* SVG's path data. */
#include <string.h>

#include "models/formats/reader/spline.h"
#include "models/formats/svg/svg_elements.h"

/* So many bytes of data take as long to read as a plain element. */
enum { BYTES_TO_A_VISIT = 64 };

/* If the rounding of an arc's numbers would allow it to be half of its ellipse, it is. That centre is ill conditioned,
 * and would otherwise stray by the square root of the rounding. This is the most that is allowed, as a share. */
static const double HALF_TURN_SLACK = 1e-3;

typedef struct {
    const svg_pen *pen;
    const char *next;
    painted_loops subpaths;
    flat_curves open;
    vec2 start, at, handle; /* the last control point, for smooth curves */
    char previous;
    bool has_handles;
    double scale, finest_step;
    double swept; /* twice the area that the open subpath has gone round, seen from its start */
} path_reader;

_Noreturn static void fail(const path_reader *path, const char *wanted)
{
    builder_fail(path->pen->document->builder, FAULT_INPUT, "this <%.20s> has \"%.12s\" where %s should stand",
                 path->pen->node->name, path->next, wanted);
}

static double take_number(path_reader *path)
{
    numeral number;
    if (!svg_take_number(&path->next, &number) || !isfinite(number.value))
        fail(path, "a number");
    rounding_note(&path->pen->document->builder->rounded, number, path->scale);
    path->finest_step = lesser(path->finest_step, number.step);
    return number.value;
}

/* Flags need nothing between them. */
static bool take_flag(path_reader *path)
{
    path->next += strspn(path->next, " \t\r\n,");
    if (*path->next != '0' && *path->next != '1')
        fail(path, "0 or 1");
    return *path->next++ == '1';
}

static vec2 take_point(path_reader *path, vec2 base)
{
    base.x += take_number(path);
    base.y += take_number(path);
    return base;
}

static void move_on(path_reader *path, vec2 to)
{
    path->swept += v2_cross(v2_sub(path->at, path->start), v2_sub(to, path->start));
    path->at = to;
}

static void line_to(path_reader *path, vec2 to)
{
    PUSH(path->pen->scratch, path->open, curve_line(path->at, to));
    move_on(path, to);
}

static void end_subpath(path_reader *path)
{
    if (path->open.count)
        PUSH(path->pen->scratch, path->subpaths, (painted_loop){path->open, path->swept < 0 ? -1 : 1});
    path->swept = 0;
    path->open = (flat_curves){0};
}

static void take_bezier(path_reader *path, char command, vec2 base)
{
    bool is_cubic = command == 'C' || command == 'S', is_smooth = command == 'S' || command == 'T';
    bool follows_its_like = path->previous && strchr(is_cubic ? "CS" : "QT", path->previous);
    vec2 controls[4] = {path->at, follows_its_like ? v2_mix(path->handle, path->at, 2) : path->at};
    int count = is_cubic ? 4 : 3;
    for (int i = 1 + is_smooth; i < count; i++)
        controls[i] = take_point(path, base);
    builder_count_points(path->pen->document->builder, BEZIER_POINTS);
    bezier_trace(path->pen->scratch, controls, count, path->finest_step, &path->open);
    path->handle = controls[count - 2];
    for (int i = 1; i < count; i++)
        move_on(path, controls[i]);
    path->has_handles = true;
}

static void take_arc(path_reader *path, vec2 base)
{
    vec2 radii = take_point(path, (vec2){0, 0}), along = v2_polar(take_number(path) * DEGREE);
    bool is_large = take_flag(path), is_positive = take_flag(path);
    vec2 to = take_point(path, base);
    if (radii.x == 0 || radii.y == 0 || v2_distance(path->at, to) == 0) {
        line_to(path, to);
        return;
    }
    ellipse oval = {v2_mix(path->at, to, 0.5), v2_scale(along, fabs(radii.x)), v2_scale(v2_left(along), fabs(radii.y))};
    vec2 half = ellipse_unmapped(oval, v2_sub(to, oval.centre));
    double reach = v2_length(half),
           slack = lesser(path->finest_step / lesser(fabs(radii.x), fabs(radii.y)), HALF_TURN_SLACK);
    if (reach > 1 - (path->finest_step < 1 ? slack : 0)) {
        oval = (ellipse){oval.centre, v2_scale(oval.u, reach), v2_scale(oval.v, reach)};
        reach = 1;
    }
    vec2 inwards = v2_scale(v2_left(v2_unit(half)), sqrt(1 - square(reach)) * (is_large == is_positive ? -1 : 1));
    oval.centre = v2_step(v2_step(oval.centre, oval.u, inwards.x), oval.v, inwards.y);
    double turn = is_large ? 2 * PI - 2 * asin(reach) : 2 * asin(reach);
    double start = v2_angle(ellipse_unmapped(oval, v2_sub(path->at, oval.centre)));
    PUSH(path->pen->scratch, path->open, curve_ellipse(oval, start, is_positive ? turn : -turn));
    path->swept += v2_cross(oval.u, oval.v) * (turn - sin(turn)) * (is_positive ? 1 : -1);
    move_on(path, to);
}

static void take_command(path_reader *path, char letter)
{
    char command = (char)(letter & ~' ');
    vec2 base = command == letter ? (vec2){0, 0} : path->at;
    if (command == 'M') {
        end_subpath(path);
        path->start = path->at = take_point(path, base);
    } else if (command == 'Z') {
        if (v2_distance(path->at, path->start) > 0)
            line_to(path, path->start);
        end_subpath(path);
    } else if (command == 'L') {
        line_to(path, take_point(path, base));
    } else if (command == 'H') {
        line_to(path, (vec2){base.x + take_number(path), path->at.y});
    } else if (command == 'V') {
        line_to(path, (vec2){path->at.x, base.y + take_number(path)});
    } else if (command == 'A') {
        take_arc(path, base);
    } else {
        take_bezier(path, command, base);
    }
    path->previous = command;
}

painted_loops svg_path(const svg_pen *pen, const char *data, char first_command)
{
    path_reader path = {.pen = pen, .next = data ? data : "", .scale = affine_scale(pen->map), .finest_step = 1};
    builder_visit(pen->document->builder, (long)strlen(path.next) / BYTES_TO_A_VISIT);
    if (!strcmp(path.next, "none"))
        return path.subpaths;
    for (char letter = first_command; *(path.next += strspn(path.next, " \t\r\n,"));) {
        if (strchr("MZLHVCSQTAmzlhvcsqta", *path.next))
            letter = *path.next++;
        else if (!letter)
            fail(&path, "a command");
        builder_visit(pen->document->builder, 1);
        take_command(&path, letter);
        letter = (char)(path.previous == 'M' ? letter - 'M' + 'L' : path.previous == 'Z' ? 0 : letter);
    }
    end_subpath(&path);
    if (path.has_handles && path.finest_step < 1 && !pen->outlines)
        rounding_note_inexact(&pen->document->builder->rounded, path.finest_step * path.scale);
    return path.subpaths;
}
