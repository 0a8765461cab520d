/* Decides where strokes meet, allowing for ends that fall short or overshoot. */
#ifndef VISION_STROKES_JUNCTIONS_H
#define VISION_STROKES_JUNCTIONS_H

#include "vision/strokes/stroke.h"

/* Each line's `stroke` is its stroke's place in the list. Ends that meet nothing are left dangling. */
drawing junctions_find(arena *memory, stroke_list strokes, const hand *drawn);

#endif
