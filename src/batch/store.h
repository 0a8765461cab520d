/* From paths and contents to files in the output folder, which appear whole or not at all. Paths are raw bytes, within
 * the folder. Functions that return an int give 0 or an errno. */
#ifndef SRC_BATCH_STORE_H
#define SRC_BATCH_STORE_H

#include <stdio.h>

#include "src/batch/batch.h"

#define STATE_FOLDER ".inksolid"
enum { STATE_NAME_SIZE = 64 };

typedef struct {
    int folder, locks[2];
    char journal[STATE_NAME_SIZE]; /* the one that this run writes */
    char part[STATE_NAME_SIZE];    /* where each file is written before it gets its name */
} store;

/* Makes the folder and locks it: a shard shares it with the other shards, and any other run has it alone.
 * EWOULDBLOCK means that another run is in the way. It must be closed even after a failure. */
int store_open(store *out, const batch_settings *settings);
/* Likewise for a folder that is no batch's, and so has neither locks nor a journal. */
int store_open_plain(store *out, const char *folder);
void store_close(store *out);

/* One file at a time. NULL, with errno, on failure. */
FILE *store_begin(const store *out);
/* Closes the file, and puts it in place. A NULL path drops it. */
int store_finish(const store *out, FILE *file, const char *path);
int store_write(const store *out, const char *path, job_output contents);
/* NULL, with errno, on failure. */
FILE *store_read(const store *out, const char *path);

/* After a power cut a file may be there but empty, which does not count. */
bool store_has(const store *out, const char *path);
bool store_is_free(const store *out, const char *path);
/* These two also remove the folders that they leave empty. */
int store_move(const store *out, const char *from, const char *to);
void store_remove(const store *out, const char *path);

#endif
