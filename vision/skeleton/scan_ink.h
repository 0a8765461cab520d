/* Takes the picture of a sheet, and gives its ink, set level, scaled to suit the network, and separated. Points are in
 * its pixels, with y up: y is minus the row. */
#ifndef VISION_SKELETON_SCAN_INK_H
#define VISION_SKELETON_SCAN_INK_H

#include "vision/page/paper.h"
#include "vision/separation/separation.h"

typedef struct {
    image darkness;
    score_grid scores;
    double black; /* the darkness of the heaviest lines */
    double pen;   /* the usual width of a line */
    double pixel; /* the side of one of the original's pixels */

    homography to_picture; /* from its points to the original's pixels */
} sheet_ink;

/* Its darkness is empty for a blank page. */
sheet_ink sheet_ink_from(arena *memory, image picture, box2 crop);
/* At a point, between pixels: from 0 for paper to 1 for the heaviest lines. */
double sheet_ink_at(const sheet_ink *ink, vec2 point);

#endif
