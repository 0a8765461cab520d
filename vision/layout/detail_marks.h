/* From a sheet's captions of details to the circles and boxes that mark their places on the views. */
#ifndef VISION_LAYOUT_DETAIL_MARKS_H
#define VISION_LAYOUT_DETAIL_MARKS_H

#include "vision/layout/survey.h"

typedef struct {
    char letter;
    box2 place;
    bool is_round;
} detail_mark;

typedef LIST(detail_mark) detail_marks;

/* Claims the marks and their letters, so that they are taken neither for edges nor for the ends of a cutting plane. */
detail_marks detail_marks_claim(const survey *work);
/* 0 at the mark's middle, and 1 on its rim. */
double mark_distance(const detail_mark *mark, vec2 point);

#endif
