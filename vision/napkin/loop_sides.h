/* A circle in one view is two lines side by side in the next. Those are matched first, since a hand does not keep the
 * order of two holes' sides that are nearly in line. */
#ifndef VISION_NAPKIN_LOOP_SIDES_H
#define VISION_NAPKIN_LOOP_SIDES_H

#include "vision/napkin/datums.h"

typedef struct {
    int view, index;
} mark_ref;

/* The mark of a line, and that of the rim which it shows from the side. */
typedef struct {
    mark_ref line, rim;
} loop_side;

typedef LIST(loop_side) loop_sides;

/* No line is the side of two. */
loop_sides loop_sides_find(arena *memory, rough_views views);

#endif
