/* Takes the picture of a sheet, and gives its ink, set level and scaled to suit tracing. Points are in its pixels,
 * with y up: y is minus the row. */
#ifndef VISION_SKELETON_SCAN_INK_H
#define VISION_SKELETON_SCAN_INK_H

#include "vision/page/paper.h"
#include "vision/skeleton/centre.h"

typedef struct {
    image darkness;
    image mask;   /* 1 for ink */
    double pen;   /* the usual width of a line */
    double pixel; /* the side of one of the original's pixels */
    double black; /* the darkness of the heaviest lines */

    homography to_picture; /* from its points to the original's pixels */
} sheet_ink;

/* Its mask is empty for a blank page. */
sheet_ink sheet_ink_from(arena *memory, image picture, box2 crop);
tracing sheet_ink_trace(arena *memory, const sheet_ink *ink);
/* The width that the line through a point would have in full black. */
double ink_weight(const sheet_ink *ink, const centre_point *point);

static inline bool is_inked(const sheet_ink *ink, vec2 point)
{
    return image_at(ink->mask, (vec2){point.x, -point.y});
}

/* 1 for the heaviest lines. */
static inline double darkness_at(const sheet_ink *ink, vec2 point)
{
    return lesser(1, image_at(ink->darkness, (vec2){point.x, -point.y}) / ink->black);
}

#endif
