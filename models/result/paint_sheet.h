/* From sheets, and solids that have no pictorial drawing, to their pictures on the panels of a canvas. */
#ifndef MODELS_RESULT_PAINT_SHEET_H
#define MODELS_RESULT_PAINT_SHEET_H

#include "models/drawing/picture/paint.h"
#include "models/result/sheet_reading.h"

#define PAINT_PALE_INK ((colour){190, 190, 190})

/* From the front, the right and above. */
extern const camera ISOMETRIC_CAMERA;

/* The panel in one column of a canvas, framed on a box of any size. */
panel panel_around(canvas target, int column, box2 box);
/* `width` is in pixels. */
void paint_curve(arena *memory, panel on, const flat_curve *curve, line_pattern pattern, double width, colour paint);
/* Its areas as outlines, and each text as a bar. */
void paint_sheet_extras(panel on, const sheet *page, colour paint);
/* The ink in grey, the doubts in red, and the views' lines that are edges of the solid in blue. Dimensions and
 * callouts are boxed: green if met, red if not, and orange if unused. */
void paint_sheet_reading(arena *memory, canvas target, int column, const sheet_reading *read);
/* Shaded, and framed on itself. */
void paint_body(arena *memory, canvas target, int column, const solid *body, const camera *view);

#endif
