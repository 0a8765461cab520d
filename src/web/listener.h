/* From an address to a listening socket, and from this machine's interfaces to its private IPv4 address. */
#ifndef SRC_WEB_LISTENER_H
#define SRC_WEB_LISTENER_H

#include <netinet/in.h>
#include <stdbool.h>

/* This machine's address on a private IPv4 network, by preference a home or office one. False if it has none. */
bool listener_find_lan(struct in_addr *address);
/* A listening socket, or -1 with errno. Port 0 becomes the one that the system chose. */
int listener_open(struct sockaddr_in *address);

#endif
