/* What became of one drawing, which is one page of a file: from that row to a journal's line, and back. */
#ifndef SRC_BATCH_ROW_H
#define SRC_BATCH_ROW_H

#include <jansson.h>

#include "src/batch/batch.h"

/* Texts are spelled, borrowed and never NULL. */
typedef struct {
    const char *file; /* within the input folder */
    int page, pages;  /* from 1 */
    row_status status;
    const char *reason, *number, *title, *summary;
    const char *fields[FIELD_COUNT], *size_source, *part_of; /* as in a job_reply */
    double size[3], seconds;
    int faces;

    format_set asked, written;
    bool has_picture, by_number;
    const char *filed; /* the name that its number has earned it; empty until then */

    /* These say whether it must be done again. */
    const char *stamp;     /* the file's size and times */
    const char *digest;    /* of its bytes; empty if they could not be read */
    const char *recipe;    /* the version and the options */
    const char *condition; /* unless empty, the limits and formats under which it failed */
    bool is_passing;       /* the failure may have been the machine's */

    json_t *owner; /* of the texts, in a row that was parsed */
} row;

/* As in results.jsonl, and for people. */
extern const char *const ROW_STATUS_NAMES[ROW_STATUSES], *const ROW_STATUS_WORDS[ROW_STATUSES];

row row_pending(const char *file, int page, int pages);
/* A journal's line, without its end. Of a drawing's lines, the one of the highest generation counts. The caller frees
 * it. NULL if memory ran out. */
char *row_as_line(const row *drawing, int generation);
/* False for a damaged line. Otherwise the caller releases the row. */
bool row_parse(const char *line, row *drawing, int *generation);
void row_release(row *drawing);

#endif
