/* Where the X and Y of a table of holes are measured from. */
#ifndef VISION_ANNOTATIONS_TABLE_ORIGIN_H
#define VISION_ANNOTATIONS_TABLE_ORIGIN_H

#include "vision/annotations/arrows.h"

typedef struct {
    vec2 at;
    bool is_sure[2]; /* that coordinate is a mark's, or something's that is drawn */
} table_origin;

/* From the nearest pair of arrows named X and Y, whose letters it claims. Neither coordinate is sure if there is none.
 */
table_origin table_origin_marked(const survey *work, arrowheads heads, vec2 near);
/* Moves each coordinate to that of the nearest corner or centre that is in line with it within `reach`. */
table_origin table_origin_near(const survey *work, vec2 guess, double reach);

#endif
