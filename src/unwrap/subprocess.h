/* Runs another program in a private temporary folder, within limits, and gives what it printed and how it ended.
 * Neither the program nor the folder outlasts the arena, or this process, however that ends. Threads may each run one.
 */
#ifndef SRC_UNWRAP_SUBPROCESS_H
#define SRC_UNWRAP_SUBPROCESS_H

#include "models/base/arena.h"
#include "src/unwrap/supervisor.h"

typedef struct subprocess subprocess;
/* Gets each line of the program's standard output and error, without its end. A long one is cut short. */
typedef void line_listener(void *context, const char *line);

/* An absolute path, or NULL. */
const char *program_on_path(arena *memory, const char *name);

/* Makes the folder, which is the program's working one. Fails with FAULT_INPUT, naming the cause. */
subprocess *subprocess_prepare(arena *memory, const subprocess_plan *plan);
/* Of a file in the folder. */
const char *subprocess_path(const subprocess *child, const char *name);
/* Once only. Returns the status, as waitpid() gives it. Fails with FAULT_LIMIT when the arena's time is up. */
int subprocess_run(subprocess *child, line_listener *hear, void *context);

#endif
