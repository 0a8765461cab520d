/* From a run's rows to the three reports: JSON lines, CSV and HTML. Each is written row by row, and returns false if
 * memory ran out. */
#ifndef SRC_BATCH_REPORTS_H
#define SRC_BATCH_REPORTS_H

#include "src/batch/archive.h"

bool report_json(const archive *all, FILE *out);
bool report_csv(const archive *all, FILE *out);
bool report_page(const archive *all, FILE *out);

#endif
