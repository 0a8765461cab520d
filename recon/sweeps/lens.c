#include "recon/sweeps/lens.h"

/* The cost of each miss is its square times one of these. A view is sheared or stretched; its centre of vision is off
 * the figure; Z is not upright; things grow with distance; or they shrink fast. */
static const double SHEAR_WEIGHT = 4, OFF_CENTRE_WEIGHT = 1.5, LEAN_WEIGHT = 0.5, REVERSED_WEIGHT = 10,
                    CONVERGENCE_WEIGHT = 0.03;
/* Or an axis is seen nearly end-on, and drawn at less than this scale. */
static const double END_ON_WEIGHT = 4, END_ON = 0.42;
/* Or X and Y are not seen alike, as they are from a corner. */
static const double ASIDE_WEIGHT = 0.08;
/* An oblique view draws its depth at this scale. */
static const double CABINET_SCALE = 0.5;
enum { MISSES = 10 };

double *camera_number(camera *view, int index)
{
    int axis = index % AXES;
    return index < AXES ? &view->axis[axis].x : index < 2 * AXES ? &view->axis[axis].y : &view->taper.at[axis];
}

camera camera_from_angles(double azimuth, double elevation, double roll, double convergence)
{
    vec3 right = {{cos(azimuth), sin(azimuth), 0}};
    vec3 eye = {{right.at[1] * cos(elevation), -right.at[0] * cos(elevation), sin(elevation)}};
    vec3 up = v3_cross(eye, right);
    vec2 turn = v2_polar(roll);
    camera view = {.taper = v3_scale(eye, -convergence)};
    for (int axis = 0; axis < AXES; axis++)
        view.axis[axis] = v2_step(v2_scale(turn, right.at[axis]), v2_left(turn), up.at[axis]);
    return view;
}

static void find_misses(const camera *view, lens_kind lens, double misses[MISSES])
{
    const vec2 *axes = view->axis;
    vec3 right = {{axes[0].x, axes[1].x, axes[2].x}}, up = {{axes[0].y, axes[1].y, axes[2].y}};
    bool is_oblique = lens == LENS_OBLIQUE;
    double shear = sqrt(SHEAR_WEIGHT), convergence = camera_convergence(view);
    misses[0] = shear * ((is_oblique ? v2_length(axes[AXIS_X]) : v3_length(right)) - 1);
    misses[1] = shear * ((is_oblique ? v2_length(axes[AXIS_Z]) : v3_length(up)) - 1);
    misses[2] = shear * (is_oblique ? v2_dot(axes[AXIS_X], axes[AXIS_Z]) : v3_dot(right, up));
    misses[3] = is_oblique ? shear * (v2_length(axes[AXIS_Y]) - CABINET_SCALE) : 0;
    misses[4] = sqrt(OFF_CENTRE_WEIGHT) * v3_dot(view->taper, right);
    misses[5] = sqrt(OFF_CENTRE_WEIGHT) * v3_dot(view->taper, up);
    misses[6] = sqrt(LEAN_WEIGHT) * axes[AXIS_Z].x;
    double shortest = lesser(v2_length(axes[AXIS_X]), lesser(v2_length(axes[AXIS_Y]), v2_length(axes[AXIS_Z])));
    misses[8] = sqrt(END_ON_WEIGHT) * greater(0, END_ON - shortest);
    misses[9] = is_oblique ? 0 : sqrt(ASIDE_WEIGHT) * (v2_length(axes[AXIS_X]) - v2_length(axes[AXIS_Y]));
    misses[7] = sqrt(convergence < 0 ? REVERSED_WEIGHT : CONVERGENCE_WEIGHT) * convergence;
}

double lens_cost(const camera *view, lens_kind lens)
{
    double misses[MISSES], cost = 0;
    find_misses(view, lens, misses);
    for (int i = 0; i < MISSES; i++)
        cost += square(misses[i]);
    return cost;
}

void lens_pull(lsq *system, int first, const camera *view, lens_kind lens, double weight)
{
    const double nudge = 1e-6;
    double misses[MISSES], nudged[MISSES];
    lsq_term terms[MISSES][CAMERA_NUMBERS];
    find_misses(view, lens, misses);
    for (int number = 0; number < CAMERA_NUMBERS; number++) {
        camera moved = *view;
        *camera_number(&moved, number) += nudge;
        find_misses(&moved, lens, nudged);
        for (int i = 0; i < MISSES; i++)
            terms[i][number] = (lsq_term){first + number, (nudged[i] - misses[i]) / nudge};
    }
    for (int i = 0; i < MISSES; i++)
        lsq_add(system, terms[i], CAMERA_NUMBERS, -misses[i], weight);
}
