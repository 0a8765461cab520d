/* The worker pool, as a server would drive it. */
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "src/batch/job.h"
#include "tests/support/faulty.h"
#include "tests/support/harness.h"
#include "tests/support/shell.h"

static const size_t PLENTY = (size_t)1 << 34, LESS_THAN_A_HOG = (size_t)FAULTY_MEGABYTES << 20;
static const double FOR_EVER = 1e6;

static void destroy(void *workers)
{
    pool_destroy(workers);
}

static pool *pool_with(arena *memory, pool_limits limits)
{
    pool *workers = pool_create(limits);
    CHECK(workers);
    return arena_adopt(memory, workers, destroy);
}

static pool_bytes order(const char *word)
{
    return (pool_bytes){strdup(word), strlen(word)};
}

static pool_outcome next_outcome(arena *memory, pool *workers)
{
    pool_outcome ended;
    do
        CHECK(poll(&(struct pollfd){.fd = pool_descriptor(workers), .events = POLLIN}, 1, -1) == 1);
    while (!pool_collect(workers, &ended));
    if (ended.reply.data)
        arena_adopt(memory, ended.reply.data, free);
    return ended;
}

static pool_outcome ask(arena *memory, pool *workers, pool_bytes request)
{
    CHECK(pool_submit(workers, request, NULL));
    return next_outcome(memory, workers);
}

static pid_t worker_id(arena *memory, pool *workers, const char *word)
{
    pool_outcome ended = ask(memory, workers, order(word));
    CHECK_THAT(ended.ending == POOL_ANSWERED, "%s", ended.reason);
    return (pid_t)strtol(ended.reply.data, NULL, 10);
}

TEST(a_pool_keeps_its_worker_until_it_dies_or_grows)
{
    pool *workers = pool_with(memory, (pool_limits){1, FOR_EVER, PLENTY, LESS_THAN_A_HOG});
    pid_t first = worker_id(memory, workers, "who");
    CHECK(kill(first, SIGINT) == 0 && worker_id(memory, workers, "who") == first);
    CHECK(worker_id(memory, workers, "grow") == first);
    pid_t second = worker_id(memory, workers, "who");
    CHECK(second != first && kill(first, 0) != 0);

    siginfo_t facts;
    CHECK(kill(second, SIGKILL) == 0 && waitid(P_PID, (id_t)second, &facts, WEXITED | WNOWAIT) == 0);
    CHECK(worker_id(memory, workers, "who") != second);
    pool_outcome ended = ask(memory, workers, order("quit"));
    CHECK(ended.ending == POOL_CRASHED && strstr(ended.reason, "exit code 7"));
}

TEST(a_pool_answers_beside_a_hung_job_which_can_be_cancelled)
{
    enum { LARGER_THAN_A_SOCKET = 5 << 20 };
    pool *workers = pool_with(memory, (pool_limits){2, FOR_EVER, PLENTY, PLENTY});
    int hung, echoed;
    char *sent = NEW(memory, char, LARGER_THAN_A_SOCKET), *copy = malloc(LARGER_THAN_A_SOCKET);
    for (int i = 0; i < LARGER_THAN_A_SOCKET; i++)
        copy[i] = sent[i] = i < 4 ? "echo"[i] : (char)(i % 251);
    CHECK(pool_submit(workers, (pool_bytes){copy, LARGER_THAN_A_SOCKET}, &echoed));
    CHECK(pool_submit(workers, order("hang"), &hung));
    CHECK(pool_idle_count(workers) == 0 && !pool_submit(workers, order("who"), NULL));
    pool_outcome ended = next_outcome(memory, workers);
    CHECK(ended.tag == &echoed && ended.reply.size == LARGER_THAN_A_SOCKET);
    CHECK(memcmp(ended.reply.data, sent, LARGER_THAN_A_SOCKET) == 0);
    pool_cancel(workers, &hung);
    CHECK(pool_idle_count(workers) == 2 && !pool_collect(workers, &ended));
    CHECK(poll(&(struct pollfd){.fd = pool_descriptor(workers), .events = POLLIN}, 1, 0) == 0);
}

TEST(a_pool_converts_an_upload_held_in_memory)
{
    pool *workers = pool_with(memory, (pool_limits){1, FOR_EVER, PLENTY, PLENTY});
    bytes upload = file_read(memory, "tests/saved/plate.json");
    int step = format_index("step");
    job_request request = {{NULL, upload.data, upload.size}, .options = ink_defaults(), .formats = 1u << step};
    pool_outcome ended = ask(memory, workers, job_pack(&request));
    job_reply reply = job_reply_of(&ended);
    CHECK(reply.status == INK_OK && strncmp(reply.outputs[step].data, "ISO-10303", 9) == 0);
    CHECK_NEAR(reply.size[0], 100, 1e-3);
    ended.reply.size--;
    CHECK(strstr(job_reply_of(&ended).reason, "damaged"));

    request.source.size = 0;
    ended = ask(memory, workers, job_pack(&request));
    reply = job_reply_of(&ended);
    CHECK(reply.status == INK_BAD_INPUT && strstr(reply.reason, "empty") && !reply.outputs[step].data);
}
