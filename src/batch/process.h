/* Starts one worker process, and gives its socket, resident memory and wait status; and the clock that times it. */
#ifndef SRC_BATCH_PROCESS_H
#define SRC_BATCH_PROCESS_H

#include <stdbool.h>
#include <sys/types.h>

typedef struct {
    pid_t id; /* 0 for none */
    int socket;
} process;

/* False, with errno, on failure. */
bool process_start(process *child);
/* Also true if there is none. */
bool process_has_ended(const process *child);
size_t process_resident_bytes(const process *child);
/* Kills it if it is alive, and returns its wait status. */
int process_end(process *child);

double clock_seconds(void);

#endif
