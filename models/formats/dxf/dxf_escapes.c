#include "models/formats/dxf/dxf_escapes.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "models/base/text.h"
#include "models/formats/reader/symbol_font.h"

/* Braces nest no deeper than this in an MTEXT. */
enum { DEEPEST_GROUP = 8 };

const char *dxf_code_page(arena *memory, const char *name)
{
    static const char *const NAMED[][2] = {{"BIG5", "CP950"}, {"GB2312", "CP936"}, {"KSC5601", "CP949"}};
    for (int i = 0; i < COUNT_OF(NAMED); i++)
        if (!strcasecmp(name, NAMED[i][0]))
            return NAMED[i][1];
    if (!strncasecmp(name, "ISO8859-", strlen("ISO8859-")))
        return arena_printf(memory, "ISO-8859-%ld", strtol(name + strlen("ISO8859-"), NULL, 10));
    long number = strtol(name + strcspn(name, "0123456789"), NULL, 10);
    return arena_printf(memory, "CP%ld", number > 99 ? number : 1252);
}

/* The value of four hexadecimal digits, or 0. */
static int hexadecimal(const char *text)
{
    char digits[5] = {0};
    for (int i = 0; i < 4; i++) {
        if (!isxdigit((unsigned char)text[i]))
            return 0;
        digits[i] = text[i];
    }
    return (int)strtol(digits, NULL, 16);
}

static void add_string(bytes *out, const char *text)
{
    bytes_add(out, text, strlen(text));
}

const char *dxf_decoded(arena *memory, const char *code_page, const char *text)
{
    static const char *const DOUBLE_BYTE_PAGES[] = {"CP932", "CP950", "CP949", "CP1361", "CP936"};
    if (!text_is_utf8(text, strlen(text)))
        text = text_converted(memory, code_page, text);
    bytes out = {.memory = memory};
    bytes_add(&out, "", 0);
    while (*text) {
        if (!strncasecmp(text, "\\U+", 3) && hexadecimal(text + 3)) {
            text_add_character(&out, hexadecimal(text + 3));
            text += strlen("\\U+0000");
        } else if (!strncasecmp(text, "\\M+", 3) && text[3] >= '1' && text[3] <= '5' && hexadecimal(text + 4)) {
            int pair = hexadecimal(text + 4);
            add_string(&out, text_converted(memory, DOUBLE_BYTE_PAGES[text[3] - '1'],
                                            (char[]){(char)(pair >> 8), (char)pair, 0}));
            text += strlen("\\M+10000");
        } else {
            bytes_add(&out, text++, 1);
        }
    }
    return text_repaired(memory, out.data, out.size);
}

/* Each of these three takes the text after the code's mark, and returns the text after the code. */

static const char *take_percent_code(bytes *out, const char *text)
{
    static const char *const SIGNS[][2] = {{"cC", "Ø"}, {"dD", "°"}, {"pP", "±"}, {"%", "%"}, {"uUoOkK", ""}};
    for (int i = 0; i < COUNT_OF(SIGNS) && *text; i++)
        if (strchr(SIGNS[i][0], *text)) {
            add_string(out, SIGNS[i][1]);
            return text + 1;
        }
    if (strspn(text, "0123456789") < 3 || !strncmp(text, "000", 3)) {
        add_string(out, "%%");
        return text;
    }
    text_add_character(out, 100 * (text[0] - '0') + 10 * (text[1] - '0') + (text[2] - '0'));
    return text + 3;
}

/* Two numbers with no sign, one above the other. */
static bool are_limits(const char *stack)
{
    size_t length = strcspn(stack, ";");
    return strspn(stack, "0123456789.,^ ") == length && strcspn(stack, "123456789") < strcspn(stack, "^") &&
           strcspn(stack, "^") + 2 < length;
}

/* A fraction comes out as " 1/2", a pair of tolerances as " +0.1 -0.2", and limits as "20.1/19.9". */
static const char *take_stack(bytes *out, const char *text)
{
    if (out->size && isdigit((unsigned char)out->data[out->size - 1]))
        add_string(out, " ");
    const char *between = are_limits(text) ? "/" : " ";
    for (; *text && *text != ';'; text++) {
        text += *text == '\\' && text[1];
        bytes_add(out, *text == '#' ? "/" : *text == '^' ? between : text, 1);
        text += *text == '^' && text[1] == ' ';
    }
    return text + (*text == ';');
}

static const char *take_format_code(bytes *out, const char *text)
{
    if (!*text)
        return text;
    if (*text == 'S')
        return take_stack(out, text + 1);
    if (strchr("ACcFfHQTWp", *text) && strchr(text, ';'))
        return strchr(text, ';') + 1;
    if (!strchr("LlOoKk", *text))
        bytes_add(out, strchr("PXN", *text) ? "\n" : *text == '~' ? " " : text, 1);
    return text + 1;
}

/* Whether the font is one of symbols, within each pair of braces that is open. */
typedef struct {
    bool is_symbols[DEEPEST_GROUP + 1];
    int depth;
} font_stack;

static void follow_font(arena *memory, font_stack *fonts, const char *text)
{
    if (*text == '{' && fonts->depth < DEEPEST_GROUP) {
        fonts->is_symbols[fonts->depth + 1] = fonts->is_symbols[fonts->depth];
        fonts->depth++;
    } else if (*text == '}' && fonts->depth > 0) {
        fonts->depth--;
    } else if (*text == '\\' && (text[1] == 'f' || text[1] == 'F')) {
        fonts->is_symbols[fonts->depth] =
            is_symbol_font(arena_printf(memory, "%.*s", (int)strcspn(text + 2, ";|\\"), text + 2));
    }
}

char *dxf_plain(arena *memory, const char *text, bool is_formatted)
{
    bytes out = {.memory = memory};
    bytes_add(&out, "", 0);
    font_stack fonts = {0};
    while (*text) {
        if (is_formatted)
            follow_font(memory, &fonts, text);
        if (!strncmp(text, "%%", 2)) {
            text = take_percent_code(&out, text + 2);
        } else if (*text == '^' && (text[1] == ' ' || text[1] == 'I' || text[1] == 'J' || text[1] == 'M')) {
            add_string(&out, text[1] == ' ' ? "^" : text[1] == 'J' && is_formatted ? "\n" : " ");
            text += 2;
        } else if (is_formatted && *text == '\\') {
            text = take_format_code(&out, text + 1);
        } else if (fonts.is_symbols[fonts.depth] && symbol_for(*text)) {
            add_string(&out, symbol_for(*text++));
        } else {
            bytes_add(&out, text, !is_formatted || (*text != '{' && *text != '}'));
            text++;
        }
    }
    return out.data;
}
