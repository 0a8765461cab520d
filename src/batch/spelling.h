/* From file names, which are any bytes, to the UTF-8 of the reports, and back. A name is *spelled* by writing each byte
 * that is not UTF-8 as \xNN, and likewise a backslash that could be mistaken for that. Names are held spelled, until
 * they are opened. */
#ifndef SRC_BATCH_SPELLING_H
#define SRC_BATCH_SPELLING_H

#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum { SPELLED_BYTE = 4, SPELLED_MAX = SPELLED_BYTE * PATH_MAX };

/* Cuts the text short, between characters, if it does not fit. Returns `out`. */
char *spell(const char *raw, char *out, size_t size);
/* In place. Returns the text. */
char *unspell(char *text);

/* Puts a space for each line break, and a question mark for any other control character. */
void print_plainly(FILE *out, const char *spelled);

#endif
