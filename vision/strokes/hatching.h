/* Hatching and shading: rows of close, parallel strokes that end at no corner. */
#ifndef VISION_STROKES_HATCHING_H
#define VISION_STROKES_HATCHING_H

#include "vision/strokes/stroke.h"

/* The strokes that are left. */
stroke_list hatching_remove(arena *memory, stroke_list strokes, const hand *drawn);

#endif
