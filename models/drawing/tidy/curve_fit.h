/* From ordered points to the line, circular arc or elliptic arc that fits them, with its residual. */
#ifndef MODELS_DRAWING_TIDY_CURVE_FIT_H
#define MODELS_DRAWING_TIDY_CURVE_FIT_H

#include "models/drawing/curve.h"

typedef struct {
    flat_curve shape;
    double miss;         /* of the farthest point; INFINITY if there is no such curve, or the points turn back on it */
    double widest_chord; /* an arc's greatest angle between neighbouring points */
    int wobbles;         /* how often the points swing from well inside an arc to well outside it, or back */
} curve_fit;

/* From the first point to the last. An arc is closed if those two are within `noise`, by which points may also turn
 * back. The kind is not FLAT_FREE. */
curve_fit fit_curve(arena *memory, flat_kind kind, vec2_list points, double noise);
/* How far a point is from the whole ellipse, if it is close. */
double oval_distance(ellipse oval, vec2 point);

#endif
