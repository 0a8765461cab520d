/* Takes each finished drawing's row, and gives the latest row of any drawing over every run so far. Each run appends to
 * a journal of its own, a line for each drawing that it finishes. Memory holds only where each drawing's latest line
 * lies. Functions that return an int give 0 or an errno. */
#ifndef SRC_BATCH_JOURNAL_H
#define SRC_BATCH_JOURNAL_H

#include "src/batch/hash.h"
#include "src/batch/row.h"
#include "src/batch/store.h"

typedef struct {
    const store *out;
    hash_table places; /* the owner is a journal's index, and the count is the generation */
    char (*journals)[STATE_NAME_SIZE];
    int journal_count; /* this run's own is the first */
    int appending;
} journal_set;

/* It must be closed even after a failure. */
int journals_open(journal_set *book, const store *out);
void journals_close(journal_set *book);

/* If true, the caller releases the row. */
bool journals_find(const journal_set *book, const char *file, int page, row *found);
/* Likewise, for every row in no particular order. The cursor starts at 0. */
bool journals_next(const journal_set *book, size_t *cursor, row *found);
int journals_add(journal_set *book, const row *drawing);
/* Leaves one journal, of the latest lines alone. For a run that has the folder to itself, just before closing. */
int journals_compact(const journal_set *book);

#endif
