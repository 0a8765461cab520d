/* From a sheet whose strokes a writer or a tracer broke up to one with whole lines, arcs and dashed strokes. */
#ifndef MODELS_DRAWING_TIDY_TIDY_SHEET_H
#define MODELS_DRAWING_TIDY_TIDY_SHEET_H

#include "models/drawing/sheet.h"

/* Both steps, in this order. Their tolerances follow from the sheet's noise, which must be set. Only strokes that
 * agree in pattern, role, width and layer are put together. Lettering is left as it is, and goes last, so that its
 * curves add nothing to the noise. */
void sheet_tidy(arena *memory, sheet *page);

/* Dashes that are loose strokes become dashed or chain strokes. They must be evenly spaced, with most ends free. */
void tidy_dashes(arena *memory, sheet *page);
/* Free curves and fine polylines become lines, circles and ellipses where they are such, and are otherwise joined
 * between their kinks. The pieces of one arc are joined, and strokes without length dropped. The noise grows to cover
 * the error of the fits. */
void tidy_curves(arena *memory, sheet *page);
/* Joins the dashed strokes that are pieces of one circle. */
void tidy_dashed_arcs(arena *memory, sheet *page);

#endif
