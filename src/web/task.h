/* From an upload, as a request to a worker, to the worker's reply, which is all but a finished HTTP answer. The server
 * itself parses no upload. Both ends are the same program, so a message is a struct followed by its bytes. */
#ifndef SRC_WEB_TASK_H
#define SRC_WEB_TASK_H

#include <stdint.h>

#include "src/api/inksolid.h"
#include "src/batch/pool.h"

enum { MOST_TASK_SETTINGS = 64, SETTING_NAME_SIZE = 65, DOUBTS_SIZE = 2000 };
/* In place of an index into FORMAT_SUFFIXES: every result, as /api/read gives them. */
enum { FORMAT_OVERVIEW = -1 };

typedef struct {
    uint64_t mark; /* tells it from a batch's job */
    int format;
    ink_options options;
    int result;        /* which of several, from 0 */
    bool with_picture; /* for an overview */
    double round_to;
    int setting_count;
    struct {
        char name[SETTING_NAME_SIZE];
        double value;
    } settings[MOST_TASK_SETTINGS];
} task;

typedef struct {
    int code; /* HTTP's; unless it is 200, the body is an error in JSON */
    int doubt_count, result_count, faces;
    double size[3];
    char doubts[DOUBTS_SIZE]; /* printable ASCII, cut short if need be */
} task_reply;

task task_defaults(void);
bool is_task(pool_bytes packed);
/* The worker's side. The data is NULL if memory ran out. */
pool_bytes task_answer(pool_bytes packed);

/* The body of an error, from malloc(). `kind` is a word for programs, and `reason` may hold any bytes. */
char *error_json(const char *kind, const char *reason);

#endif
