#include "recon/rules/language/value.h"

#include "models/base/bytes.h"
#include "models/geometry/pose.h"

/* Reals that differ by this share are equal, as are directions that differ by this many radians. */
static const double ROUNDING = 1e-9;
/* Coordinates are printed to a multiple of this, in millimetres. */
static const double PRINTED_STEP = 1e-6;

static bool ends_equal(const vec3 a[2], const vec3 b[2], double tolerance)
{
    for (int first = 0; first < 2; first++)
        if (v3_distance(a[0], b[first]) <= tolerance && v3_distance(a[1], b[!first]) <= tolerance)
            return true;
    return false;
}

static bool paths_equal(const path_step *a, const path_step *b, double tolerance)
{
    for (; a && b; a = a->rest, b = b->rest)
        if (!ends_equal(a->ends, b->ends, tolerance))
            return false;
    return !a && !b;
}

bool values_equal(sort_kind kind, const value *a, const value *b, double tolerance)
{
    if (a->is_error || b->is_error)
        return a->is_error && b->is_error;
    switch (kind) {
    case SORT_BOOL:
        return a->truth == b->truth;
    case SORT_VIEW:
        return a->view == b->view;
    case SORT_INTEGER:
        return a->number == b->number;
    case SORT_REAL:
        return fabs(a->number - b->number) <= ROUNDING * greater(1, fabs(a->number));
    case SORT_DOT:
    case SORT_DOT3D:
        return v3_distance(a->at[0], b->at[0]) <= tolerance;
    case SORT_LINE:
    case SORT_LINE3D:
        return ends_equal(a->at, b->at, tolerance);
    case SORT_ILINE:
        return v3_length(v3_cross(a->at[1], b->at[1])) <= ROUNDING &&
               v3_length(v3_across(v3_sub(b->at[0], a->at[0]), a->at[1])) <= tolerance;
    case SORT_PATH:
    case SORT_PATH3D:
        return paths_equal(a->path, b->path, tolerance);
    default:
        return laminas_coincide(a->polygon, b->polygon, tolerance);
    }
}

int value_extent(sort_kind kind, const value *given)
{
    int count = 1;
    if (!given->is_error && (kind == SORT_PATH || kind == SORT_PATH3D))
        for (const path_step *step = given->path; step; step = step->rest)
            count++;
    return !given->is_error && (kind == SORT_POLYGON || kind == SORT_POLYGON3D) ? lamina_corner_count(given->polygon)
                                                                                : count;
}

/* `suffix` is "3d" in space, and empty on the sheet. */
static void add_dot(bytes *out, const char *suffix, vec3 dot)
{
    bytes_printf(out, "dot%s(", suffix);
    for (int axis = 0; axis < (*suffix ? AXES : 2); axis++)
        bytes_printf(out, "%s%.12g", axis ? ", " : "", dot.at[axis] - remainder(dot.at[axis], PRINTED_STEP) + 0.0);
    bytes_printf(out, ")");
}

static void add_line(bytes *out, const char *suffix, vec3 from, vec3 to)
{
    bytes_printf(out, "line%s(", suffix);
    add_dot(out, suffix, from);
    bytes_printf(out, ", ");
    add_dot(out, suffix, to);
    bytes_printf(out, ")");
}

static void open_step(bytes *out, const char *suffix, vec3 from, vec3 to)
{
    bytes_printf(out, "path%s(", suffix);
    add_line(out, suffix, from, to);
    bytes_printf(out, ", ");
}

static void close_steps(bytes *out, const char *suffix, int count)
{
    bytes_printf(out, "empty%s", suffix);
    while (count--)
        bytes_printf(out, ")");
}

static void add_path(bytes *out, const char *suffix, const path_step *path)
{
    int count = 0;
    for (; path; path = path->rest, count++)
        open_step(out, suffix, path->ends[0], path->ends[1]);
    close_steps(out, suffix, count);
}

static void add_polygon(bytes *out, const char *suffix, lamina shape)
{
    for (int hole = 1; hole < shape.count; hole++)
        bytes_printf(out, "with_hole(");
    EACH (vec3_list, loop, shape) {
        bytes_printf(out, "%spolygon%s(", loop == shape.at ? "" : ", ", suffix);
        EACH (vec3, corner, *loop)
            open_step(out, suffix, *corner, loop_next(loop, corner));
        close_steps(out, suffix, loop->count + (loop == shape.at ? 1 : 2));
    }
}

const char *value_words(arena *memory, sort_kind kind, const value *given)
{
    static const char *const VIEWS[] = {"top", "front", "right"};
    bytes out = {.memory = memory};
    const char *suffix = kind >= SORT_DOT3D ? "3d" : "";
    if (given->is_error)
        bytes_printf(&out, "error_%s", sort_name(kind));
    else if (kind == SORT_BOOL || kind == SORT_VIEW)
        bytes_printf(&out, "%s", kind == SORT_VIEW ? VIEWS[given->view] : given->truth ? "true" : "false");
    else if (kind == SORT_INTEGER || kind == SORT_REAL)
        bytes_printf(&out, "%.*g", kind == SORT_INTEGER ? 17 : 10, given->number + 0.0);
    else if (kind == SORT_DOT || kind == SORT_DOT3D)
        add_dot(&out, suffix, given->at[0]);
    else if (kind == SORT_LINE || kind == SORT_LINE3D)
        add_line(&out, suffix, given->at[0], given->at[1]);
    else if (kind == SORT_PATH || kind == SORT_PATH3D)
        add_path(&out, suffix, given->path);
    else if (kind == SORT_POLYGON || kind == SORT_POLYGON3D)
        add_polygon(&out, suffix, given->polygon);
    else {
        bytes_printf(&out, "iline(");
        add_dot(&out, suffix, given->at[0]);
        bytes_printf(&out, ", rad(%.10g))", v2_angle(off_sheet(given->at[1])) / DEGREE + 0.0);
    }
    return out.data;
}
