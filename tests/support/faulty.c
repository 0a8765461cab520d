#include "tests/support/faulty.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "src/batch/job.h"
#include "src/cli/batch_command.h"
#include "src/cli/serve_command.h"
#include "src/web/task.h"

enum { WORD_SIZE = 32, QUITTING_CODE = 7, PAGE_SIZE = 4096 };

static volatile char *hoard;

static bool starts_with(const char *text, const char *word)
{
    return strncmp(text, word, strlen(word)) == 0;
}

static void misbehave(const char *order)
{
    if (starts_with(order, "crash")) {
        (void)signal(SIGSEGV, SIG_DFL); /* not the sanitizer's handler */
        (void)raise(SIGSEGV);
    }
    if (starts_with(order, "quit"))
        _exit(QUITTING_CODE);
    if (starts_with(order, "kill"))
        (void)kill(getppid(), SIGKILL);
    if (starts_with(order, "hog") || starts_with(order, "grow")) {
        hoard = malloc((size_t)FAULTY_MEGABYTES << 20);
        for (size_t i = 0; hoard && i < (size_t)FAULTY_MEGABYTES << 20; i += PAGE_SIZE)
            hoard[i] = 1;
    }
    while (starts_with(order, "hang") || starts_with(order, "hog") || starts_with(order, "kill"))
        pause();
}

static pool_bytes answer_upload(pool_bytes request)
{
    char order[WORD_SIZE] = "";
    size_t size = request.size - sizeof(task);
    memcpy(order, request.data + sizeof(task), size < WORD_SIZE ? size : WORD_SIZE - 1);
    FILE *sign = starts_with(order, "hang") ? fopen("hanging", "we") : NULL;
    if (sign)
        (void)fclose(sign);
    misbehave(order);
    return task_answer(request);
}

static pool_bytes answer(pool_bytes request)
{
    char order[WORD_SIZE] = "";
    if (is_task(request))
        return answer_upload(request);
    if (request.size < WORD_SIZE) {
        misbehave(memcpy(order, request.data, request.size));
        (void)snprintf(order, sizeof order, "%ld", (long)getpid());
        return (pool_bytes){strdup(order), strlen(order) + 1};
    }
    if (starts_with(request.data, "echo")) {
        char *copy = malloc(request.size);
        return (pool_bytes){copy ? memcpy(copy, request.data, request.size) : NULL, request.size};
    }
    job_request job = job_request_of(request);
    FILE *file = job.source.path && !job.survey ? fopen(job.source.path, "re") : NULL;
    if (file) {
        misbehave(fgets(order, sizeof order, file) ? order : "");
        (void)fclose(file);
    }
    job.formats &= ~(1u << format_index("png"));
    pool_bytes without_picture = job_pack(&job), reply = job_answer(without_picture);
    free(without_picture.data);
    return reply;
}

bool is_faulty_command(const char *word)
{
    return strcmp(word, POOL_WORKER_WORD) == 0 || strcmp(word, "--batch") == 0 || strcmp(word, "--serve") == 0;
}

int faulty_main(int count, char **words)
{
    (void)signal(SIGXFSZ, SIG_IGN); /* as the program does */
    if (strcmp(words[1], "--serve") == 0)
        return serve_command(count - 1, words + 1);
    return strcmp(words[1], POOL_WORKER_WORD) == 0 ? pool_serve(answer) : batch_command(count - 1, words + 1);
}
