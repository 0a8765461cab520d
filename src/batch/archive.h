/* What the steps of a run share: settings, output folder, journals and input files. From those it gives each drawing's
 * row, in order. */
#ifndef SRC_BATCH_ARCHIVE_H
#define SRC_BATCH_ARCHIVE_H

#include "src/batch/inputs.h"

typedef struct {
    const batch_settings *settings;
    store out;
    journal_set book;
    input_list files;
    hash_table numbers; /* for repeats.h, once the reports are due */
} archive;

/* Starts as zeroes. */
typedef struct {
    size_t file;
    int page, pages;
} archive_cursor;

/* Gives every drawing in order, with a pending row for one that has no other. If true, the caller releases the row. */
bool archive_next(const archive *all, archive_cursor *cursor, row *drawing);
void archive_count(const archive *all, size_t counts[ROW_STATUSES]);

#endif
