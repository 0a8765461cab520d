/* From a finished job to its outputs in place, and only then its row, so that a row never speaks of what is not
 * there. */
#ifndef SRC_BATCH_KEEP_H
#define SRC_BATCH_KEEP_H

#include "src/batch/changes.h"
#include "src/batch/progress.h"

typedef struct {
    const char *file;
    int page, pages; /* the page is 0 for the file's survey */
    mark stamp, digest;
    format_set formats;
} task;

/* Returns 0, or the errno of a failure that the next drawing would meet too. A survey that failed is kept as page 1. */
int keep_outcome(archive *all, progress *shown, const task *done, const pool_outcome *outcome);
/* Removes the outputs of pages that a surveyed file no longer has. */
void keep_only_its_pages(archive *all, const task *surveyed);

#endif
