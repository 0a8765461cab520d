/* From strokes to a drawing graph with a vertex where they meet, allowing for ends that fall short or overshoot. */
#ifndef VISION_GRAPH_JUNCTIONS_H
#define VISION_GRAPH_JUNCTIONS_H

#include "vision/graph/stroke.h"

/* True if so many strokes cross that hidden edges must have been drawn. */
bool junctions_suggest_wireframe(stroke_list strokes, const hand *drawn);
/* Each line's `stroke` is its stroke's place in the list. Ends that meet nothing are left dangling.
 * In a wireframe no edge ends on the middle of another, so with `corners_first` that is a last resort.
 * With `far_reaching`, an end that is still free may fall short by a good part of its stroke. */
drawing junctions_find(arena *memory, stroke_list strokes, const hand *drawn, bool corners_first, bool far_reaching);

#endif
