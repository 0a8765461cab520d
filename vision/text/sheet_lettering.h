/* From a scanned sheet's separated text to its words. */
#ifndef VISION_TEXT_SHEET_LETTERING_H
#define VISION_TEXT_SHEET_LETTERING_H

#include "models/drawing/sheet.h"
#include "vision/separation/separation.h"

/* Adds them to the page, with the outlines of what it cannot read, and takes off the strokes that are parts of
 * letters. `pen` is the usual width of a line. Returns the quarter turns, anticlockwise, that would set it upright,
 * going by its lettering. */
int sheet_lettering_read(arena *memory, image darkness, double pen, const score_grid *scores, sheet *page);

#endif
