/* From the name of a number or letter drill, such as "#7 DRILL" or "DRILL F", to its diameter. */
#ifndef VISION_ANNOTATIONS_DRILL_NAMES_H
#define VISION_ANNOTATIONS_DRILL_NAMES_H

#include "vision/annotations/wording.h"

/* Of the drill with whose name a text starts, in inches. */
written_figure drill_at(const char *text);

#endif
