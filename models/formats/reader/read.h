/* From a vector file's bytes to a tidied sheet. The format is read from the bytes. PDF needs a renderer: see
 * vision/decode/vector.h. DWG is only recognised, for src/unwrap to convert. */
#ifndef MODELS_FORMATS_READER_READ_H
#define MODELS_FORMATS_READER_READ_H

#include "models/drawing/sheet.h"

typedef enum { VECTOR_NONE, VECTOR_DXF, VECTOR_DWG, VECTOR_SVG, VECTOR_IGES, VECTOR_PDF } vector_format;

/* Looks only at the start of the file, and never fails. A PDF file may yet turn out to hold a scan. */
vector_format vector_format_of(const void *data, size_t size);

/* These two fail with FAULT_INPUT or FAULT_LIMIT, naming the cause. */

/* At least 1. A DXF file's pages are its model and its layouts, as far as they differ, the likeliest first. */
int sheet_page_count(arena *memory, const void *data, size_t size);
/* Pages count from 0. The sheet is tidied, borrows nothing from the file, and may be empty. */
sheet sheet_read(arena *memory, const void *data, size_t size, int page);
sheet sheet_read_reviewed(arena *memory, const void *data, size_t size, int page, sheet_review *review);

#endif
