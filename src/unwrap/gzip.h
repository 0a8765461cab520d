/* From a gzip file to what it holds. */
#ifndef SRC_UNWRAP_GZIP_H
#define SRC_UNWRAP_GZIP_H

#include "src/api/files.h"
#include "vision/decode/decode.h"

bool is_gzip(file_contents file);
/* Joins the members, and ignores whatever follows the last. Contents past their limit are refused before memory is
 * taken for them. */
file_contents gzip_unpack(arena *memory, file_contents file, limit_picker *limit_for);

#endif
