/* From a sketch's bends and straight strokes to the arcs that may join two strokes smoothly. */
#ifndef VISION_PRIMITIVES_ROUNDS_ARCS_H
#define VISION_PRIMITIVES_ROUNDS_ARCS_H

#include "models/drawing/camera.h"
#include "vision/graph/stroke.h"
#include "vision/primitives/rounds/circles.h"

enum { ARC_PROBES = 21 };

typedef struct {
    vec2 corner;   /* where the strokes would meet */
    vec2 legs[2];  /* from there to where the arc leaves each */
    double weight; /* of the corner, in the arc as a rational Bezier curve */
    int axis;      /* that its circle is square to */
    double score;
} corner_arc;

typedef LIST(corner_arc) corner_arcs;

/* Likeliest first. Several may claim the same ink. `axes` has each stroke's main direction, or AXIS_NONE. */
corner_arcs arcs_find(arena *memory, const ink_field *field, bend_list bends, stroke_list strokes, const int *axes,
                      const camera *view);
probe_list arc_probes_of(const corner_arc *arc, ray storage[ARC_PROBES]);
/* True if enough of an arc's ink is there, and free. */
bool arc_shows(const ink_field *field, const corner_arc *arc);

#endif
