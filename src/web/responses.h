/* From errors, the page's files and the workers' outcomes to HTTP answers, with the headers that all of them carry. */
#ifndef SRC_WEB_RESPONSES_H
#define SRC_WEB_RESPONSES_H

#include "src/web/assets.h"
#include "src/web/gate.h"
#include "src/web/task.h"

typedef struct {
    unsigned code;                 /* 0 while there is no answer */
    struct MHD_Response *contents; /* NULL if memory ran out */
} response;

response response_error(unsigned code, const char *kind, const char *reason);
response response_wrong_method(const char *allowed);
response response_busy(const char *reason);
/* The page itself also hands the token to the browser, as a cookie. */
response response_asset(const asset *file, const gate *door);
/* The text as a length in millimetres, for the page's fields. It may be NULL. */
response response_length(const char *text);
/* For a task that asked for `format`. */
response response_outcome(const pool_outcome *outcome, int format);

void response_free(response *answer);

#endif
