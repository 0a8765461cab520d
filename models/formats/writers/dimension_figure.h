/* From a dimension that a file holds as such, whose figure has no place on the sheet, to that figure as placed text. */
#ifndef MODELS_FORMATS_WRITERS_DIMENSION_FIGURE_H
#define MODELS_FORMATS_WRITERS_DIMENSION_FIGURE_H

#include "models/drawing/sheet.h"

/* Lettering of the given height, halfway along the dimension's line: in its gap if it has one, and otherwise above
 * it. Also gives that line, between its arrows' tips. */
sheet_text dimension_figure(const sheet *page, const sheet_dimension *measure, double height, segment *line);

#endif
