/* Vertices and edges in space, without faces. They come from orthographic views or from an exact solid, and go to the
 * wireframe writers. Lengths are in millimetres. */
#ifndef MODELS_SOLID_WIREFRAME_H
#define MODELS_SOLID_WIREFRAME_H

#include "models/geometry/geometry.h"
#include "models/solid/shape.h"

typedef enum { WIRE_LINE, WIRE_CIRCLE, WIRE_ELLIPSE, WIRE_PARABOLA, WIRE_HYPERBOLA, WIRE_FREE } wire_kind;

/* A silhouette is drawn in one view and is no edge of the part. A tangent edge is one, and is drawn in none. */
typedef enum { WIRE_EDGE, WIRE_SILHOUETTE, WIRE_TANGENT, WIRE_ROLES } wire_role;

typedef struct {
    wire_kind kind;
    wire_role role;
    int ends[2];      /* vertices; the same for a closed curve */
    vec3_list points; /* from end to end; two for a line */

    /* Of a conic. It runs anticlockwise in `place`, and is x²/a² ± y²/b² = 1 or y² = 2 a x there. */
    pose place;
    double a, b;
} wire;

typedef struct {
    vec3_list vertices;
    LIST(wire) wires;
} wireframe;

/* The angle through which a wire turns about the origin of its place. */
double wire_turn(const wire *conic);
/* A solid's own edges. Those that are neither straight nor round count as free. */
wireframe wireframe_of_shape(arena *memory, const kernel_shape *shape);
/* Each point goes to point * scales, axis by axis. Unless the scales are equal, conics become free curves. */
wireframe wireframe_rescaled(arena *memory, const wireframe *frame, vec3 scales);

#endif
