/* From a PDF page to the sheet of its paths and text. It is plotted as SVG, which leaves fonts, forms, layers and
 * /Rotate to Poppler, and read from that. */
#ifndef VISION_DECODE_PDF_PLOT_H
#define VISION_DECODE_PDF_PLOT_H

#include "models/drawing/sheet.h"
#include "vision/decode/decode.h"

/* False, with `*found` untouched, for a page that is better read as a picture. */
bool pdf_plot_sheet(arena *memory, file_contents file, int page, sheet_review *review, sheet *found);

#endif
