/* From B-splines, Bézier curves and fit points to free curves, or to lines where the degree is 1. */
#ifndef MODELS_FORMATS_READER_SPLINE_H
#define MODELS_FORMATS_READER_SPLINE_H

#include "models/drawing/curve.h"

enum { SPLINE_HIGHEST_DEGREE = 25, BEZIER_POINTS = 33 };

typedef LIST(double) number_list;

/* A rational B-spline. */
typedef struct {
    int degree;
    vec2_list controls;
    number_list knots;
    number_list weights; /* empty if all are equal */
    double first, last;  /* the stretch of its parameter that is drawn; all of it unless first < last */
    double step;         /* to which its control points were rounded; 0 if that is not known */
} spline;

/* Gives it even spans from the first control point to the last, if it has no knots or too few points for its degree.
 */
void spline_mend(arena *memory, spline *curve);
/* What is wrong with it, as words that can follow "the spline", or NULL. */
const char *spline_flaw(const spline *curve);
/* Adds a sound spline's pieces in order. They end at kinks, and at the knots where one might be. */
void spline_trace(arena *memory, const spline *given, flat_curves *pieces);
/* Adds the Bézier curve with these control points, of which there are 2 to 4. The step is as in a spline. */
void bezier_trace(arena *memory, const vec2 *controls, int count, double step, flat_curves *pieces);
/* The smooth cubic through two or more points, spaced by their distances. An end whose heading is zero is left free.
 * If the last point is the first, it has no ends. */
spline spline_through(arena *memory, vec2_list given, vec2 first_heading, vec2 last_heading);

#endif
