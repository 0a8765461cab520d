#include "src/cli/watchdog.h"

#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "src/cli/arguments.h"
#include "src/cli/streams.h"

/* In seconds: the library's time to stop by itself, and the longest alarm that is set. */
enum { GRACE = 1, LONGEST_ALARM = 100000000 };

static char message[120];

static void give_up(int signal_number)
{
    (void)signal_number;
    (void)!write(STDERR_FILENO, message, strlen(message));
    _exit(EXIT_ERROR);
}

void watchdog_start(ink_limits limits)
{
    double seconds = limits.seconds > 0 ? limits.seconds : INK_USUAL_SECONDS;
    (void)snprintf(message, sizeof message,
                   "inksolid: the work is past the limit of %g seconds; --max-seconds raises it\n", seconds);
    (void)streams_flush();
    (void)sigaction(SIGALRM, &(struct sigaction){.sa_handler = give_up}, NULL);
    alarm((unsigned)fmin(ceil(seconds) + GRACE, LONGEST_ALARM));
}

void watchdog_stop(void)
{
    alarm(0);
}
