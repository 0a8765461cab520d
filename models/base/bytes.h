/* From pieces of text and binary numbers to a file's contents, built up in memory. */
#ifndef MODELS_BASE_BYTES_H
#define MODELS_BASE_BYTES_H

#include <stdint.h>

#include "models/base/arena.h"

typedef struct {
    arena *memory;
    char *data; /* followed by a NUL once anything has been added */
    size_t size, room;
} bytes;

void bytes_add(bytes *out, const void *data, size_t size);
/* Four bytes each, little-endian. */
void bytes_add_word(bytes *out, uint32_t word);
void bytes_add_float(bytes *out, float value);
/* For short pieces of markup. Numbers follow the thread's locale, which the library's entry points set to "C". */
void bytes_printf(bytes *out, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
