/* From a scan's lines, in pieces between their junctions, to whole strokes in two pens, as its original had them: thick
 * for the part's, and fine for the rest. */
#ifndef VISION_LAYOUT_SCAN_PENS_H
#define VISION_LAYOUT_SCAN_PENS_H

#include "models/drawing/sheet.h"

typedef struct {
    double chance; /* of its being an edge: a seen one if it is solid, and otherwise a hidden one */
    double width;  /* of a solid one's ink */
} piece_look;

/* There is a look for each stroke. The pieces of a line follow each other in the list, and share their ends. `fine` is
 * the width of the fine pen. */
void scan_pens_settle(arena *memory, sheet *page, const piece_look *looks, double fine);

#endif
