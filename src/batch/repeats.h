/* From all the rows to those that share a drawing number, and among them the older revisions. */
#ifndef SRC_BATCH_REPEATS_H
#define SRC_BATCH_REPEATS_H

#include "src/batch/hash.h"
#include "src/batch/row.h"

/* Counts a row in. False if memory ran out. */
bool repeats_add(hash_table *numbers, const row *drawing);
/* True if another drawing has its number, and is the same sheet of that number. */
bool row_is_repeated(const hash_table *numbers, const row *drawing);
/* True if one of those has a later revision. */
bool row_is_superseded(const hash_table *numbers, const row *drawing);

#endif
