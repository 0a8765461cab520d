/* Takes centre lines, and gives them as loose points, from which curves take their ink and to which straight lines
 * can be added. */
#ifndef VISION_PRIMITIVES_ROUNDS_POINT_FIELD_H
#define VISION_PRIMITIVES_ROUNDS_POINT_FIELD_H

#include "vision/skeleton/centre.h"

typedef struct {
    vec2 at, tangent;
    double width;
    int run;
    int next_in_bucket; /* from 1; 0 for none */
    bool taken;
} field_point;

typedef struct {
    arena *memory;
    LIST(field_point) points; /* in the order of their runs */
    int *buckets;
    double tolerance; /* how far ink may lie from a curve that it shows */
    figure sketch;    /* with a mask of its own, once anything is drawn */
    bool owns_mask;
    centre_lines added;
} ink_field;

/* A point of a curve, and its direction there. */
typedef LIST(ray) probe_list;

typedef struct {
    double share;      /* of the probes that found ink */
    double distance;   /* root mean square, among those */
    double angle;      /* likewise */
    int breaks;        /* how often the ink passes from one centre line to another */
    vec2_list touched; /* the ink that they found */
} support;

/* A hexagon's sides miss a circle's direction by more than this angle, and a hand's circle does not. */
#define ROUNDEST_POLYGON (10.5 * DEGREE)

/* For a hand with this much noise. */
double field_tolerance(double pen, double hand_noise);
ink_field field_create(arena *memory, const figure *sketch, const centre_lines *centres, double tolerance);
/* The nearest free point within `reach` that runs the probe's way, or NULL. */
const field_point *field_nearest(const ink_field *field, ray probe, double reach);
/* Whether this share of the probes find ink within the tolerance. It gives up as soon as they cannot. */
bool field_shows(const ink_field *field, probe_list probes, double least_share);
/* `memory` may be NULL if the touched ink is not wanted. */
support field_support(arena *memory, const ink_field *field, probe_list probes, double reach);
/* Takes the ink along a curve out of the field. */
void field_take(ink_field *field, probe_list probes);

void field_draw_line(ink_field *field, segment line);
/* Marks a convex area as hiding whatever passes behind it, so that strokes are carried across. */
void field_cover(ink_field *field, vec2_list hull);
/* The ink that is left, and the lines that were drawn. */
centre_lines field_centres(const ink_field *field);

#endif
