/* From the library's stage callbacks to a folder of pictures and times, each file whole or not at all. */
#ifndef SRC_CLI_STAGES_H
#define SRC_CLI_STAGES_H

#include <stdio.h>

#include "src/api/inksolid.h"
#include "src/batch/store.h"

typedef struct {
    const char *folder;
    store out;
    FILE *times; /* into `text` */
    char *text;
    size_t text_size;
    int count;
    bool has_failed;
} stage_log;

/* Both complain when they return false. */
bool stage_log_open(stage_log *log, const char *folder, ink_options *options);
bool stage_log_close(stage_log *log);

#endif
