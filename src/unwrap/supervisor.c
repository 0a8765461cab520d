/* This runs in a fork of a process that may have threads, so it makes system calls alone: no allocation, no locks. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for _Fork(), closefrom() and getdents64() */
#include "src/unwrap/supervisor.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

/* The descriptors that the supervisor keeps, after the three standard ones. */
enum { CONTROL = STDERR_FILENO + 1, FIRST_UNUSED };
enum { DEEPEST_FOLDER = 16, ENTRIES_AT_ONCE = 4 };

static void remove_within(int parent, const char *name, int depth)
{
    if (strcmp(name, ".") == 0 || strcmp(name, "..") == 0 || unlinkat(parent, name, 0) == 0 || depth > DEEPEST_FOLDER)
        return;
    int folder = openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    if (folder < 0)
        return;
    struct dirent64 entries[ENTRIES_AT_ONCE];
    for (ssize_t size; (size = getdents64(folder, entries, sizeof entries)) > 0;)
        for (ssize_t at = 0; at < size;) {
            const struct dirent64 *entry = (const void *)((const char *)entries + at);
            remove_within(folder, entry->d_name, depth + 1);
            at += entry->d_reclen;
        }
    (void)close(folder);
    (void)unlinkat(parent, name, AT_REMOVEDIR);
}

void folder_remove(const char *folder)
{
    remove_within(AT_FDCWD, folder, 0);
}

static void send_report(supervisor_report report)
{
    (void)send(CONTROL, &report, sizeof report, MSG_NOSIGNAL);
}

static void lower_limit(int resource, rlim_t most)
{
    struct rlimit now;
    if (getrlimit(resource, &now) == 0 && most < now.rlim_cur)
        (void)setrlimit(resource, &(struct rlimit){most, most});
}

static _Noreturn void become_program(const subprocess_plan *plan, const char *folder)
{
    (void)setpgid(0, 0);
    (void)prctl(PR_SET_PDEATHSIG, SIGKILL);
    lower_limit(RLIMIT_CORE, 0);
    lower_limit(RLIMIT_FSIZE, plan->file_bytes);
    lower_limit(RLIMIT_DATA, plan->memory_bytes);
    for (int number = 1; number < NSIG; number++)
        (void)sigaction(number, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
    sigset_t none;
    sigemptyset(&none);
    (void)sigprocmask(SIG_SETMASK, &none, NULL);
    if (chdir(folder) == 0)
        execv(plan->program, (char *const *)plan->words);
    send_report((supervisor_report){.error = errno}); /* it comes before the supervisor's, and so it counts */
    _exit(1);
}

/* Until the program ends, or the control socket closes. */
static void watch(int endings)
{
    struct pollfd watched[] = {{CONTROL, POLLIN, 0}, {endings, POLLIN, 0}};
    while (poll(watched, 2, -1) < 0 && errno == EINTR)
        continue;
}

static supervisor_report run_program(const subprocess_plan *plan, const char *folder)
{
    sigset_t ending;
    sigemptyset(&ending);
    sigaddset(&ending, SIGCHLD);
    (void)sigaction(SIGCHLD, &(struct sigaction){.sa_handler = SIG_DFL, .sa_flags = SA_NOCLDSTOP}, NULL);
    int endings = signalfd(-1, &ending, SFD_CLOEXEC);
    pid_t program = endings < 0 ? -1 : _Fork();
    if (program < 0)
        return (supervisor_report){.error = errno};
    if (!program)
        become_program(plan, folder);
    (void)setpgid(program, program);
    watch(endings);
    (void)kill(-program, SIGKILL);
    supervisor_report report = {0};
    (void)waitpid(program, &report.status, 0);
    return report;
}

/* Nothing of the host's stays open. Either socket may have one of the numbers that are wanted, so both move first. */
static bool arrange_descriptors(int control, int output)
{
    control = fcntl(control, F_DUPFD, FIRST_UNUSED);
    output = fcntl(output, F_DUPFD, FIRST_UNUSED);
    bool is_done = dup2(open("/dev/null", O_RDONLY), STDIN_FILENO) >= 0 && dup2(output, STDOUT_FILENO) >= 0 &&
                   dup2(output, STDERR_FILENO) >= 0 && dup3(control, CONTROL, O_CLOEXEC) >= 0;
    closefrom(FIRST_UNUSED);
    return is_done;
}

/* In a session of its own, it outlives a signal to the host's whole group. */
static _Noreturn void supervise(const subprocess_plan *plan, const char *folder, int control, int output)
{
    (void)setsid();
    char order;
    if (arrange_descriptors(control, output) && read(CONTROL, &order, 1) == 1) {
        send_report(run_program(plan, folder));
        (void)!read(CONTROL, &order, 1);
    }
    folder_remove(folder);
    _exit(0);
}

/* Signals stay blocked in the supervisor, so that the host's handlers never run there. Unlike fork(), _Fork() runs none
 * of the libraries' handlers either. */
pid_t supervisor_start(const subprocess_plan *plan, const char *folder, int control, int output)
{
    sigset_t all, before;
    sigfillset(&all);
    (void)pthread_sigmask(SIG_SETMASK, &all, &before);
    pid_t id = _Fork();
    if (!id)
        supervise(plan, folder, control, output);
    int error = errno;
    (void)pthread_sigmask(SIG_SETMASK, &before, NULL);
    errno = error;
    return id;
}
