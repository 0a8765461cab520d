/* From a sketch's bends and strokes to marks of its rounded corners, and ink in which they are redrawn sharp, with the
 * edge that the rounding took away. */
#ifndef VISION_PRIMITIVES_ROUNDS_CORNERS_H
#define VISION_PRIMITIVES_ROUNDS_CORNERS_H

#include "models/drawing/camera.h"
#include "models/drawing/marks.h"
#include "vision/graph/stroke.h"
#include "vision/primitives/rounds/circles.h"

void corners_take(ink_field *field, bend_list bends, stroke_list strokes, const view_guess *guess, round_marks *marks);

#endif
