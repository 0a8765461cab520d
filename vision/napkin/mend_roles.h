/* Corrects the roles of pieces by what edges do: they close, while leaders and extension lines hang loose. Lines are
 * cut where their role may change. */
#ifndef VISION_NAPKIN_MEND_ROLES_H
#define VISION_NAPKIN_MEND_ROLES_H

#include "vision/napkin/writing.h"

/* `to_figure` takes the pieces back to the sketch. */
void loops_close(arena *memory, piece_list *pieces, const figure *sketch, homography to_figure);
void dashed_loops_find(arena *memory, piece_list *pieces, double pen);
/* Gives back the small fillets that level and upright edges have swallowed. */
void corners_round(arena *memory, piece_list *pieces, double pen);
void outlines_close(arena *memory, piece_list *pieces, written_rows rows, double pen);
/* Makes dimension ink of the edges that only carry an extension line on, and hatching of those that run with it.
 * `is_lone` if there is one view. */
void false_edges_peel(arena *memory, piece_list *pieces, double pen, bool is_lone);
/* Makes a dimension line of the edge that a figure stands by, if the outline closes without it. False if there is none.
 */
bool dimension_claim(piece_list pieces, const written_row *row, double pen);

#endif
