/* From outside text to text that is escaped for the place where it is written. All text is UTF-8, and NULL counts as
 * empty. */
#ifndef MODELS_BASE_ESCAPE_H
#define MODELS_BASE_ESCAPE_H

#include "models/base/arena.h"

/* With a space for every control character, line break, and mark that reorders text. Fit for a line comment. */
const char *escape_line(arena *memory, const char *text);
/* A string literal of both JSON and Python, with its quotes. */
const char *escape_string(arena *memory, const char *text);
/* A string of ISO 10303-21, with its quotes, cut to the 256 characters that a header's field may hold. */
const char *escape_step_string(arena *memory, const char *text);
/* The content of an XML element, on one line. */
const char *escape_xml(arena *memory, const char *text);
/* The value of a DXF TEXT entity, in ASCII, cut to the 255 bytes that release 12 allows. */
const char *escape_dxf_text(arena *memory, const char *text);
/* The same in UTF-8, for release 2007 and later. The text of a dimension has more codes. */
const char *escape_dxf_unicode(arena *memory, const char *text, bool is_dimension);
/* The Unicode number of each character. */
int_list text_characters(arena *memory, const char *text);

#endif
