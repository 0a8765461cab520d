/* Takes the sockets of requests that were refused before their bodies came, and throws away what still arrives. Closing
 * one with bytes unread would reset it, and a client that is still sending would never see the answer. */
#ifndef SRC_WEB_LINGER_H
#define SRC_WEB_LINGER_H

enum { MOST_LINGERING = 64 };

/* All zeroes is empty. */
typedef struct {
    struct {
        int socket;
        double deadline; /* by clock_seconds() */
    } at[MOST_LINGERING];
    int count;
} lingering;

/* Keeps a copy of the socket, if there is room, until the client closes it or the deadline comes. */
void linger_add(lingering *all, int socket, double deadline);
/* Never waits. */
void linger_drain(lingering *all);
void linger_end(lingering *all);

#endif
