/* The tracer, for sketches and scanned sheets alike. It takes a one-bit picture, and gives the ink's outlines, its
 * dots, and the centre lines between facing outlines. Those stop short of every junction, where no two face. */
#ifndef VISION_SKELETON_CENTRE_H
#define VISION_SKELETON_CENTRE_H

#include "vision/page/figure.h"
#include "vision/skeleton/ink_outlines.h"

typedef struct {
    vec2 at;
    double width;
    vec2 along; /* the unit direction of its run */
} centre_point;

typedef LIST(centre_point) centre_run;

typedef struct {
    LIST(centre_run) runs;
    double pen;     /* the usual width */
    double spacing; /* between the points of a run */
} centre_lines;

/* Marks too small to have a direction, by their boxes. */
typedef LIST(box2) dot_list;

/* The outlines are in the mask's pixels, and the rest in the units that `on_mask` places there. */
typedef struct {
    outline_list outlines;
    dot_list dots;
    centre_lines centres;
} tracing;

typedef struct {
    figure sketch;
    centre_lines centres;
} traced_figure;

/* `pen` is a first guess at the width of a stroke, in pixels. */
tracing mask_trace(arena *memory, image mask, placement on_mask, double pen);
/* In figure units. */
tracing figure_trace(arena *memory, const figure *sketch);

#endif
