/* Corrects the roles of pieces by what edges do: they close, while leaders and extension lines hang loose. */
#ifndef VISION_NAPKIN_CLOSE_OUTLINES_H
#define VISION_NAPKIN_CLOSE_OUTLINES_H

#include "vision/napkin/writing.h"

/* It cuts lines where their role may change, so they need joining again. */
void outlines_close(arena *memory, piece_list *pieces, written_rows rows, double pen);
/* `to_figure` takes the pieces back to the sketch. */
void loops_close(piece_list pieces, const figure *sketch, homography to_figure);
/* Makes dimension ink of the edges that only carry an extension line on. `is_lone` if there is one view. */
void extensions_peel(arena *memory, piece_list *pieces, double pen, bool is_lone);

#endif
