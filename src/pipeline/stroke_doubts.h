/* From a graph's reading to the doubts that only the traced strokes give: they tell ruled lines from a hand's, which
 * would be forgiven, and edges from other ink. */
#ifndef SRC_PIPELINE_STROKE_DOUBTS_H
#define SRC_PIPELINE_STROKE_DOUBTS_H

#include "models/drawing/traced_strokes.h"
#include "models/result/reading.h"

/* In figure units: ruled corners move less than this. */
#define RULED_MOVE 0.004

/* Any three of a prism's directions can pass for the main ones. But in perspective, only the right ones give a view
 * that a camera could take. */
bool reading_has_false_perspective(const reading *read);
/* True if it allowed for a hand's errors, though its corners are as exact as ruled ones. */
bool reading_is_needlessly_loose(const reading *read);
/* Such a one may have taken the two sides of a thin wall for one line that was gone over twice. */
void reading_doubt_merged_lines(arena *memory, reading *read, const traced_strokes *strokes);
/* Ruled dimension lines run with the edges, and may close a face with them. */
void reading_doubt_borrowed_lines(arena *memory, reading *read, const traced_strokes *strokes);
/* Small features in rows look like hatching to a graph, which then sets them aside. */
void reading_doubt_dropped_edges(arena *memory, reading *read, const traced_strokes *strokes);

#endif
