#include "models/drawing/camera.h"

/* Two axes this close to a right angle show a face in its true shape: the view is oblique. */
static const double OBLIQUE_TOLERANCE = 5 * DEGREE;
/* An oblique view has no scale in depth. The cabinet convention halves it. */
static const double CABINET_SCALE = 0.5;
/* Nor has one-point perspective. The viewer is taken to stand about one and a half part sizes away. */
static const double ONE_POINT_TAPER = 0.65;
/* In figure units. Ruled corners are out by less. */
static const double HAND_NOISE = 0.006;
static const double EQUAL_SCALE_TOLERANCE = 0.03;
/* The prior chances that a line follows one given axis, and that it follows none. */
static const double AXIS_CHANCE = 0.3, SLANT_CHANCE = 0.1;

vec2 camera_direction(const camera *view, int axis, vec2 at)
{
    return v2_unit(v2_step(view->axis[axis], at, -view->taper.at[axis]));
}

/* The line of sight is where dot(rows[0], p) = at.x and dot(rows[1], p) = at.y. */
static void sight_rows(const camera *view, vec2 at, vec3 rows[2])
{
    for (int axis = 0; axis < AXES; axis++) {
        rows[0].at[axis] = view->axis[axis].x - at.x * view->taper.at[axis];
        rows[1].at[axis] = view->axis[axis].y - at.y * view->taper.at[axis];
    }
}

vec3 camera_towards_eye(const camera *view, vec2 at)
{
    vec3 rows[2];
    sight_rows(view, at, rows);
    return v3_unit(v3_cross(rows[0], rows[1]));
}

vec3 camera_unproject(const camera *view, vec2 at, plane surface)
{
    vec3 rows[2];
    sight_rows(view, at, rows);
    vec3 sight = v3_cross(rows[0], rows[1]);
    vec3 sum = v3_scale(sight, surface.offset);
    sum = v3_step(sum, v3_cross(rows[1], surface.normal), at.x);
    sum = v3_step(sum, v3_cross(surface.normal, rows[0]), at.y);
    return v3_scale(sum, 1 / v3_dot(sight, surface.normal));
}

/* In perspective a slide is a scaling about the eye, so nearness is the logarithm of the distance from it. */
static double logarithmic(double depth, double convergence)
{
    return fabs(convergence) < 1e-9 ? depth : log(greater(fabs(1 + convergence * depth), 1e-6)) / convergence;
}

double camera_nearness(const camera *view, vec3 point)
{
    vec3 eye = camera_towards_eye(view, (vec2){0, 0});
    return logarithmic(v3_dot(eye, point), v3_dot(view->taper, eye));
}

vec3 camera_slide(const camera *view, vec3 point, double nearer)
{
    vec3 eye = camera_towards_eye(view, (vec2){0, 0});
    double convergence = v3_dot(view->taper, eye);
    double step = fabs(convergence) < 1e-9 ? nearer : expm1(convergence * nearer) / convergence;
    return v3_step(point, v3_step(eye, point, convergence), step);
}

double camera_face_nearness(const camera *view, int axis, vec2 at)
{
    vec3 eye = camera_towards_eye(view, (vec2){0, 0});
    vec3 level = camera_unproject(view, at, (plane){eye, 0});
    return -logarithmic(level.at[axis] / eye.at[axis], v3_dot(view->taper, eye));
}

/* The three lines cut a half turn into three angles. This is the one between the two other axes. */
static double opposite_angle(const camera *view, int axis)
{
    vec2 own = view->axis[axis];
    double angles[2];
    for (int i = 0; i < 2; i++) {
        vec2 other = view->axis[(axis + 1 + i) % AXES];
        angles[i] = fmod(atan2(v2_cross(own, other), v2_dot(own, other)) + PI, PI);
    }
    return fabs(angles[0] - angles[1]);
}

/* The axis that runs back from the true-shape face of an oblique or one-point view, or AXIS_NONE. */
static int receding_axis(const camera *view)
{
    for (int axis = 0; axis < AXES; axis++) {
        bool others_square =
            v2_skew(view->axis[(axis + 1) % AXES], view->axis[(axis + 2) % AXES]) > PI / 2 - OBLIQUE_TOLERANCE;
        if (others_square && v2_length(view->axis[axis]) < fabs(view->taper.at[axis]))
            return axis;
    }
    for (int axis = 0; axis < AXES; axis++)
        if (opposite_angle(view, axis) > PI / 2 - OBLIQUE_TOLERANCE)
            return axis;
    return AXIS_NONE;
}

static double vanishing_distance(const camera *view, int axis)
{
    return v2_length(view->axis[axis]) / greater(fabs(view->taper.at[axis]), 1e-9);
}

/* By Gauss's theorem of axonometry, a squared scale goes as the sine of twice the opposite angle. */
vec3 camera_foreshortening(const camera *view)
{
    int receding = receding_axis(view);
    vec3 scales;
    for (int axis = 0; axis < AXES; axis++)
        if (receding == AXIS_NONE)
            scales.at[axis] = sqrt(sin(2 * opposite_angle(view, axis)));
        else
            scales.at[axis] =
                axis == receding ? lesser(CABINET_SCALE, ONE_POINT_TAPER * vanishing_distance(view, axis)) : 1;
    return receding == AXIS_NONE ? v3_scale(v3_unit(scales), sqrt(2)) : scales;
}

vec3 camera_drawn_scales(const camera *view, double noise)
{
    vec3 scales = camera_foreshortening(view);
    for (int axis = 0; axis < AXES && noise > HAND_NOISE && receding_axis(view) == AXIS_NONE; axis++)
        scales.at[axis] = greater(scales.at[axis], CABINET_SCALE);
    return scales;
}

double camera_convergence(const camera *view)
{
    return -v3_dot(view->taper, camera_towards_eye(view, (vec2){0, 0}));
}

camera camera_reversed(const camera *view)
{
    camera reversed = *view;
    reversed.axis[AXIS_Y] = v2_scale(view->axis[AXIS_Y], -1);
    reversed.taper.at[AXIS_Y] = -view->taper.at[AXIS_Y];
    return reversed;
}

bool camera_is_one_point(const camera *view)
{
    return v3_length(view->taper) > 0 && receding_axis(view) != AXIS_NONE;
}

view_kind camera_kind(const camera *view)
{
    if (v3_length(view->taper) > 0)
        return VIEW_PERSPECTIVE;
    if (receding_axis(view) != AXIS_NONE)
        return VIEW_OBLIQUE;
    vec3 scales = camera_foreshortening(view);
    int equal_pairs = 0;
    for (int axis = 0; axis < AXES; axis++)
        equal_pairs += fabs(scales.at[axis] - scales.at[(axis + 1) % AXES]) < EQUAL_SCALE_TOLERANCE;
    return equal_pairs > 1 ? VIEW_ISOMETRIC : equal_pairs ? VIEW_DIMETRIC : VIEW_TRIMETRIC;
}

const char *view_kind_name(view_kind kind)
{
    static const char *const names[] = {"isometric", "dimetric", "trimetric", "oblique", "perspective"};
    return names[kind];
}

double view_line_cost(const view_guess *guess, segment line, int axis, double noise)
{
    if (axis == AXIS_NONE)
        return log(PI / SLANT_CHANCE);
    double spread = hypot(guess->spread, noise / greater(segment_length(line), noise));
    double miss = v2_skew(segment_span(line), camera_direction(&guess->view, axis, v2_mix(line.from, line.to, 0.5)));
    /* Student's t with 5 degrees of freedom: hands stray far more often than a normal law allows. */
    return 3 * log1p(square(miss / spread) / 5) + log(spread * sqrt(2 * PI) / AXIS_CHANCE);
}
