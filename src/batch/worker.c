/* The worker's side of pool.h. */
#include <errno.h>
#include <malloc.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>

#include "src/batch/pool.h"

static bool move_all(void *data, size_t size, bool sending)
{
    for (char *at = data; size;) {
        ssize_t count =
            sending ? send(POOL_WORKER_SOCKET, at, size, MSG_NOSIGNAL) : recv(POOL_WORKER_SOCKET, at, size, 0);
        if (count < 0 && errno == EINTR)
            continue;
        if (count <= 0)
            return false;
        at += count;
        size -= (size_t)count;
    }
    return true;
}

/* If the machine runs out of memory, the kernel should take a worker, which costs one job, and not the parent. */
static void volunteer_for_killing(void)
{
    FILE *file = fopen("/proc/self/oom_score_adj", "we");
    if (file) {
        (void)fputs("1000", file);
        (void)fclose(file);
    }
}

static bool answer(pool_bytes (*handler)(pool_bytes), size_t size)
{
    pool_bytes request = {malloc(size + 1), size}, reply = {0};
    if (request.data && move_all(request.data, size, false))
        reply = handler(request);
    free(request.data);
    malloc_trim(0); /* so that the parent measures what is held, and not what was used */
    bool sent = reply.data && move_all(&reply.size, sizeof reply.size, true) && move_all(reply.data, reply.size, true);
    free(reply.data);
    return sent;
}

int pool_serve(pool_bytes (*handler)(pool_bytes request))
{
    (void)prctl(PR_SET_PDEATHSIG, SIGKILL);
    (void)prctl(PR_SET_NAME, "inksolid-worker");
    if (send(POOL_WORKER_SOCKET, "", 0, MSG_NOSIGNAL) != 0) /* the parent went before it could be followed */
        return EXIT_FAILURE;
    (void)setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    volunteer_for_killing();
    for (size_t size; move_all(&size, sizeof size, false);)
        if (!answer(handler, size))
            return EXIT_FAILURE;
    return EXIT_SUCCESS;
}
