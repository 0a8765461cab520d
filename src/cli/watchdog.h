/* Takes the time limit, and ends the process with a message if a conversion overruns it. The library cannot interrupt
 * Poppler or the geometry kernel, so the command line also keeps --max-seconds itself. */
#ifndef SRC_CLI_WATCHDOG_H
#define SRC_CLI_WATCHDOG_H

#include "src/api/inksolid.h"

/* Unless it is stopped in time, the process ends with a message and EXIT_ERROR. Write no output in between. */
void watchdog_start(ink_limits limits);
void watchdog_stop(void);

#endif
