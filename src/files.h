/* Whole files, read and written. Failures name their cause but not the path, which the caller has. */
#ifndef SRC_FILES_H
#define SRC_FILES_H

#include "models/core/bytes.h"

bytes file_read(arena *memory, const char *path);
/* Writes beside the path and then renames, so that the file appears whole or not at all. */
void file_write(arena *memory, const char *path, bytes contents, bool replace);

#endif
