/* From a file as it came to the bytes that the readers take. Every drawing passes through here. */
#ifndef SRC_UNWRAP_UNWRAP_H
#define SRC_UNWRAP_UNWRAP_H

#include "vision/decode/decode.h"

/* The limit on the size of a drawing that starts with these bytes. */
limit_kind limit_for_drawing(const void *start, size_t size);

/* The results of these two may borrow from the file. */

/* Undoes gzip, and drops stray bytes before the header. That is enough to count the pages. */
file_contents unwrap_packing(arena *memory, file_contents file);
/* Also turns DWG into DXF. `*omission` is a sentence on what that lost, or NULL. */
file_contents unwrap(arena *memory, file_contents file, const char **omission);

#endif
