/* From an edge that stops and goes on further along to the pair of break lines between its pieces, if there is one:
 * zigzag, freehand, straight, or the S-shaped ends of a round bar. */
#ifndef VISION_LAYOUT_BREAK_MARKS_H
#define VISION_LAYOUT_BREAK_MARKS_H

#include "vision/layout/survey.h"

/* Two strokes in one line, with a gap from the first's high end to the second's low end. */
typedef struct {
    int axis, before, after;
    segment gap;
} interruption;

typedef struct {
    int_list strokes;
    box2 band;      /* round both lines */
    bool is_marked; /* by their shape, pen or pattern; otherwise they only run on past the outline */
} break_marks;

/* False unless a level or upright stroke goes on, in the same pattern, after a gap no longer than `widest`. */
bool interruption_after(const survey *work, int index, double widest, interruption *found);
/* False unless both ends of the gap lie on break lines, which cut another edge too. */
bool break_marks_at(const survey *work, interruption edge, break_marks *found);

#endif
