#include "src/web/linger.h"

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <sys/socket.h>
#include <unistd.h>

#include "src/batch/process.h"

enum { CHUNK = 1 << 16 };

void linger_add(lingering *all, int socket, double deadline)
{
    int copy = all->count < MOST_LINGERING ? fcntl(socket, F_DUPFD_CLOEXEC, 0) : -1;
    if (copy < 0)
        return;
    all->at[all->count].socket = copy;
    all->at[all->count++].deadline = deadline;
}

/* False once the client has gone. */
static bool discard_some(int socket)
{
    char chunk[CHUNK];
    ssize_t count = recv(socket, chunk, sizeof chunk, MSG_DONTWAIT);
    return count > 0 || (count < 0 && (errno == EAGAIN || errno == EINTR));
}

void linger_drain(lingering *all)
{
    for (int i = all->count - 1; i >= 0; i--)
        if (!discard_some(all->at[i].socket) || clock_seconds() > all->at[i].deadline) {
            (void)close(all->at[i].socket);
            all->at[i] = all->at[--all->count];
        }
}

void linger_end(lingering *all)
{
    while (all->count)
        (void)close(all->at[--all->count].socket);
}
