/* From sweeps and a camera to points along the solid's edges and silhouettes, each known to be in sight or not. It is
 * the search's own quick redrawing; the check redraws the winner from the kernel's solid. */
#ifndef RECON_SWEEPS_EDGES_H
#define RECON_SWEEPS_EDGES_H

#include "models/drawing/camera.h"
#include "recon/sweeps/casting.h"

/* In figure units. */
#define EDGE_SPACING 0.012

typedef enum { EDGE_CREASE, EDGE_TANGENT, EDGE_SILHOUETTE } edge_kind;

typedef struct {
    vec3 point;
    vec2 at, along; /* in the picture */
    double length;  /* of picture that it stands for */
    double drift;   /* by which `at` has been moved to the left, to follow a hand */
    sweep_face faces[2];
    edge_kind kind;
    bool is_hidden;
} edge_point;

typedef LIST(edge_point) edge_points;

/* The eye is at towards / nearness, which for a parallel view is infinitely far. */
typedef struct {
    vec3 towards;
    double nearness;
} eye_point;

eye_point camera_eye(const camera *view);
/* Not of unit length. */
static inline vec3 eye_direction(eye_point eye, vec3 from)
{
    return v3_step(eye.towards, from, -eye.nearness);
}
/* How fast the picture of a point moves as it goes in a direction. */
vec2 camera_slope(const camera *view, vec3 point, vec3 direction);

/* One of the two places where the eye grazes a turned face, at the point of its profile that goes in the direction
 * `heading`. False if there is none. */
bool graze_turned(eye_point eye, const sweep *own, vec2 at, vec2 heading, int which, vec3 *point);
/* True if one of the two faces of a point is part of the solid's skin beside it. */
bool face_is_on_skin(const casting *body, const edge_point *edge, int which);
/* True for the next point along the same edge. */
bool edge_follows(const edge_point *own, const edge_point *before);
/* Replaces what `points` holds. Neighbours along an edge follow each other. */
void edges_redraw(arena *memory, const casting *body, const camera *view, edge_points *points);

#endif
