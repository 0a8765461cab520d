#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier): for the flags of interfaces */
#include "src/web/listener.h"

#include <errno.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <stdint.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

/* The ranges of RFC 1918. Containers' bridges favour the last. */
static const struct {
    uint32_t network;
    int host_bits;
} PRIVATE[] = {{0xc0a80000, 16}, {0x0a000000, 24}, {0xac100000, 20}};

static bool find_in_range(const struct ifaddrs *list, size_t range, struct in_addr *address)
{
    for (const struct ifaddrs *link = list; link; link = link->ifa_next) {
        if (!link->ifa_addr || link->ifa_addr->sa_family != AF_INET || !(link->ifa_flags & IFF_RUNNING) ||
            link->ifa_flags & IFF_POINTOPOINT)
            continue;
        struct sockaddr_in own;
        memcpy(&own, link->ifa_addr, sizeof own);
        if ((ntohl(own.sin_addr.s_addr) ^ PRIVATE[range].network) >> PRIVATE[range].host_bits == 0) {
            *address = own.sin_addr;
            return true;
        }
    }
    return false;
}

bool listener_find_lan(struct in_addr *address)
{
    struct ifaddrs *list;
    if (getifaddrs(&list) != 0)
        return false;
    bool found = false;
    for (size_t range = 0; range < sizeof PRIVATE / sizeof *PRIVATE && !found; range++)
        found = find_in_range(list, range, address);
    freeifaddrs(list);
    return found;
}

int listener_open(struct sockaddr_in *address)
{
    int listener = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    if (listener < 0)
        return -1;
    socklen_t size = sizeof *address;
    if (setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int)) == 0 &&
        bind(listener, (struct sockaddr *)address, size) == 0 && listen(listener, SOMAXCONN) == 0 &&
        getsockname(listener, (struct sockaddr *)address, &size) == 0)
        return listener;
    int error = errno;
    (void)close(listener);
    errno = error;
    return -1;
}
