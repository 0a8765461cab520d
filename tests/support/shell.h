/* Runs the command line in a folder of its own. */
#ifndef TESTS_SUPPORT_SHELL_H
#define TESTS_SUPPORT_SHELL_H

#include "models/base/bytes.h"

typedef struct {
    int code;
    const char *output, *errors;
} outcome;

/* A new, empty folder, which goes with the arena. */
const char *scratch_folder(arena *memory);
bytes file_read(arena *memory, const char *path);
void put_file(arena *memory, const char *folder, const char *name, bytes contents);
/* Runs a shell command in the folder, with the program on its path and the sample pictures in $IMAGES. */
outcome run_in(arena *memory, const char *folder, const char *command);
/* Checks the exit code, and that `wanted` is printed. Returns what was printed, on both streams. */
const char *run_expecting(arena *memory, const char *folder, const char *command, int code, const char *wanted);
/* Every name in the folder, hidden ones too, sorted, each followed by a space. */
const char *names_in(arena *memory, const char *folder);

#endif
