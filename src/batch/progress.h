/* From finished rows to what a run prints: a bar and the drawings that need a person on a terminal, and a line for each
 * drawing in a log. */
#ifndef SRC_BATCH_PROGRESS_H
#define SRC_BATCH_PROGRESS_H

#include "src/batch/row.h"

typedef struct {
    bool quiet, has_bar, is_drawn;
    size_t files, drawings, troubles;
    double done, worked; /* in files; the second leaves out those that proved unchanged */
    double started, drawn_at;
} progress;

progress progress_start(size_t files, bool quiet);
/* `share` is of one file. The row is NULL if there was nothing to do. */
void progress_add(progress *shown, double share, const row *drawing);
/* May be called at any rate. */
void progress_draw(progress *shown);
void progress_clear(progress *shown);
void progress_sum_up(const batch_settings *settings, const size_t counts[ROW_STATUSES], size_t converted);

/* One line of standard error, whatever bytes the subject holds. */
void complain_of(const char *subject, const char *message);
void complain_of_output(const batch_settings *settings, int error);

#endif
