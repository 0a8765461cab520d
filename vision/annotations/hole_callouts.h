/* From the leaders that point at circles to the holes that they specify, each with every place that it stands for. */
#ifndef VISION_ANNOTATIONS_HOLE_CALLOUTS_H
#define VISION_ANNOTATIONS_HOLE_CALLOUTS_H

#include "models/drawing/shape_note.h"
#include "vision/annotations/annotations.h"

/* The sheet's size must be settled. `unit` is the millimetres to a figure that names none. */
shape_notes hole_callouts_read(const survey *work, const annotations *written, double unit);

#endif
