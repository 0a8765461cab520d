/* From libmicrohttpd's callbacks and the workers' outcomes to HTTP answers. On each connection a request is judged,
 * received, queued, converted and answered. */
#ifndef SRC_WEB_CLIENTS_H
#define SRC_WEB_CLIENTS_H

#include "src/web/linger.h"
#include "src/web/responses.h"
#include "src/web/server.h"

enum { MOST_CLIENTS = 256 };

/* An ANSWERED client's request may still be arriving, and is then thrown away. In the two states before that, the
 * connection is suspended. */
typedef enum { CLIENT_IDLE, CLIENT_UPLOADING, CLIENT_WAITING, CLIENT_CONVERTING, CLIENT_ANSWERED } client_state;

typedef struct {
    struct MHD_Connection *connection; /* NULL for a free place */
    int socket;
    client_state state;
    double since;       /* when the state began, by clock_seconds() */
    pool_bytes request; /* a task and then the upload; never written to disk */
    size_t room;
    int format;
    response answer;
} client;

typedef struct {
    const server_settings *settings;
    pool *workers;
    client at[MOST_CLIENTS];
    lingering refused;
} clients;

/* libmicrohttpd's callbacks. The context is the clients. */
void clients_on_connection(void *context, struct MHD_Connection *connection, void **own,
                           enum MHD_ConnectionNotificationCode event);
enum MHD_Result clients_on_request(void *context, struct MHD_Connection *connection, const char *path,
                                   const char *method, const char *version, const char *data, size_t *size, void **own);
void clients_on_completion(void *context, struct MHD_Connection *connection, void **own,
                           enum MHD_RequestTerminationCode reason);

static inline bool client_is_suspended(const client *one)
{
    return one->state == CLIENT_WAITING || one->state == CLIENT_CONVERTING;
}

/* Ends a suspended client's wait, and its conversion if that has begun. */
void client_dismiss(clients *all, client *one, const char *reason);
/* Answers finished conversions, starts waiting ones, and cuts off the slow. True if any answer is now ready. */
bool clients_advance(clients *all);

#endif
