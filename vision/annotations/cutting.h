/* From a sheet's strokes, letters and arrowheads to the cutting planes of its sections. */
#ifndef VISION_ANNOTATIONS_CUTTING_H
#define VISION_ANNOTATIONS_CUTTING_H

#include "vision/annotations/arrows.h"

typedef struct {
    segment trace;  /* from one mark to the other */
    int axis;       /* that it runs along; AXIS_NONE if the cut is stepped, bent or slanted */
    bool is_turned; /* its arrows are not level or upright, or not both the same way */
    char letter;    /* 0 if it has none */
    vec2 sight;     /* the way its arrows point; zero without any */
} cutting_plane;

typedef LIST(cutting_plane) cutting_planes;

/* Claims the marks, and their letters and arrows. */
cutting_planes cutting_planes_claim(const survey *work, arrowheads heads);

#endif
