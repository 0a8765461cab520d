/* From placed views to their screw threads, which are drawn as a plain hole or shaft with a second, conventional line
 * beside it. */
#ifndef VISION_ANNOTATIONS_THREADS_H
#define VISION_ANNOTATIONS_THREADS_H

#include "vision/layout/placing.h"

typedef struct {
    int view;
    vec2 at;      /* on its axis, in the sheet's coordinates */
    double plain; /* the radius of the hole or shaft, in millimetres */
    double other; /* that of the conventional line */
    const char *callout;
} drawn_thread;

typedef LIST(drawn_thread) drawn_threads;

/* Claims the conventional lines in every view. */
drawn_threads threads_claim(arena *memory, placed_views views);

#endif
