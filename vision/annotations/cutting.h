/* From a sheet's strokes, letters and arrowheads to the cutting planes of its sections, and the arrows that name its
 * views. */
#ifndef VISION_ANNOTATIONS_CUTTING_H
#define VISION_ANNOTATIONS_CUTTING_H

#include "vision/annotations/arrows.h"

typedef struct {
    segment trace;  /* from one mark to the other */
    vec2_list path; /* both of those, and the corners between them; empty if the sheet does not show how it runs */
    bool is_arrow;  /* it cuts nothing, and only says from where a view is seen; its trace is its tip */
    char letter;    /* 0 if it has none */
    vec2 sight;     /* the way its arrows point, or of two ways the level or upright one; zero without any */
} cutting_plane;

typedef LIST(cutting_plane) cutting_planes;

/* Claims the marks, and their letters and arrows. */
cutting_planes cutting_planes_claim(const survey *work, arrowheads heads);

#endif
