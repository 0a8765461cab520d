/* From a file whose name holds a view's, as in "cap_front.dxf", to those beside it that are named alike for the other
 * views. */
#ifndef SRC_BATCH_VIEW_FILES_H
#define SRC_BATCH_VIEW_FILES_H

#include <limits.h>
#include <stdint.h>

#include "src/api/inksolid.h"

typedef struct {
    char paths[INK_SIDES][PATH_MAX]; /* empty for a side that has no file */
    int own, first;                  /* sides; the part is filed under the first's name */
} view_files;

/* False unless they look along two axes at least, as "cap_top" and "cap_bottom" alone do not. */
bool view_files_find(const char *path, view_files *found);
/* As hash_file(), of the file and of any other views. */
int view_files_digest(const char *path, uint64_t *digest);

#endif
