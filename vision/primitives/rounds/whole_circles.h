/* Takes a field of ink, and gives the circles that show whole or as the ends of cylinders and cones. Their ink leaves
 * the field. */
#ifndef VISION_PRIMITIVES_ROUNDS_WHOLE_CIRCLES_H
#define VISION_PRIMITIVES_ROUNDS_WHOLE_CIRCLES_H

#include "vision/primitives/rounds/circles.h"

/* The field is fresh from `centres`. Its tolerance grows if the part is all round, and roughly drawn. */
round_marks whole_circles_take(ink_field *field, const centre_lines *centres, bend_list bends, const camera *view,
                               double hand_noise);

#endif
