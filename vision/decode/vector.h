/* From any vector file, PDF included, to its page count and the sheet of one page. */
#ifndef VISION_DECODE_VECTOR_H
#define VISION_DECODE_VECTOR_H

#include "models/formats/reader/read.h"
#include "vision/decode/decode.h"

/* 1 for a picture. Both calls fail as sheet_read() does. */
int decode_page_count(arena *memory, file_contents file);
/* Those that are drawings of their own: a TIFF or PDF file's, but not a DXF file's layouts. */
int decode_separate_pages(arena *memory, file_contents file);
/* Pages count from 0. False, with `*found` untouched, for a picture, and for a PDF page or an SVG file that is only a
 * scan. */
bool decode_sheet(arena *memory, file_contents file, int page, sheet *found);
/* True for a picture, a PDF file, and an SVG file that holds one large picture. */
bool decode_has_picture(arena *memory, file_contents file);
/* For such a file. `*omission` is a sentence on what could not be read of the page, or NULL. */
image decode_as_picture(arena *memory, file_contents file, int page, const char **omission);

#endif
