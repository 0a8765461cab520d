/* The HTTP server: from settings and a listening socket to answered requests, until a signal ends it. One thread moves
 * bytes, and the workers of src/batch do everything else. */
#ifndef SRC_WEB_SERVER_H
#define SRC_WEB_SERVER_H

#include "src/api/inksolid.h"
#include "src/batch/pool.h"
#include "src/web/gate.h"

typedef struct {
    pool_limits limits;
    ink_limits file_limits;
    int queue;             /* uploads that may arrive or wait, beyond one for each worker */
    size_t largest_upload; /* in bytes */
    int idle_seconds;      /* a silent connection is closed after this long */
    gate door;
} server_settings;

/* Serves on the listening socket, which it takes over, until SIGINT, SIGTERM or SIGHUP. `on_ready` is called once
 * those are caught. Returns NULL then, and otherwise what failed. */
const char *server_run(const server_settings *settings, int listener, void (*on_ready)(void *), void *context);

#endif
