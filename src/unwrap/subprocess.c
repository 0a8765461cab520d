#include "src/unwrap/subprocess.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "models/base/limits.h"
#include "src/api/files.h"

enum { CLOCK_MILLISECONDS = 50, CHUNK = 4096, LINE_SIZE = 256 };
enum { OURS, THEIRS };

struct subprocess {
    arena *memory;
    const char *name;
    char *folder;
    pid_t supervisor;
    int control[2], output[2]; /* pairs of sockets; -1 when closed */
    char line[LINE_SIZE];
    int line_length;
};

static bool is_program(const char *path)
{
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISREG(facts.st_mode) && access(path, X_OK) == 0;
}

static const char *absolute_folder(arena *memory, const char *path)
{
    char *resolved = realpath(path, NULL);
    return resolved ? arena_adopt(memory, resolved, free) : NULL;
}

const char *program_on_path(arena *memory, const char *name)
{
    for (const char *at = getenv("PATH"); at && *at; at += *at == ':') {
        int length = (int)strcspn(at, ":");
        const char *folder = absolute_folder(memory, arena_printf(memory, "%.*s", length, at));
        const char *path = folder ? arena_printf(memory, "%s/%s", folder, name) : NULL;
        if (path && is_program(path))
            return path;
        at += length;
    }
    return NULL;
}

static void close_end(int *end)
{
    if (*end >= 0)
        (void)close(*end);
    *end = -1;
}

/* A shutdown reaches the supervisor even if the host has forked, and so holds copies of the socket. */
static void release(void *object)
{
    subprocess *child = object;
    int error = errno;
    if (child->supervisor > 0) {
        (void)shutdown(child->control[OURS], SHUT_RDWR);
        while (waitpid(child->supervisor, NULL, 0) < 0 && errno == EINTR)
            continue;
    }
    for (int side = OURS; side <= THEIRS; side++) {
        close_end(&child->control[side]);
        close_end(&child->output[side]);
    }
    if (child->folder)
        folder_remove(child->folder); /* in case there was no supervisor, or it was killed */
    errno = error;
}

static _Noreturn void fail_to_run(const subprocess *child, int error)
{
    fail_with_errno(child->memory, FAULT_INPUT, arena_printf(child->memory, "run %s", child->name), error);
}

static char *make_folder(arena *memory)
{
    const char *chosen = getenv("TMPDIR"), *parent = chosen && *chosen ? chosen : "/tmp";
    const char *action = arena_printf(memory, "make a temporary folder in %s", parent);
    const char *absolute = absolute_folder(memory, parent);
    char *folder = absolute ? mkdtemp(arena_printf(memory, "%s/inksolid-XXXXXX", absolute)) : NULL;
    if (!folder)
        fail_with_errno(memory, FAULT_INPUT, action, errno);
    return folder;
}

subprocess *subprocess_prepare(arena *memory, const subprocess_plan *plan)
{
    /* A child arena goes first, while the name of the folder is still there. */
    arena *owner = arena_child(memory);
    subprocess *child = NEW(memory, subprocess, 1);
    *child = (subprocess){memory, plan->words[0], .control = {-1, -1}, .output = {-1, -1}};
    arena_adopt(owner, child, release);
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, child->control) != 0 ||
        socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, child->output) != 0)
        fail_to_run(child, errno);
    child->folder = make_folder(memory);
    child->supervisor = supervisor_start(plan, child->folder, child->control[THEIRS], child->output[THEIRS]);
    if (child->supervisor < 0)
        fail_to_run(child, errno);
    close_end(&child->control[THEIRS]);
    close_end(&child->output[THEIRS]);
    return child;
}

const char *subprocess_path(const subprocess *child, const char *name)
{
    return arena_printf(child->memory, "%s/%s", child->folder, name);
}

static void end_line(subprocess *child, line_listener *hear, void *context)
{
    child->line[child->line_length] = '\0';
    child->line_length = 0;
    hear(context, child->line);
}

/* False if there is nothing to be had now. */
static bool take_output(subprocess *child, line_listener *hear, void *context)
{
    char chunk[CHUNK];
    ssize_t count = recv(child->output[OURS], chunk, sizeof chunk, MSG_DONTWAIT);
    if (!count)
        close_end(&child->output[OURS]);
    for (ssize_t i = 0; i < count; i++)
        if (chunk[i] == '\n')
            end_line(child, hear, context);
        else if (child->line_length < LINE_SIZE - 1)
            child->line[child->line_length++] = chunk[i];
    return count > 0;
}

int subprocess_run(subprocess *child, line_listener *hear, void *context)
{
    if (send(child->control[OURS], "", 1, MSG_NOSIGNAL) != 1)
        fail_to_run(child, errno);
    for (bool has_ended = false; take_output(child, hear, context) || !has_ended;) {
        limits_check_clock(child->memory);
        struct pollfd watched[] = {{child->control[OURS], POLLIN, 0}, {child->output[OURS], POLLIN, 0}};
        has_ended = poll(watched, COUNT_OF(watched), CLOCK_MILLISECONDS) > 0 && watched[0].revents;
    }
    end_line(child, hear, context);
    supervisor_report report;
    if (recv(child->control[OURS], &report, sizeof report, MSG_DONTWAIT) != (ssize_t)sizeof report)
        arena_fail(child->memory, FAULT_INPUT, "%s was killed", child->name);
    if (report.error)
        fail_to_run(child, report.error);
    return report.status;
}
