/* From DXF's strings, with their code pages, escapes and formatting codes, to plain UTF-8. */
#ifndef MODELS_FORMATS_DXF_DXF_ESCAPES_H
#define MODELS_FORMATS_DXF_DXF_ESCAPES_H

#include "models/base/arena.h"

/* What iconv calls a $DWGCODEPAGE. */
const char *dxf_code_page(arena *memory, const char *name);
/* Undoes the code page, unless the string is UTF-8 already, and the \U+ and \M+ escapes. */
const char *dxf_decoded(arena *memory, const char *code_page, const char *text);
/* A decoded string without the codes of a TEXT, or with `is_formatted` those of an MTEXT. Lines end in "\n", and
 * the letters of a symbol font are their signs. */
char *dxf_plain(arena *memory, const char *text, bool is_formatted);

#endif
