/* From a request's Host, Origin and token to a verdict on whether it may use the server. */
#ifndef SRC_WEB_GATE_H
#define SRC_WEB_GATE_H

#include <netinet/in.h>

#include "src/web/libraries.h"

enum { TOKEN_SIZE = 33, COOKIE_NAME_SIZE = 20 };

typedef struct {
    char address[INET_ADDRSTRLEN];
    bool is_loopback;
    char token[TOKEN_SIZE];        /* empty if none is needed */
    char cookie[COOKIE_NAME_SIZE]; /* its name holds the port, since a browser shares cookies between ports */
} gate;

typedef enum { GATE_OPEN, GATE_FOREIGN_HOST, GATE_FOREIGN_ORIGIN, GATE_NO_TOKEN } gate_verdict;

/* False, with errno, if the system gives no random bytes. */
bool gate_set_up(gate *door, struct sockaddr_in address, bool with_token);
gate_verdict gate_judge(const gate *door, struct MHD_Connection *connection);

#endif
