/* From a sketch's centre lines to the ellipses that are circles on the part's faces, as marks of the holes, bosses and
 * cones that they belong to. */
#ifndef VISION_PRIMITIVES_ROUNDS_CIRCLES_H
#define VISION_PRIMITIVES_ROUNDS_CIRCLES_H

#include "models/drawing/camera.h"
#include "models/drawing/marks.h"
#include "vision/primitives/rounds/point_field.h"

/* Stretches of centre line that bend steadily, with no corner in them. */
typedef LIST(vec2_list) bend_list;

bend_list bends_find(arena *memory, const ink_field *field);
/* Takes the ink of each circle of which `least_share` shows. `view` is NULL if the main directions are unknown.
 * With `bodies_only`, circles that belong to no cylinder or cone are left. */
void circles_take(ink_field *field, bend_list bends, const camera *view, double least_share, bool bodies_only,
                  round_marks *marks);

#endif
