/* From a row of a scan's text to its own ink. */
#ifndef VISION_TEXT_ROW_INK_H
#define VISION_TEXT_ROW_INK_H

#include "models/drawing/sheet.h"
#include "models/geometry/boxes.h"
#include "vision/text/bands.h"

/* A scan, with the lines that were traced on it. */
typedef struct {
    image darkness;
    double pen; /* the usual width of a line */
    sheet *page;
    box_index strokes;
    component_list text;
    box_index components;
} lettered_scan;

lettered_scan lettered_scan_of(arena *memory, image darkness, double pen, sheet *page, component_list text);
/* All the ink within the row's box that is no line and no other row's, so that a point or a dash which was not taken
 * for text is read all the same. `corner` is where the picture starts. */
image row_ink(arena *memory, const lettered_scan *scan, const text_row *row, vec2 *corner);
/* Marks the strokes that lie wholly within the row, and so are parts of its letters. */
void row_mark_strokes(arena *memory, const lettered_scan *scan, const text_row *row, bool *is_lettering);
/* Adds the outlines of its components to the page's marks. */
void row_keep_outlines(arena *memory, const text_row *row, sheet *page);

#endif
