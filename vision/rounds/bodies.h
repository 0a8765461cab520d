/* What lies behind a circle: the rest of a cylinder or a cone, or the far end of a hole. */
#ifndef VISION_ROUNDS_BODIES_H
#define VISION_ROUNDS_BODIES_H

#include "models/drawing/camera.h"
#include "models/drawing/marks.h"
#include "vision/rounds/field.h"

/* Completes a mark that has only its near ellipse, of which `share` shows, and takes the further ink. */
void body_take(ink_field *field, const camera *view, double share, round_mark *mark);

#endif
