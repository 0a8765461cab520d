/* From a request's query string to a task, or to the mistake in it. */
#ifndef SRC_WEB_QUERY_H
#define SRC_WEB_QUERY_H

#include "src/web/libraries.h"
#include "src/web/task.h"

enum { MISTAKE_SIZE = 200 };

/* False, with the mistake for people, if a name is unknown or a value is malformed. The library judges the ranges. */
bool query_read(struct MHD_Connection *connection, bool is_overview, task *wanted, char mistake[MISTAKE_SIZE]);

#endif
