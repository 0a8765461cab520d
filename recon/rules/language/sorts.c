#include "recon/rules/language/sorts.h"

#include <string.h>

#include "models/base/bytes.h"

static const char CODES[] = "bvnrdlikpDLKP";
static const char *const NAMES[SORT_FUNCTION] = {"bool", "view",    "integer", "real",   "dot",    "line",     "iline",
                                                 "path", "polygon", "dot3d",   "line3d", "path3d", "polygon3d"};
static const sort BASIC[SORT_FUNCTION] = {
    {.kind = SORT_BOOL},   {.kind = SORT_VIEW},   {.kind = SORT_INTEGER},  {.kind = SORT_REAL},    {.kind = SORT_DOT},
    {.kind = SORT_LINE},   {.kind = SORT_ILINE},  {.kind = SORT_PATH},     {.kind = SORT_POLYGON}, {.kind = SORT_DOT3D},
    {.kind = SORT_LINE3D}, {.kind = SORT_PATH3D}, {.kind = SORT_POLYGON3D}};

const sort *sort_basic(sort_kind kind)
{
    return &BASIC[kind];
}

const sort *sort_named(const char *name)
{
    for (int kind = 0; kind < SORT_FUNCTION; kind++)
        if (strcmp(NAMES[kind], name) == 0)
            return &BASIC[kind];
    return NULL;
}

sort sort_from_code(const char *code)
{
    sort made = {.kind = SORT_FUNCTION};
    for (; *code != ':'; code++)
        made.takes[made.count++] = (sort_kind)(strchr(CODES, *code) - CODES);
    made.gives = &BASIC[strchr(CODES, code[1]) - CODES];
    return made.count ? made : *made.gives;
}

bool sorts_equal(const sort *a, const sort *b)
{
    if (a->kind != SORT_FUNCTION || b->kind != SORT_FUNCTION)
        return a->kind == b->kind;
    return a->count == b->count && memcmp(a->takes, b->takes, (size_t)a->count * sizeof *a->takes) == 0 &&
           sorts_equal(a->gives, b->gives);
}

const char *sort_name(sort_kind kind)
{
    return NAMES[kind];
}

const char *sort_words(arena *memory, const sort *is)
{
    if (is->kind != SORT_FUNCTION)
        return arena_printf(memory, "%s %s", *NAMES[is->kind] == 'i' ? "an" : "a", NAMES[is->kind]);
    bytes takes = {.memory = memory};
    for (int i = 0; i < is->count; i++)
        bytes_printf(&takes, "%s%s", i ? ", " : "", NAMES[is->takes[i]]);
    return arena_printf(memory, "a function from (%s) to %s", takes.data, sort_words(memory, is->gives));
}
