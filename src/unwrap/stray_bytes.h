/* From a file with stray bytes before its header to one that starts with the header. */
#ifndef SRC_UNWRAP_STRAY_BYTES_H
#define SRC_UNWRAP_STRAY_BYTES_H

#include "vision/decode/decode.h"

/* Before a PDF file they may be anything, and before others the header lines of a mail or a web server. Before a binary
 * file they may be blanks and byte-order marks too. Text keeps those, so that its lines keep their numbers. The result
 * may borrow from the file. */
file_contents without_stray_bytes(arena *memory, file_contents file);

#endif
