/* From the files that have changed to their outputs and rows, by way of the workers. */
#ifndef SRC_BATCH_CONVERT_H
#define SRC_BATCH_CONVERT_H

#include "src/batch/archive.h"

/* False, after saying why, if it had to stop. `converted` counts the drawings that were done. */
bool convert_changes(archive *all, size_t *converted);

#endif
