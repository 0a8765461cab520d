/* From points in space to the drawing, and back onto a plane: an axonometric or oblique view, with optional
 * convergence.
 *
 *     picture = (x * axis[X] + y * axis[Y] + z * axis[Z]) / (1 + dot(taper, (x, y, z)))
 *
 * The picture has y up and the model is right-handed, which fixes the side that the viewer is on. */
#ifndef MODELS_DRAWING_CAMERA_H
#define MODELS_DRAWING_CAMERA_H

#include "models/drawing/drawing.h"
#include "models/geometry/pose.h"

typedef struct {
    vec2 axis[AXES]; /* the picture of a unit step from the origin */
    vec3 taper;      /* zero where parallel edges are drawn parallel */
} camera;

typedef enum { VIEW_ISOMETRIC, VIEW_DIMETRIC, VIEW_TRIMETRIC, VIEW_OBLIQUE, VIEW_PERSPECTIVE } view_kind;

/* One guess at a drawing's three main directions. */
typedef struct {
    camera view;   /* from above */
    double spread; /* the standard angle by which long lines miss their direction */
    double cost;   /* minus the log-likelihood */
} view_guess;

typedef LIST(view_guess) view_guesses;

static inline vec2 camera_project(const camera *view, vec3 point)
{
    vec2 sum = {0, 0};
    for (int axis = 0; axis < AXES; axis++)
        sum = v2_step(sum, view->axis[axis], point.at[axis]);
    return v2_scale(sum, 1 / (1 + v3_dot(view->taper, point)));
}

/* One that looks square at a plane, and draws its x and y at true length. */
static inline camera camera_square_to(pose place)
{
    camera view = {0};
    for (int axis = 0; axis < AXES; axis++)
        view.axis[axis] = (vec2){place.x.at[axis], place.y.at[axis]};
    return view;
}

/* The unit direction that an axis takes at a point of the picture. */
vec2 camera_direction(const camera *view, int axis, vec2 at);
/* The unit direction in space from whatever is seen at `at` towards the viewer. */
vec3 camera_towards_eye(const camera *view, vec2 at);
/* The point of a plane that is seen at `at`. Not finite for a plane seen edge-on. */
vec3 camera_unproject(const camera *view, vec2 at, plane surface);

/* Grows towards the viewer. A slide adds the same amount to every point's nearness. */
double camera_nearness(const camera *view, vec3 point);
/* Moves a point along its line of sight. Slid alike, a shape keeps its picture and its directions. */
vec3 camera_slide(const camera *view, vec3 point, double nearer);
/* The nearness of a face square to `axis` where it is seen at `at`, up to a constant that depends on the face. */
double camera_face_nearness(const camera *view, int axis, vec2 at);

/* The length at which a unit of each axis is drawn, going by the axes' directions alone. */
vec3 camera_foreshortening(const camera *view);
/* The same for a drawing whose corners are out by `noise`, in figure units. A hand shortens an axis much only if that
 * is plain from the directions, so none is taken as shorter than an oblique view has it. */
vec3 camera_drawn_scales(const camera *view, double noise);
/* How fast things shrink with distance. It is negative if they grow, as they do in the wrong depth order. */
double camera_convergence(const camera *view);
/* The same picture in the other depth order. */
camera camera_reversed(const camera *view);
/* True for a perspective view whose front keeps its true shape. */
bool camera_is_one_point(const camera *view);
view_kind camera_kind(const camera *view);
const char *view_kind_name(view_kind kind);

/* Minus the log-likelihood that a line follows `axis`, or with AXIS_NONE that it is slanted. */
double view_line_cost(const view_guess *guess, segment line, int axis, double noise);

#endif
