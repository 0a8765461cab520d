/* From a path to the conic through five of its points, in geometric form (Zhang et al., 3.2.1 and 3.2.2). */
#ifndef RECON_MULTIVIEW_WIREFRAME_CONIC_H
#define RECON_MULTIVIEW_WIREFRAME_CONIC_H

#include "models/geometry/geometry.h"

typedef enum { CONIC_NONE, CONIC_CIRCLE, CONIC_ELLIPSE, CONIC_PARABOLA, CONIC_HYPERBOLA } conic_kind;

/* With x along `axis` from `centre`, it is x²/a² ± y²/b² = 1, or the parabola y² = 2 a x. An ellipse has a >= b. */
typedef struct {
    conic_kind kind;
    vec2 centre, axis;
    double a, b;
} conic;

/* The conic through five well spread points of a path, if all the others lie within `reach` of it. It is a circle or a
 * parabola if the points cannot tell it from one. A straight path gives none. */
conic conic_fit(vec2_list path, double reach);

#endif
