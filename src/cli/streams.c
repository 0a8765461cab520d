#include "src/cli/streams.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "src/cli/arguments.h"

bool streams_reserve(void)
{
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0 && open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY) != stream)
            return refuse("a standard stream is closed, and /dev/null cannot stand in", strerror(errno));
    return true;
}

/* The cause is known only if it is this flush that fails. */
bool streams_flush(void)
{
    static bool has_failed;
    const char *cause = fflush(stdout) != 0 ? strerror(errno) : ferror(stdout) ? "some of it was lost" : NULL;
    if (cause && !has_failed)
        complain("cannot write to standard output", cause);
    has_failed |= cause != NULL;
    return !has_failed;
}
