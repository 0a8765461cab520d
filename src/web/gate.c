#include "src/web/gate.h"

#include <arpa/inet.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/random.h>

enum { LOOPBACK_NETWORK = 127 };

bool gate_set_up(gate *door, struct sockaddr_in address, bool with_token)
{
    *door = (gate){.is_loopback = ntohl(address.sin_addr.s_addr) >> 24 == LOOPBACK_NETWORK};
    inet_ntop(AF_INET, &address.sin_addr, door->address, sizeof door->address);
    (void)snprintf(door->cookie, sizeof door->cookie, "inksolid%d", ntohs(address.sin_port));
    unsigned char secret[TOKEN_SIZE / 2];
    if (!with_token)
        return true;
    if (getrandom(secret, sizeof secret, 0) != (ssize_t)sizeof secret)
        return false;
    for (size_t i = 0; i < sizeof secret; i++)
        (void)snprintf(door->token + 2 * i, 3, "%02x", secret[i]);
    return true;
}

/* Any port will do, so that a forwarded one works. It is the name that a rebinding attack gets wrong. */
static bool names(const char *host, const char *name)
{
    size_t length = strlen(name);
    if (strncasecmp(host, name, length) != 0)
        return false;
    const char *rest = host + length;
    return !*rest || (*rest == ':' && !rest[1 + strspn(rest + 1, "0123456789")]);
}

/* NULL unless the text starts so. */
static const char *after(const char *text, const char *start)
{
    return text && strncasecmp(text, start, strlen(start)) == 0 ? text + strlen(start) : NULL;
}

/* It takes as long wherever the first difference is. */
static bool is_token(const gate *door, const char *given)
{
    if (!given || strlen(given) != TOKEN_SIZE - 1)
        return false;
    volatile int difference = 0;
    for (int i = 0; i < TOKEN_SIZE - 1; i++)
        difference |= given[i] ^ door->token[i];
    return !difference;
}

gate_verdict gate_judge(const gate *door, struct MHD_Connection *connection)
{
    const char *host = mhd.lookup_connection_value(connection, MHD_HEADER_KIND, "Host");
    if (!host || !(names(host, door->address) || (door->is_loopback && names(host, "localhost"))))
        return GATE_FOREIGN_HOST;
    const char *origin = mhd.lookup_connection_value(connection, MHD_HEADER_KIND, "Origin");
    const char *origin_host = after(origin, "http://");
    if (origin && (!origin_host || strcasecmp(origin_host, host) != 0))
        return GATE_FOREIGN_ORIGIN;
    const char *credentials = mhd.lookup_connection_value(connection, MHD_HEADER_KIND, "Authorization");
    bool admitted = !*door->token || is_token(door, after(credentials, "Bearer ")) ||
                    is_token(door, mhd.lookup_connection_value(connection, MHD_GET_ARGUMENT_KIND, "token")) ||
                    is_token(door, mhd.lookup_connection_value(connection, MHD_COOKIE_KIND, door->cookie));
    return admitted ? GATE_OPEN : GATE_NO_TOKEN;
}
