/* Centre lines between facing outlines. They stop short of every junction, where no two outlines face each other. */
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

/* In figure units. */
typedef struct {
    LIST(centre_run) runs;
    double pen;     /* the usual width */
    double spacing; /* between the points of a run */
} centre_lines;

typedef struct {
    outline_list outlines;
    centre_lines centres;
} tracing;

tracing figure_trace(arena *memory, const figure *sketch);

#endif
