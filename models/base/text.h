/* From outside bytes, in any Unicode encoding or code page, to UTF-8 text. */
#ifndef MODELS_BASE_TEXT_H
#define MODELS_BASE_TEXT_H

#include "models/base/bytes.h"

/* A text file is in UTF-8, UTF-16 or UTF-32, as told by a byte-order mark or by the zero bytes of its first letter. */

/* The first character after any mark and white space, or -1. It reads no further, so any file may be asked. */
int text_first_character(const void *data, size_t size);
/* The whole file without its mark, with "\n" at each line's end. Bytes that are no text fail, naming the place. */
bytes text_decode(arena *memory, const void *data, size_t size);
/* For formats that may use a code page: UTF-16 and UTF-32 are decoded, and anything else is copied without its mark. */
bytes text_in_bytes(arena *memory, const void *data, size_t size);
bool text_is_utf8(const char *text, size_t size);
/* From an encoding that iconv knows. U+FFFD stands for what cannot be converted. */
const char *text_converted(arena *memory, const char *encoding, const char *text);
/* As UTF-8. The character is not negative. */
void text_add_character(bytes *out, int character);
/* A copy in which U+FFFD stands for whatever is not UTF-8. */
const char *text_repaired(arena *memory, const char *text, size_t size);
/* A copy in which a space stands for each control character. */
const char *text_on_one_line(arena *memory, const char *text);

#endif
