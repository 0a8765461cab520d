/* From a sheet's strokes to its border, its title block and its other tables. */
#ifndef VISION_LAYOUT_SHEET_FRAME_H
#define VISION_LAYOUT_SHEET_FRAME_H

#include "vision/layout/survey.h"

typedef struct {
    box2 border;     /* the innermost; empty if the sheet has none */
    box_index rules; /* the upright lines of the border and the tables */
} sheet_frame;

/* Claims them with whatever is drawn in their cells, and all ink and text outside the border. An outline round the
 * whole drawing is a border only on firm evidence if the drawing may be that of a flat plate. */
sheet_frame frame_claim(const survey *work, bool may_be_plate);
/* False if the point is in no table. */
bool frame_cell(const survey *work, const sheet_frame *frame, vec2 point, box2 *cell);
/* True for a box that, in millimetres, is a standard sheet of paper or the border on one. */
bool is_paper_sized(box2 border, double millimetres);

#endif
