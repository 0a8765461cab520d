/* From an open PDF page to one whose JPEGs are sound, or to a fault. Poppler fills a JPEG's lost data with grey, and
 * lets libjpeg print a warning of that or of any harmless flaw. So the JPEGs of a page are tried before it is drawn. */
#ifndef VISION_DECODE_PDF_JPEGS_H
#define VISION_DECODE_PDF_JPEGS_H

#include "vision/decode/pdf_reader.h"

/* Fails if one on the reader's page has lost data. If one has a harmless flaw, the reader moves to a copy of the file
 * that has the same pixels without it. Those that are encrypted, or under a second filter, are not seen.
 * It also fails if the file holds an image of any kind that is too large for Poppler to draw. */
void pdf_vet_jpegs(pdf_reader *reader);

#endif
