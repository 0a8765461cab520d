/* From a folder of drawings to a folder of outputs and reports, and the gravest status. docs/user/batch.md describes
 * what the user sees. */
#ifndef SRC_BATCH_BATCH_H
#define SRC_BATCH_BATCH_H

#include "src/batch/job.h"

enum { MOST_SKIPS = 64 };

typedef struct {
    const char *input, *output; /* a merge may have no input */
    const char *skips[MOST_SKIPS];
    int skip_count;
    format_set formats;
    bool by_number, merge, retry, quiet;
    int shard, shards; /* from 1; both are 0 for the whole folder */
    pool_limits limits;
    ink_options options;
} batch_settings;

/* The gravest first. Pending drawings have not been converted yet. */
typedef enum { ROW_ERROR, ROW_PENDING, ROW_NO_SOLID, ROW_IN_DOUBT, ROW_OK, ROW_STATUSES } row_status;

/* Returns the gravest status, or ROW_ERROR if the run could not be finished. It prints its progress and errors. */
row_status batch_run(const batch_settings *settings);

#endif
