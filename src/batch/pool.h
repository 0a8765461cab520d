/* From requests to outcomes, by worker processes that each answer one at a time, within a time and a memory limit.
 *
 * A worker is this same program, started once with POOL_WORKER_WORD as its only argument, so it shares no memory,
 * thread or descriptor with its parent. Requests and replies are plain bytes. Nothing here waits for a job: poll
 * pool_descriptor(), and call pool_collect() until it returns false. A pool belongs to one thread, and its workers die
 * with that thread. They leave SIGINT, SIGTERM and SIGHUP to it. */
#ifndef SRC_BATCH_POOL_H
#define SRC_BATCH_POOL_H

#include <stdbool.h>
#include <stddef.h>

#define POOL_WORKER_WORD "--worker"
enum { POOL_WORKER_SOCKET = 3 };

/* From malloc(). */
typedef struct {
    char *data;
    size_t size;
} pool_bytes;

typedef struct {
    int workers;
    double seconds;     /* for one job, by the clock */
    size_t memory;      /* resident bytes during a job, sampled 20 times a second */
    size_t idle_memory; /* a worker that holds more after a job has grown, and is replaced */
} pool_limits;

typedef enum { POOL_ANSWERED, POOL_CRASHED, POOL_OUT_OF_TIME, POOL_OUT_OF_MEMORY } pool_ending;

enum { POOL_REASON_SIZE = 100 };

typedef struct {
    void *tag;
    pool_ending ending;
    pool_bytes reply;              /* the caller frees it; empty unless answered */
    char reason[POOL_REASON_SIZE]; /* for people; empty if answered */
    double seconds;
} pool_outcome;

typedef struct pool pool;

/* Workers start when they are first needed. NULL, with errno, on failure. */
pool *pool_create(pool_limits limits);
/* Kills the workers, busy or not. */
void pool_destroy(pool *workers);

/* There is no queue: a job can be submitted only while this is positive. */
int pool_idle_count(const pool *workers);
/* Takes over the request, even on failure. False, with errno, if no worker is idle or none can be started. */
bool pool_submit(pool *workers, pool_bytes request, void *tag);
/* Drops the job with this tag, if it is running. It gives no outcome. */
void pool_cancel(pool *workers, const void *tag);
/* Readable whenever pool_collect() has work to do, which includes checking the limits. It never changes. */
int pool_descriptor(const pool *workers);
/* True if a job has ended. */
bool pool_collect(pool *workers, pool_outcome *outcome);

/* The worker's whole life: main() calls it on seeing POOL_WORKER_WORD, and returns its result. The handler borrows the
 * request, and gives up its reply, whose data is NULL if memory ran out. */
int pool_serve(pool_bytes (*handler)(pool_bytes request));

#endif
