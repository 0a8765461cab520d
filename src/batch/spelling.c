#include "src/batch/spelling.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { DELETE = 0x7F, LAST_CHARACTER = 0x10FFFF, FIRST_SURROGATE = 0xD800, LAST_SURROGATE = 0xDFFF };

/* Of the UTF-8 character at the start of the text; 0 if there is none. */
static size_t character_length(const unsigned char *text)
{
    static const uint32_t LEAST[] = {0, 0, 0x80, 0x800, 0x10000};
    if (*text < 0x80)
        return 1;
    size_t length = *text >= 0xF8 ? 0 : *text >= 0xF0 ? 4 : *text >= 0xE0 ? 3 : *text >= 0xC0 ? 2 : 0;
    uint32_t code = *text & 0x7Fu >> length;
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (text[i] & 0x3F);
    }
    bool is_surrogate = code >= FIRST_SURROGATE && code <= LAST_SURROGATE;
    return code < LEAST[length] || code > LAST_CHARACTER || is_surrogate ? 0 : length;
}

static bool is_escape(const char *text)
{
    return text[0] == '\\' && text[1] == 'x' && isxdigit((unsigned char)text[2]) && isxdigit((unsigned char)text[3]);
}

char *spell(const char *raw, char *out, size_t size)
{
    size_t used = 0;
    while (*raw && used + SPELLED_BYTE < size) {
        size_t length = is_escape(raw) ? 0 : character_length((const unsigned char *)raw);
        if (length)
            memcpy(out + used, raw, length);
        else
            (void)snprintf(out + used, size - used, "\\x%02X", (unsigned char)*raw);
        used += length ? length : SPELLED_BYTE;
        raw += length ? length : 1;
    }
    out[used] = '\0';
    return out;
}

char *unspell(char *text)
{
    char *to = text;
    for (const char *from = text; *from; to++) {
        bool escaped = is_escape(from);
        *to = escaped ? (char)strtol((char[]){from[2], from[3], '\0'}, NULL, 16) : *from;
        from += escaped ? SPELLED_BYTE : 1;
    }
    *to = '\0';
    return text;
}

void print_plainly(FILE *out, const char *spelled)
{
    for (const unsigned char *at = (const unsigned char *)spelled; *at; at++) {
        bool is_high_control = at[0] == 0xC2 && at[1] >= 0x80 && at[1] < 0xA0; /* terminals obey these too */
        (void)fputc(*at == '\n' ? ' ' : *at < ' ' || *at == DELETE || is_high_control ? '?' : *at, out);
        at += is_high_control;
    }
}
