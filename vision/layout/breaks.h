/* From a sheet's strokes to its broken views, which leave out the middle of a long part, and are set aside. */
#ifndef VISION_LAYOUT_BREAKS_H
#define VISION_LAYOUT_BREAKS_H

#include "vision/layout/figures.h"

/* Sets aside each pair of pieces that face each other with the same ragged edge, and returns their boxes. */
sheet_figures breaks_claim(const survey *work);

#endif
