/* From items and a cost for each pair to merged items, best first: the cheapest pair is joined, again and again, until
 * no pair may be. */
#ifndef MODELS_BASE_MERGE_H
#define MODELS_BASE_MERGE_H

#include "models/base/arena.h"

typedef struct {
    int count;
    int shared_count; /* further items, numbered from `count`, that any number of the others may join */
    void *context;
    /* Called with kept < absorbed. INFINITY forbids the merge. */
    double (*cost)(void *context, int kept, int absorbed);
    void (*merge)(void *context, int kept, int absorbed);
} merge_job;

/* `gone` has a flag for each of the `count` items. Flagged items take no part, and absorbed ones get flagged. */
void merge_best_first(arena *memory, const merge_job *job, bool *gone);

#endif
