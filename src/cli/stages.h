/* From the library's stage callbacks to a folder of pictures and times. */
#ifndef SRC_CLI_STAGES_H
#define SRC_CLI_STAGES_H

#include <stdio.h>

#include "src/api/inksolid.h"

typedef struct {
    const char *folder;
    FILE *times;
    int count;
    int error; /* the first errno met */
} stage_log;

/* Both complain when they return false. */
bool stage_log_open(stage_log *log, const char *folder, ink_options *options);
bool stage_log_close(stage_log *log);

#endif
