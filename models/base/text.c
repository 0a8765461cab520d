#include "models/base/text.h"

#include <iconv.h>
#include <stdint.h>
#include <string.h>

enum { NO_CHARACTER = -1, BYTE_ORDER_MARK = 0xFEFF, REPLACEMENT = 0xFFFD, LAST_CHARACTER = 0x10FFFF };
enum { HIGH_SURROGATES = 0xD800, LOW_SURROGATES = 0xDC00, AFTER_SURROGATES = 0xE000, FIRST_PAIRED = 0x10000 };

/* No encoding takes more bytes of UTF-8 than this for one of its own. */
enum { WIDEST_GROWTH = 4 };

/* The least character that takes 1, 2, 3 and 4 bytes of UTF-8. */
static const int LEAST_OF_LENGTH[] = {0, 0x80, 0x800, 0x10000};

typedef struct {
    const uint8_t *next;
    size_t left;
    size_t unit; /* in bytes */
    bool big_endian;
} decoder;

static int64_t take_unit(decoder *text)
{
    if (text->left < text->unit) {
        text->left = 0;
        return NO_CHARACTER;
    }
    int64_t value = 0;
    for (size_t i = 0; i < text->unit; i++)
        value = value << 8 | text->next[text->big_endian ? i : text->unit - 1 - i];
    text->next += text->unit;
    text->left -= text->unit;
    return value;
}

static int64_t finish_utf8(decoder *text, int64_t lead)
{
    if (lead < 0xC0 || lead >= 0xF8)
        return NO_CHARACTER;
    int more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
    int64_t value = lead & (0x3F >> more);
    for (int i = 0; i < more; i++) {
        if (!text->left || (*text->next & 0xC0) != 0x80)
            return NO_CHARACTER;
        value = value << 6 | (take_unit(text) & 0x3F);
    }
    return value >= LEAST_OF_LENGTH[more] ? value : NO_CHARACTER;
}

static int take_character(decoder *text)
{
    int64_t value = take_unit(text);
    if (text->unit == 1 && value >= 0x80)
        value = finish_utf8(text, value);
    if (text->unit == 2 && value >= HIGH_SURROGATES && value < LOW_SURROGATES) {
        int64_t low = take_unit(text);
        if (low >= LOW_SURROGATES && low < AFTER_SURROGATES)
            value = FIRST_PAIRED + ((value - HIGH_SURROGATES) << 10) + low - LOW_SURROGATES;
    }
    return value > LAST_CHARACTER || (value >= HIGH_SURROGATES && value < AFTER_SURROGATES) ? NO_CHARACTER : (int)value;
}

/* The widest encoding in which the file starts with a mark or an ASCII character. */
static decoder decoder_for(const void *data, size_t size)
{
    for (size_t unit = 4; unit > 1; unit /= 2)
        for (int big_endian = 0; big_endian < 2; big_endian++) {
            decoder text = {data, size, unit, big_endian}, ahead = text;
            int first = take_character(&ahead);
            if (first == BYTE_ORDER_MARK || (first > 0 && first < 0x80))
                return text;
        }
    return (decoder){data, size, 1, false};
}

void text_add_character(bytes *out, int character)
{
    static const uint8_t LEADS[] = {0, 0xC0, 0xE0, 0xF0};
    int more = 3;
    while (character < LEAST_OF_LENGTH[more])
        more--;
    uint8_t encoded[4] = {(uint8_t)(LEADS[more] | character >> 6 * more)};
    for (int i = 1; i <= more; i++)
        encoded[i] = (uint8_t)(0x80 | (character >> 6 * (more - i) & 0x3F));
    bytes_add(out, encoded, (size_t)more + 1);
}

int text_first_character(const void *data, size_t size)
{
    for (decoder text = decoder_for(data, size); text.left;) {
        int character = take_character(&text);
        if (character != BYTE_ORDER_MARK && character != ' ' && (character < '\t' || character > '\r'))
            return character;
    }
    return NO_CHARACTER;
}

bytes text_decode(arena *memory, const void *data, size_t size)
{
    bytes out = {.memory = memory};
    bytes_add(&out, "", 0);
    size_t line = 1, column = 1;
    int previous = NO_CHARACTER;
    for (decoder text = decoder_for(data, size); text.left;) {
        int character = take_character(&text);
        if (character <= 0)
            arena_fail(memory, FAULT_INPUT, "line %zu, column %zu: this is not UTF-%zu text; save the file as UTF-8",
                       line, column, 8 * text.unit);
        bool is_spare = (character == BYTE_ORDER_MARK && !out.size) || (character == '\n' && previous == '\r');
        bool ends_line = character == '\r' || character == '\n';
        previous = character;
        if (is_spare)
            continue;
        text_add_character(&out, ends_line ? '\n' : character);
        line += ends_line;
        column = ends_line ? 1 : column + 1;
    }
    return out;
}

const char *text_repaired(arena *memory, const char *text, size_t size)
{
    bytes out = {.memory = memory};
    bytes_add(&out, "", 0);
    for (decoder rest = {(const uint8_t *)text, size, 1, false}; rest.left;) {
        int character = take_character(&rest);
        text_add_character(&out, character > 0 ? character : REPLACEMENT);
    }
    return out.data;
}

bytes text_in_bytes(arena *memory, const void *data, size_t size)
{
    if (decoder_for(data, size).unit > 1)
        return text_decode(memory, data, size);
    size_t mark = size >= 3 && !memcmp(data, "\xEF\xBB\xBF", 3) ? 3 : 0;
    return (bytes){memory, memcpy(NEW(memory, char, size + 1), (const char *)data + mark, size - mark), size - mark,
                   size + 1};
}

bool text_is_utf8(const char *text, size_t size)
{
    for (decoder rest = {(const uint8_t *)text, size, 1, false}; rest.left;)
        if (take_character(&rest) == NO_CHARACTER)
            return false;
    return true;
}

const char *text_converted(arena *memory, const char *encoding, const char *text)
{
    size_t left = strlen(text), room = WIDEST_GROWTH * left;
    char *result = NEW(memory, char, room + 1), *out = result, *in = COPY(memory, char, text, left + 1);
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return text_repaired(memory, text, left);
    while (iconv(converter, &in, &left, &out, &room) == (size_t)-1 && left && room) {
        *out++ = *in++;
        left--;
        room--;
    }
    iconv(converter, NULL, NULL, &out, &room);
    iconv_close(converter);
    return text_repaired(memory, result, strlen(result));
}

const char *text_on_one_line(arena *memory, const char *text)
{
    char *copy = COPY(memory, char, text, strlen(text) + 1);
    for (char *letter = copy; *letter; letter++)
        if ((unsigned char)*letter < ' ' || *letter == 0x7F)
            *letter = ' ';
    return copy;
}
