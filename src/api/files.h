/* From a path to a whole file's bytes, and back. Failures name their cause but not the path, which the caller has. */
#ifndef SRC_API_FILES_H
#define SRC_API_FILES_H

#include "models/base/bytes.h"
#include "models/base/limits.h"

/* The limit on the size of a file that starts with these bytes. */
typedef limit_kind limit_picker(const void *start, size_t size);

/* A file past its limit is refused before memory is taken for it. */
bytes file_read_within(arena *memory, const char *path, limit_picker *limit_for);
/* Writes beside the path and then renames, so that the file appears whole or not at all. */
void file_write(arena *memory, const char *path, bytes contents, bool replace);
/* The message is "cannot ACTION: CAUSE". */
_Noreturn void fail_with_errno(arena *memory, fault_kind kind, const char *action, int error);

#endif
