#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for POLLRDHUP */
#include "src/web/server.h"

#include <malloc.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "src/web/clients.h"

enum { LONGEST_WAIT_MILLISECONDS = 500 };
/* Blocks of this many bytes go straight back to the system. Left alone, glibc raises the bar and keeps old uploads. */
enum { MAPPED_BLOCK = 128 * 1024 };
enum { WATCH_SIGNALS, WATCH_HTTP, WATCH_WORKERS, WATCH_CLIENTS, WATCH_REFUSED = WATCH_CLIENTS + MOST_CLIENTS };

static int catch_signals(void)
{
    sigset_t stopping;
    sigemptyset(&stopping);
    sigaddset(&stopping, SIGINT);
    sigaddset(&stopping, SIGTERM);
    struct sigaction hangup;
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN) /* as it is under nohup */
        sigaddset(&stopping, SIGHUP);
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGCHLD, SIG_DFL); /* if the caller ignored it, the workers' endings would be lost */
    return sigprocmask(SIG_BLOCK, &stopping, NULL) == 0 ? signalfd(-1, &stopping, SFD_CLOEXEC) : -1;
}

/* libmicrohttpd does not watch a suspended connection, so a client that has gone is noticed here. False to stop. */
static bool wait_for_work(clients *all, struct MHD_Daemon *daemon, int signals, bool has_work)
{
    struct pollfd watched[WATCH_REFUSED + MOST_LINGERING] = {
        [WATCH_SIGNALS] = {signals, POLLIN, 0},
        [WATCH_HTTP] = {mhd.get_daemon_info(daemon, MHD_DAEMON_INFO_EPOLL_FD)->epoll_fd, POLLIN, 0},
        [WATCH_WORKERS] = {pool_descriptor(all->workers), POLLIN, 0}};
    for (int i = 0; i < MOST_CLIENTS; i++)
        watched[WATCH_CLIENTS + i] =
            (struct pollfd){client_is_suspended(&all->at[i]) ? all->at[i].socket : -1, POLLRDHUP, 0};
    for (int i = 0; i < all->refused.count; i++)
        watched[WATCH_REFUSED + i] = (struct pollfd){all->refused.at[i].socket, POLLIN, 0};
    MHD_UNSIGNED_LONG_LONG wait;
    if (mhd.get_timeout(daemon, &wait) != MHD_YES || wait > LONGEST_WAIT_MILLISECONDS)
        wait = LONGEST_WAIT_MILLISECONDS;
    (void)poll(watched, (nfds_t)WATCH_REFUSED + (nfds_t)all->refused.count, has_work ? 0 : (int)wait);
    for (int i = 0; i < MOST_CLIENTS; i++)
        if (watched[WATCH_CLIENTS + i].revents)
            client_dismiss(all, &all->at[i], "the client closed its side of the connection");
    return !watched[WATCH_SIGNALS].revents;
}

static void serve(clients *all, struct MHD_Daemon *daemon, int signals)
{
    for (bool has_work = false; wait_for_work(all, daemon, signals, has_work); has_work = clients_advance(all))
        mhd.run(daemon);
    /* The second round is for uploads that ended during the first. No connection may be left suspended. */
    for (int round = 0; round < 2; round++) {
        for (client *one = all->at; one < all->at + MOST_CLIENTS; one++)
            if (client_is_suspended(one))
                client_dismiss(all, one, "the server is stopping");
        if (!round)
            mhd.run(daemon);
    }
}

static struct MHD_Daemon *start_daemon(clients *all, int listener)
{
    return mhd.start_daemon(MHD_USE_EPOLL | MHD_ALLOW_SUSPEND_RESUME, 0, NULL, NULL, clients_on_request, all,
                            MHD_OPTION_LISTEN_SOCKET, listener, MHD_OPTION_CONNECTION_LIMIT, (unsigned)MOST_CLIENTS,
                            MHD_OPTION_CONNECTION_TIMEOUT, (unsigned)all->settings->idle_seconds,
                            MHD_OPTION_NOTIFY_CONNECTION, clients_on_connection, all, MHD_OPTION_NOTIFY_COMPLETED,
                            clients_on_completion, all, MHD_OPTION_END);
}

const char *server_run(const server_settings *settings, int listener, void (*on_ready)(void *), void *context)
{
    (void)mallopt(M_MMAP_THRESHOLD, MAPPED_BLOCK);
    int signals = catch_signals();
    clients all = {.settings = settings, .workers = pool_create(settings->limits)};
    struct MHD_Daemon *daemon = signals >= 0 && all.workers ? start_daemon(&all, listener) : NULL;
    if (daemon) {
        on_ready(context);
        serve(&all, daemon, signals);
        mhd.stop_daemon(daemon);
    }
    linger_end(&all.refused);
    pool_destroy(all.workers);
    if (signals >= 0)
        (void)close(signals);
    return daemon ? NULL : "cannot start the server; is the process out of descriptors or memory?";
}
