/* From a circle's ellipse and the ink round it to what lies behind it: the rest of a cylinder or a cone, or the far end
 * of a hole. */
#ifndef VISION_PRIMITIVES_ROUNDS_TURNED_BODIES_H
#define VISION_PRIMITIVES_ROUNDS_TURNED_BODIES_H

#include "models/drawing/camera.h"
#include "models/drawing/marks.h"
#include "vision/primitives/rounds/point_field.h"

/* True if an ellipse has the silhouette lines of a cylinder or a cone. */
bool body_shows(const ink_field *field, const camera *view, ellipse near);
/* Completes a mark that has only its near ellipse, and takes the further ink. */
void body_take(ink_field *field, const camera *view, round_mark *mark);

/* Takes whatever else shows inside a hole with a whole rim, such as another hole that crosses it. */
void body_take_inside(ink_field *field, round_mark *hole);

#endif
