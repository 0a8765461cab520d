/* From the input folder, or the journals, to the files of a batch, sorted by name. */
#ifndef SRC_BATCH_INPUTS_H
#define SRC_BATCH_INPUTS_H

#include "src/batch/journal.h"
#include "src/batch/spelling.h"

typedef struct {
    char *name;   /* spelled, within the input folder */
    bool is_open; /* its rows, if it has any, are out of date */
} input_file;

typedef struct {
    input_file *at;
    size_t count, room;
} input_list;

/* These two return 0 or an errno. A folder that cannot be read is listed as a file, so that it gets a row. */
int inputs_walk(input_list *files, const batch_settings *settings);
int inputs_recall(input_list *files, const journal_set *book);
void inputs_free(input_list *files);

/* Returns `path`, which holds raw bytes. */
const char *input_path(const batch_settings *settings, const char *name, char path[SPELLED_MAX]);

#endif
