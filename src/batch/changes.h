/* From the input files, the settings and the journals to the drawings that must be done again. */
#ifndef SRC_BATCH_CHANGES_H
#define SRC_BATCH_CHANGES_H

#include "src/batch/archive.h"

enum { MARK_SIZE = 160 };
typedef char mark[MARK_SIZE];

/* These give the row's fields of the same names, and return their last argument. */
const char *stamp_of(const batch_settings *settings, const char *name, mark stamp);
const char *digest_of(uint64_t hash, mark digest);
const char *recipe_of(const batch_settings *settings, mark recipe);
const char *condition_of(const batch_settings *settings, mark condition);

/* True if, given the same file, this run would make nothing new of it. */
bool row_still_holds(const archive *all, const row *drawing);
/* Opens each file that a run must look at, without reading any. Returns their number. */
size_t changes_find(archive *all);
/* Opens each file whose rows a merge must not trust. */
void changes_find_for_merge(archive *all);

#endif
