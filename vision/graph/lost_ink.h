/* Takes a graph and the ink that it was read from, and adds to its strays the ink that it leaves out. A loose reading
 * may swallow real lines, or close up only a corner of the drawing, and must not pass for a clean one. */
#ifndef VISION_GRAPH_LOST_INK_H
#define VISION_GRAPH_LOST_INK_H

#include "vision/graph/stroke.h"

typedef struct {
    stroke_list pieces;  /* all the ink */
    stroke_list chained; /* the strokes that they made */
    stroke_list kept;    /* those that were not set aside, which the graph's lines refer to */
} ink_account;

/* Returns the strokes that were set aside. */
stroke_list lost_ink_note(arena *memory, drawing *graph, const figure *sketch, ink_account ink);

#endif
