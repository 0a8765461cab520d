#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for closing a child's descriptors */
#include "src/batch/process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "src/batch/pool.h"

enum { LINE_SIZE = 128 };

/* There is a worker for each core, so the libraries' own threads would only get in each other's way. */
static char *const ONE_THREAD[] = {"OMP_THREAD_LIMIT=1", "OPENBLAS_NUM_THREADS=1", "OPENCV_FOR_THREADS_NUM=1"};

/* The caller frees the array alone. */
static char **worker_environment(void)
{
    size_t count = 0;
    while (environ[count])
        count++;
    char **all = calloc(1, (count + 1) * sizeof *all + sizeof ONE_THREAD);
    if (all) {
        memcpy(all, environ, count * sizeof *all);
        memcpy(all + count, ONE_THREAD, sizeof ONE_THREAD);
    }
    return all;
}

/* This and the next two return 0 or an errno. */
static int plan_descriptors(posix_spawn_file_actions_t *actions, int socket)
{
    int error = posix_spawn_file_actions_adddup2(actions, socket, POOL_WORKER_SOCKET);
    error = error ? error : posix_spawn_file_actions_addopen(actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    error = error ? error : posix_spawn_file_actions_addopen(actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    return error ? error : posix_spawn_file_actions_addclosefrom_np(actions, POOL_WORKER_SOCKET + 1);
}

/* A terminal or a scheduler signals every process at once, which must not pass for a crash. */
static int plan_signals(posix_spawnattr_t *attributes)
{
    sigset_t blocked;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGINT);
    sigaddset(&blocked, SIGTERM);
    sigaddset(&blocked, SIGHUP);
    int error = posix_spawnattr_setsigmask(attributes, &blocked);
    return error ? error : posix_spawnattr_setflags(attributes, POSIX_SPAWN_SETSIGMASK);
}

/* The link in /proc names this very program, even after an upgrade has replaced its file. */
static int spawn(pid_t *id, int socket)
{
    char *words[] = {"inksolid", POOL_WORKER_WORD, NULL}, **environment = worker_environment();
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_init(&actions);
    posix_spawnattr_init(&attributes);
    int error = environment ? plan_descriptors(&actions, socket) : ENOMEM;
    error = error ? error : plan_signals(&attributes);
    error = error ? error : posix_spawn(id, "/proc/self/exe", &actions, &attributes, words, environment);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    free(environment);
    return error;
}

bool process_start(process *child)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return false;
    pid_t id = 0;
    int error = spawn(&id, ends[1]);
    (void)close(ends[1]);
    if (error)
        (void)close(ends[0]);
    else
        *child = (process){id, ends[0]};
    errno = error;
    return !error;
}

bool process_has_ended(const process *child)
{
    siginfo_t facts = {0};
    return !child->id || waitid(P_PID, (id_t)child->id, &facts, WEXITED | WNOHANG | WNOWAIT) != 0 || facts.si_pid;
}

size_t process_resident_bytes(const process *child)
{
    char line[LINE_SIZE];
    (void)snprintf(line, sizeof line, "/proc/%ld/statm", (long)child->id);
    FILE *file = fopen(line, "re");
    if (!file)
        return 0;
    const char *second = fgets(line, sizeof line, file) ? strchr(line, ' ') : NULL;
    (void)fclose(file);
    return second ? strtoul(second, NULL, 10) * (size_t)sysconf(_SC_PAGESIZE) : 0;
}

int process_end(process *child)
{
    int status = 0;
    if (!child->id)
        return status;
    (void)kill(child->id, SIGKILL);
    while (waitpid(child->id, &status, 0) < 0 && errno == EINTR)
        continue;
    (void)close(child->socket);
    child->id = 0;
    return status;
}

double clock_seconds(void)
{
    struct timespec now;
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
