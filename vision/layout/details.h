/* From a sheet's captions and marks of details to where each lies on the view that it enlarges, so that what is
 * written on it counts there. */
#ifndef VISION_LAYOUT_DETAILS_H
#define VISION_LAYOUT_DETAILS_H

#include "vision/annotations/annotations.h"
#include "vision/layout/detail_fit.h"
#include "vision/layout/detail_marks.h"

typedef struct {
    box2 box;
    detail_fit fit;
} placed_detail;

typedef LIST(placed_detail) placed_details;

/* Claims those that can be laid on a view. One with lines that the view lacks is a doubt. `scale` is the sheet's, as a
 * drawn length over the true one, or 0. */
placed_details details_claim(const survey *work, detail_marks marks, double scale);
/* These move what is written on a detail to its place on the view. */
void detail_move_dimension(const placed_detail *detail, sheet_dimension *dimension);
void details_move_leaders(const survey *work, placed_details details, annotations *written);

#endif
