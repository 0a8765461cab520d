/* From a page's ink to its squared-up pieces and rows of writing, if it is freehand. */
#ifndef VISION_NAPKIN_TRACE_PIECES_H
#define VISION_NAPKIN_TRACE_PIECES_H

#include "vision/napkin/writing.h"

typedef struct {
    napkin_ink ink;
    homography to_page; /* from the figure, squared up */
    double roughness;   /* 1 for the neatest hand */
    piece_list pieces;
    written_rows rows; /* as yet unread */
} traced_napkin;

/* False if the ink is no napkin's. */
bool napkin_trace(arena *memory, const page_ink *page, vec2_list place, traced_napkin *work);
/* Sets upright a page whose writing reads at so many quarter turns anticlockwise. */
void napkin_turn(arena *memory, traced_napkin *work, int quarters);

#endif
