/* Netpbm: P1 to P3 are text, P4 to P6 their binary twins, and P7 (PAM) adds opacity. */
#include <string.h>

#include "vision/decode/grey.h"
#include "vision/decode/stored.h"

enum { MOST_CHANNELS = 4, LARGEST_SAMPLE = 65535, LARGEST_NUMBER = 2000000000 };

typedef struct {
    arena *memory;
    file_contents file;
    size_t at;
    int kind;
    uint32_t width, height, channels, most;
} pnm_reader;

static uint8_t peek(const pnm_reader *reader)
{
    if (reader->at >= reader->file.size)
        decode_cut_off(reader->memory, "PNM");
    return reader->file.data[reader->at];
}

static bool is_digit(uint8_t byte)
{
    return byte >= '0' && byte <= '9';
}

static void skip_line(pnm_reader *reader)
{
    while (peek(reader) != '\n' && peek(reader) != '\r')
        reader->at++;
}

static void skip_blanks(pnm_reader *reader)
{
    for (uint8_t byte; (byte = peek(reader)) == '#' || byte == ' ' || (byte >= '\t' && byte <= '\r'); reader->at++)
        if (byte == '#')
            skip_line(reader);
}

/* A bitmap's digits need no space between them. */
static uint32_t take_number(pnm_reader *reader, bool one_digit)
{
    skip_blanks(reader);
    if (!is_digit(peek(reader)))
        decode_damaged(reader->memory, "PNM", "a number is missing");
    uint64_t value = 0;
    do {
        value = value * 10 + (reader->file.data[reader->at++] - '0');
        if (value > LARGEST_NUMBER)
            decode_damaged(reader->memory, "PNM", "a number is too large");
    } while (!one_digit && reader->at < reader->file.size && is_digit(peek(reader)));
    return (uint32_t)value;
}

static bool take_word(pnm_reader *reader, const char *word)
{
    skip_blanks(reader);
    bool found = file_matches(reader->file, reader->at, word);
    reader->at += found ? strlen(word) : 0;
    return found;
}

static void read_pam_header(pnm_reader *reader)
{
    while (!take_word(reader, "ENDHDR")) {
        if (take_word(reader, "WIDTH"))
            reader->width = take_number(reader, false);
        else if (take_word(reader, "HEIGHT"))
            reader->height = take_number(reader, false);
        else if (take_word(reader, "DEPTH"))
            reader->channels = take_number(reader, false);
        else if (take_word(reader, "MAXVAL"))
            reader->most = take_number(reader, false);
        else if (take_word(reader, "TUPLTYPE CMYK"))
            arena_fail(reader->memory, FAULT_INPUT, "PNM files in CMYK cannot be read; save the picture as PNG");
        else
            skip_line(reader);
    }
}

static bool is_bitmap(const pnm_reader *reader)
{
    return reader->kind == 1 || reader->kind == 4;
}

static bool is_text(const pnm_reader *reader)
{
    return reader->kind <= 3;
}

static void read_header(pnm_reader *reader)
{
    if (reader->kind == 7) {
        read_pam_header(reader);
    } else {
        reader->width = take_number(reader, false);
        reader->height = take_number(reader, false);
        reader->channels = reader->kind % 3 == 0 ? 3 : 1;
        reader->most = is_bitmap(reader) ? 1 : take_number(reader, false);
    }
    if (peek(reader) == '#')
        skip_line(reader);
    reader->at++; /* one blank: the next byte may be a sample that looks like another */
    if (reader->channels < 1 || reader->channels > MOST_CHANNELS || reader->most < 1 || reader->most > LARGEST_SAMPLE)
        decode_damaged(reader->memory, "PNM", "its depth or its largest value is out of range");
}

/* For text, the least that a row can take. */
static uint64_t row_size(const pnm_reader *reader)
{
    if (reader->kind == 4)
        return (reader->width + 7) / 8;
    return (uint64_t)reader->width * reader->channels * (!is_text(reader) && reader->most > 255 ? 2 : 1);
}

static uint8_t take_level(pnm_reader *reader)
{
    uint32_t sample = is_text(reader) ? take_number(reader, is_bitmap(reader)) : reader->file.data[reader->at++];
    if (!is_text(reader) && reader->most > 255)
        sample = sample << 8 | reader->file.data[reader->at++];
    if (sample > reader->most)
        decode_damaged(reader->memory, "PNM", "a sample is above the largest value");
    return level_of(is_bitmap(reader) ? !sample : sample, reader->most);
}

static void take_pixel(pnm_reader *reader, stored_picture *stored, size_t at)
{
    uint8_t grey = take_level(reader);
    if (reader->channels >= 3) {
        uint8_t green = take_level(reader), blue = take_level(reader);
        grey = grey_of(grey, green, blue);
    }
    stored_set(stored, at, grey, reader->channels % 2 ? 255 : take_level(reader));
}

static void take_packed_rows(pnm_reader *reader, image picture)
{
    static const uint8_t LEVELS[] = {255, 0};
    for (int y = 0; y < picture.height; y++, reader->at += row_size(reader))
        grey_from_indices(reader->file.data + reader->at, 1, LEVELS, image_row(picture, y), reader->width);
}

image decode_pnm(arena *memory, file_contents file)
{
    pnm_reader reader = {.memory = memory, .file = file, .at = 2, .kind = file.data[1] - '0'};
    read_header(&reader);
    int bits = is_bitmap(&reader) ? 1 : MANY_BITS;
    decode_check_size_at_depth(memory, reader.width, reader.height, bits);
    if (row_size(&reader) * reader.height > file.size - reader.at)
        decode_cut_off(memory, "PNM");
    stored_picture stored = stored_create(memory, reader.width, reader.height, bits);
    if (reader.kind == 4)
        take_packed_rows(&reader, stored.grey);
    else
        for (size_t at = 0; at < image_area(stored.grey); at++)
            take_pixel(&reader, &stored, at);
    return stored_finish(stored);
}
