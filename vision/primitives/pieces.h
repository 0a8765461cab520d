/* From a scan's lines to its strokes: without what only doubles a longer line, and cut at their junctions. */
#ifndef VISION_PRIMITIVES_PIECES_H
#define VISION_PRIMITIVES_PIECES_H

#include "vision/layout/scan_pens.h"
#include "vision/primitives/stretches.h"

/* Two lines that run together are redrawn apart in some places, and as one or as a smear elsewhere. A line that was
 * ruled by hand is one, however broad: `hand_pen` is then the width of its ink, and otherwise 0. */
void lines_drop_doubles(const scan_work *work, traced_lines *lines, double hand_pen);
/* A straight line that may be an edge is cut wherever a solid one meets it. */
void pieces_add(arena *memory, traced_lines lines, sheet *page);
/* Those that have a like line beside them. */
void hatching_add(arena *memory, traced_lines lines, sheet *page);
piece_look piece_look_of(const sheet_ink *ink, const sheet_stroke *piece);
line_pattern piece_pattern(const score_grid *scores, const flat_curve *shape);

#endif
