/* From finished rows to outputs that are named by their drawing numbers. */
#ifndef SRC_BATCH_FILING_H
#define SRC_BATCH_FILING_H

#include "src/batch/archive.h"

/* Names are given in the drawings' order, and kept for good, so they depend on neither workers nor shards.
 * For a run that has the folder to itself. Returns 0 or an errno. */
int file_by_number(archive *all);

#endif
