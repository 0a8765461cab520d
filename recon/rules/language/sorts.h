/* The sorts of the language L: thirteen basic ones, and those of functions. From a name or a code it gives a sort, and
 * from a sort the words for it. */
#ifndef RECON_RULES_LANGUAGE_SORTS_H
#define RECON_RULES_LANGUAGE_SORTS_H

#include "models/base/arena.h"

typedef enum {
    SORT_BOOL,
    SORT_VIEW,
    SORT_INTEGER,
    SORT_REAL,
    SORT_DOT,
    SORT_LINE,
    SORT_ILINE,
    SORT_PATH,
    SORT_POLYGON,
    SORT_DOT3D,
    SORT_LINE3D,
    SORT_PATH3D,
    SORT_POLYGON3D,
    SORT_FUNCTION
} sort_kind;

enum { MOST_PARAMETERS = 12 };

/* Variables have basic sorts only, so a function takes no function, though it may give one. */
typedef struct sort {
    sort_kind kind;
    int count;
    sort_kind takes[MOST_PARAMETERS];
    const struct sort *gives;
} sort;

const sort *sort_basic(sort_kind kind);
/* NULL if no basic sort has that name. */
const sort *sort_named(const char *name);
/* From a letter for each parameter, a colon, and a letter for the result. In the order of sort_kind, the letters are
 * those of "bvnrdlikpDLKP". Without parameters it is the result's own sort. */
sort sort_from_code(const char *code);
bool sorts_equal(const sort *a, const sort *b);
const char *sort_name(sort_kind kind);
/* Such as "an iline", or "a function from (dot, dot) to a real". */
const char *sort_words(arena *memory, const sort *is);

#endif
