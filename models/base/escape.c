#include "models/base/escape.h"

#include <string.h>

#include "models/base/bytes.h"

enum { LONGEST_STEP_TEXT = 256, LONGEST_DXF_TEXT = 255, LONGEST_DXF_ESCAPE = 7 };

typedef struct {
    unsigned code;
    int size; /* in bytes */
} character;

static character first_character(const char *text)
{
    const unsigned char *at = (const unsigned char *)text;
    int wanted = at[0] < 0xC0 ? 1 : at[0] < 0xE0 ? 2 : at[0] < 0xF0 ? 3 : 4;
    character first = {wanted == 1 ? at[0] : at[0] & (0x7FU >> wanted), 1};
    for (; first.size < wanted && (at[first.size] & 0xC0) == 0x80; first.size++)
        first.code = first.code << 6 | (at[first.size] & 0x3FU);
    return first;
}

static bool is_unprintable(unsigned code)
{
    bool is_control = code < 0x20 || (code >= 0x7F && code < 0xA0);
    bool breaks_or_reorders = (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    return is_control || breaks_or_reorders || code == 0xFFFE || code == 0xFFFF; /* XML cannot hold the last two */
}

const char *escape_line(arena *memory, const char *text)
{
    bytes out = {.memory = memory};
    while (text && *text) {
        character next = first_character(text);
        if (is_unprintable(next.code))
            bytes_add(&out, " ", 1);
        else
            bytes_add(&out, text, (size_t)next.size);
        text += next.size;
    }
    return out.size ? out.data : "";
}

const char *escape_string(arena *memory, const char *text)
{
    bytes out = {.memory = memory};
    bytes_add(&out, "\"", 1);
    while (text && *text) {
        character next = first_character(text);
        if (is_unprintable(next.code))
            bytes_printf(&out, "\\u%04x", next.code);
        else
            bytes_printf(&out, "%s%.*s", strchr("\"\\", *text) ? "\\" : "", next.size, text);
        text += next.size;
    }
    bytes_add(&out, "\"", 1);
    return out.data;
}

/* The standard lets a quote or a backslash be doubled instead, but OpenCASCADE's reader ends a string at any quote that
 * stands before a comma or a bracket. */
const char *escape_step_string(arena *memory, const char *text)
{
    bytes out = {.memory = memory};
    bytes_add(&out, "'", 1);
    for (int count = 0; text && *text && count < LONGEST_STEP_TEXT; count++) {
        character next = first_character(text);
        if (next.code >= ' ' && next.code <= '~' && !strchr("'\\", *text))
            bytes_add(&out, text, 1);
        else if (next.code <= 0xFFFF)
            bytes_printf(&out, "\\X2\\%04X\\X0\\", next.code);
        else
            bytes_printf(&out, "\\X4\\%08X\\X0\\", next.code);
        text += next.size;
    }
    bytes_add(&out, "'", 1);
    return out.data;
}

const char *escape_xml(arena *memory, const char *text)
{
    bytes out = {.memory = memory};
    for (const char *letter = escape_line(memory, text); *letter; letter++)
        if (strchr("<>&", *letter))
            bytes_printf(&out, "&#%d;", *letter);
        else
            bytes_add(&out, letter, 1);
    return out.size ? out.data : "";
}

/* A backslash, a caret and two percent signs each start a code. An escape has room for 16 bits only. */
static const char *escape_dxf(arena *memory, const char *text, unsigned last_plain, const char *codes)
{
    bytes out = {.memory = memory};
    text = escape_line(memory, text);
    bool has_codes = strstr(text, "%%");
    while (*text && out.size + LONGEST_DXF_ESCAPE <= LONGEST_DXF_TEXT) {
        character next = first_character(text);
        if (*text == '%' && has_codes)
            bytes_add(&out, "%%%", 3);
        else if (next.code <= last_plain && !strchr(codes, *text))
            bytes_add(&out, text, (size_t)next.size);
        else
            bytes_printf(&out, "\\U+%04X", next.code <= 0xFFFF ? next.code : 0xFFFD);
        text += next.size;
    }
    return out.size ? out.data : "";
}

const char *escape_dxf_text(arena *memory, const char *text)
{
    return escape_dxf(memory, text, '~', "\\^");
}

const char *escape_dxf_unicode(arena *memory, const char *text, bool is_dimension)
{
    return escape_dxf(memory, text, 0xFFFF, is_dimension ? "\\^{}<" : "\\^");
}

int_list text_characters(arena *memory, const char *text)
{
    int_list codes = {0};
    for (; text && *text; text += first_character(text).size)
        PUSH(memory, codes, (int)first_character(text).code);
    return codes;
}
