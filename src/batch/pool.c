/* The parent's side. On the socket, each message is its size as a size_t, and then its bytes. */
#include "src/batch/pool.h"

#include <errno.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/socket.h>
#include <sys/timerfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "src/batch/process.h"

enum { TICK_NANOSECONDS = 50 * 1000 * 1000 };
/* After a longer gap between ticks the whole program was suspended, which is not charged to its jobs. */
static const double LONGEST_TICK_SECONDS = 1;

typedef enum { IDLE, SENDING, RECEIVING } worker_state;
typedef enum { UNDER_WAY, COMPLETE, BROKEN, TOO_LARGE } transfer;

typedef struct {
    process child;
    worker_state state;
    void *tag;
    pool_bytes message; /* the request, and then the reply */
    size_t moved;       /* bytes of it, counting its size */
    double started, checked, charged;
} worker;

struct pool {
    pool_limits limits;
    int events, timer, busy, turn;
    worker workers[];
};

pool *pool_create(pool_limits limits)
{
    pool *workers = calloc(1, sizeof *workers + (size_t)limits.workers * sizeof(worker));
    if (!workers)
        return NULL;
    workers->limits = limits;
    workers->events = epoll_create1(EPOLL_CLOEXEC);
    workers->timer = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK);
    if (workers->events >= 0 && workers->timer >= 0 &&
        epoll_ctl(workers->events, EPOLL_CTL_ADD, workers->timer, &(struct epoll_event){.events = EPOLLIN}) == 0)
        return workers;
    int error = errno;
    pool_destroy(workers);
    errno = error;
    return NULL;
}

void pool_destroy(pool *workers)
{
    if (!workers)
        return;
    for (int i = 0; i < workers->limits.workers; i++) {
        process_end(&workers->workers[i].child);
        free(workers->workers[i].message.data);
    }
    (void)close(workers->events);
    (void)close(workers->timer);
    free(workers);
}

int pool_idle_count(const pool *workers)
{
    return workers->limits.workers - workers->busy;
}

int pool_descriptor(const pool *workers)
{
    return workers->events;
}

/* The timer runs only while there are limits to check. */
static void count_busy(pool *workers, int change)
{
    bool was_running = workers->busy > 0;
    workers->busy += change;
    struct timespec tick = {.tv_nsec = workers->busy ? TICK_NANOSECONDS : 0};
    if (was_running != (workers->busy > 0))
        (void)timerfd_settime(workers->timer, 0, &(struct itimerspec){tick, tick}, NULL);
}

static bool watch(const pool *workers, const worker *one, int operation, uint32_t events)
{
    return epoll_ctl(workers->events, operation, one->child.socket, &(struct epoll_event){.events = events}) == 0;
}

/* One that is running already, if there is any. */
static worker *idle_worker(pool *workers)
{
    worker *found = NULL;
    for (worker *one = workers->workers; one < workers->workers + workers->limits.workers; one++)
        if (one->state == IDLE && (!found || (one->child.id && !found->child.id)))
            found = one;
    return found;
}

bool pool_submit(pool *workers, pool_bytes request, void *tag)
{
    worker *one = idle_worker(workers);
    if (one && process_has_ended(&one->child))
        process_end(&one->child);
    errno = request.data ? EBUSY : ENOMEM;
    if (!request.data || !one || (!one->child.id && !process_start(&one->child)) ||
        !watch(workers, one, EPOLL_CTL_ADD, EPOLLOUT)) {
        free(request.data);
        return false;
    }
    double now = clock_seconds();
    *one = (worker){one->child, SENDING, tag, request, .started = now, .checked = now};
    count_busy(workers, 1);
    return true;
}

static void release(pool *workers, worker *one)
{
    watch(workers, one, EPOLL_CTL_DEL, 0);
    free(one->message.data);
    *one = (worker){.child = one->child};
    count_busy(workers, -1);
}

void pool_cancel(pool *workers, const void *tag)
{
    for (worker *one = workers->workers; one < workers->workers + workers->limits.workers; one++)
        if (one->state != IDLE && one->tag == tag) {
            release(workers, one);
            process_end(&one->child);
        }
}

/* Moves as much of the message as the socket allows, in the worker's present direction. */
static transfer move_message(worker *one, size_t largest)
{
    const size_t head = sizeof one->message.size;
    while (one->moved < head || one->moved - head < one->message.size) {
        bool in_head = one->moved < head;
        if (!in_head && !one->message.data &&
            (one->message.size > largest || !(one->message.data = malloc(one->message.size))))
            return TOO_LARGE;
        char *at = in_head ? (char *)&one->message.size + one->moved : one->message.data + (one->moved - head);
        size_t left = in_head ? head - one->moved : one->message.size - (one->moved - head);
        ssize_t count = one->state == SENDING ? send(one->child.socket, at, left, MSG_DONTWAIT | MSG_NOSIGNAL)
                                              : recv(one->child.socket, at, left, MSG_DONTWAIT);
        if (count <= 0)
            return count < 0 && (errno == EAGAIN || errno == EINTR) ? UNDER_WAY : BROKEN;
        one->moved += (size_t)count;
    }
    return COMPLETE;
}

static transfer exchange(const pool *workers, worker *one)
{
    transfer progress = move_message(one, workers->limits.memory);
    if (progress != COMPLETE || one->state == RECEIVING)
        return progress;
    free(one->message.data);
    one->message = (pool_bytes){0};
    one->moved = 0;
    one->state = RECEIVING;
    return watch(workers, one, EPOLL_CTL_MOD, EPOLLIN) ? UNDER_WAY : BROKEN;
}

/* False while the job goes on. */
static bool find_ending(const pool *workers, worker *one, pool_ending *ending)
{
    transfer progress = exchange(workers, one);
    *ending = progress == COMPLETE ? POOL_ANSWERED : progress == BROKEN ? POOL_CRASHED : POOL_OUT_OF_MEMORY;
    if (progress != UNDER_WAY)
        return true;
    double now = clock_seconds();
    if (now - one->checked < 1e-9 * TICK_NANOSECONDS / 2)
        return false;
    one->charged += fmin(now - one->checked, LONGEST_TICK_SECONDS);
    one->checked = now;
    if (process_resident_bytes(&one->child) > workers->limits.memory)
        return true;
    *ending = POOL_OUT_OF_TIME;
    return one->charged > workers->limits.seconds;
}

static void give_reason(const pool_limits *limits, int status, pool_outcome *outcome)
{
    char *reason = outcome->reason;
    if (outcome->ending == POOL_OUT_OF_TIME)
        (void)snprintf(reason, POOL_REASON_SIZE, "stopped at the time limit of %g s", limits->seconds);
    else if (outcome->ending == POOL_OUT_OF_MEMORY)
        (void)snprintf(reason, POOL_REASON_SIZE, "stopped at the memory limit of %zu MB", limits->memory >> 20);
    else if (WIFSIGNALED(status))
        (void)snprintf(reason, POOL_REASON_SIZE, "the worker crashed: %s", strsignal(WTERMSIG(status)));
    else
        (void)snprintf(reason, POOL_REASON_SIZE, "the worker crashed: exit code %d", WEXITSTATUS(status));
}

static void finish(pool *workers, worker *one, pool_ending ending, pool_outcome *outcome)
{
    *outcome = (pool_outcome){one->tag, ending, .seconds = clock_seconds() - one->started};
    if (ending == POOL_ANSWERED) {
        outcome->reply = one->message;
        one->message.data = NULL;
    }
    release(workers, one);
    if (ending != POOL_ANSWERED)
        give_reason(&workers->limits, process_end(&one->child), outcome);
    else if (process_resident_bytes(&one->child) > workers->limits.idle_memory)
        process_end(&one->child);
}

/* Workers take turns, so that a stream of short jobs cannot keep a long one from its limits. */
bool pool_collect(pool *workers, pool_outcome *outcome)
{
    uint64_t ticks;
    (void)!read(workers->timer, &ticks, sizeof ticks);
    for (int i = 0; i < workers->limits.workers; i++) {
        worker *one = &workers->workers[workers->turn];
        workers->turn = (workers->turn + 1) % workers->limits.workers;
        pool_ending ending;
        if (one->state != IDLE && find_ending(workers, one, &ending)) {
            finish(workers, one, ending, outcome);
            return true;
        }
    }
    return false;
}
