#include "models/base/bytes.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Lengthens the contents by `size` and returns where the new bytes go. */
static char *extend(bytes *out, size_t size)
{
    if (out->size + size >= out->room) {
        out->room = 2 * (out->size + size) + 256;
        char *larger = NEW(out->memory, char, out->room);
        out->data = out->size ? memcpy(larger, out->data, out->size) : larger;
    }
    out->size += size;
    return out->data + out->size - size;
}

void bytes_add(bytes *out, const void *data, size_t size)
{
    memcpy(extend(out, size), data, size);
}

void bytes_add_word(bytes *out, uint32_t word)
{
    uint8_t little_endian[] = {(uint8_t)word, (uint8_t)(word >> 8), (uint8_t)(word >> 16), (uint8_t)(word >> 24)};
    bytes_add(out, little_endian, sizeof little_endian);
}

void bytes_add_float(bytes *out, float value)
{
    uint32_t word;
    memcpy(&word, &value, sizeof word);
    bytes_add_word(out, word);
}

void bytes_printf(bytes *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *place = extend(out, size);
    va_start(arguments, format);
    vsnprintf(place, size + 1, format, arguments);
    va_end(arguments);
}
