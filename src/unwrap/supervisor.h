/* The process that stands between us and a program that we run. It takes the order to start, and gives how the program
 * ended. When the control socket closes, even because we were killed, it kills the program with all that that started,
 * and removes their folder. */
#ifndef SRC_UNWRAP_SUPERVISOR_H
#define SRC_UNWRAP_SUPERVISOR_H

#include <stddef.h>
#include <sys/types.h>

typedef struct {
    const char *program;      /* an absolute path */
    const char *const *words; /* from the program's name to a NULL */
    size_t file_bytes;        /* the most for each file that it writes */
    size_t memory_bytes;
} subprocess_plan;

typedef struct {
    int error;  /* an errno if the program could not be started */
    int status; /* otherwise, as waitpid() gives it */
} supervisor_report;

/* One byte on `control` starts the program, and a report comes back. What it prints goes to `output`. Returns the
 * supervisor's id, or -1 with errno. */
pid_t supervisor_start(const subprocess_plan *plan, const char *folder, int control, int output);
/* With all that it holds. */
void folder_remove(const char *folder);

#endif
