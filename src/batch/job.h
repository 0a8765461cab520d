/* From a conversion to the bytes of a request to a worker, and from the worker's bytes to its reply. Workers write no
 * files: the outputs come back as bytes. */
#ifndef SRC_BATCH_JOB_H
#define SRC_BATCH_JOB_H

#include <stdint.h>

#include "src/api/inksolid.h"
#include "src/batch/pool.h"

enum { FORMAT_COUNT = 11 };
extern const char *const FORMAT_SUFFIXES[FORMAT_COUNT];

/* Bit i stands for FORMAT_SUFFIXES[i]. */
typedef unsigned format_set;

/* In any letter case. -1 for an unknown one. */
int format_index(const char *suffix);

static inline bool format_is_in(format_set formats, int index)
{
    return formats >> index & 1;
}

/* Of a title block, after its number and title. */
enum { FIELD_REVISION, FIELD_SHEET, FIELD_COUNT = 9 };

static inline const char *field_name(int field)
{
    return ink_field_name(field + 2);
}

typedef struct {
    ink_source source;   /* a path, or an upload's bytes */
    bool survey;         /* converts nothing, but counts the pages of the file at the path, and takes its digest */
    ink_options options; /* its callback is dropped */
    format_set formats;  /* those that need a solid are left out if there is none */
} job_request;

typedef struct {
    const char *data; /* NULL if it was not made */
    size_t size;
} job_output;

/* Texts are never NULL. */
typedef struct {
    ink_status status;  /* of the conversion */
    bool export_failed; /* a format could not be made, though there is what it needs */
    const char *reason; /* what failed; empty if nothing did */
    const char *doubts; /* a line each */
    const char *summary, *number, *title, *fields[FIELD_COUNT], *size_source;
    const char *part_of; /* the name of the file beside it that has the solid, if both are views of one part */
    double size[3];
    int faces;
    job_output outputs[FORMAT_COUNT];

    int pages; /* these two are a survey's, and 0 if the file cannot be read */
    uint64_t digest;
} job_reply;

/* For pool_submit(). The data is NULL if memory ran out. */
pool_bytes job_pack(const job_request *request);
/* The reply borrows from the outcome. A job that crashed or met a limit gets INK_PAST_LIMIT and the pool's reason. */
job_reply job_reply_of(const pool_outcome *outcome);

/* The worker's side. The request borrows from the bytes. */
job_request job_request_of(pool_bytes packed);
pool_bytes job_pack_reply(const job_reply *reply);
/* The handler for pool_serve(). */
pool_bytes job_answer(pool_bytes packed);

#endif
