#include "vision/decode/pdf_images.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_DICTIONARY = 2000 }; /* bytes */

size_t pdf_find(file_contents file, size_t from, const char *word)
{
    for (const uint8_t *at; from < file.size && (at = memchr(file.data + from, *word, file.size - from)); from++) {
        from = (size_t)(at - file.data);
        if (file_matches(file, from, word))
            return from;
    }
    return file.size;
}

size_t pdf_stream_start(file_contents file, size_t keyword)
{
    return keyword + strlen("stream\n") + file_matches(file, keyword, "stream\r\n");
}

/* What follows a key, past any space or opening bracket; empty if the dictionary lacks it. */
static const char *value_of(const char *dictionary, const char *key)
{
    for (const char *at = dictionary; (at = strstr(at, key));) {
        at += strlen(key);
        if (strchr(" \r\n\t/[<-", *at))
            return at + strspn(at, " \r\n\t[");
    }
    return "";
}

/* 0 if it is missing, or is a reference to another object. */
static long number_of(const char *dictionary, const char *key)
{
    char *end = NULL;
    long number = strtol(value_of(dictionary, key), &end, 10);
    char next = end[strspn(end, " \r\n\t")];
    return next >= '0' && next <= '9' ? 0 : number;
}

static bool says(const char *dictionary, const char *key, const char *value)
{
    return strncmp(value_of(dictionary, key), value, strlen(value)) == 0;
}

static bool is_only_filter(const char *dictionary, const char *name)
{
    if (!says(dictionary, "/Filter", name))
        return false;
    const char *key = strstr(dictionary, "/Filter"), *value = value_of(dictionary, "/Filter");
    const char *rest = value + strlen(name);
    return !memchr(key, '[', (size_t)(value - key)) || strcspn(rest, "]") < strcspn(rest, "/");
}

static bool read_coding(const char *dictionary, pdf_image *found)
{
    bool is_mask = says(dictionary, "/ImageMask", "true"), has_settings = *value_of(dictionary, "/DecodeParms");
    bool has_columns = number_of(dictionary, "/Columns") == found->width;
    found->bits = is_mask ? 1 : (int)clamp((double)number_of(dictionary, "/BitsPerComponent"), 0, 32);
    found->is_negative = says(dictionary, "/Decode", "1");
    if (*value_of(dictionary, "/SMask") || *value_of(dictionary, "/Mask"))
        return false;
    if (is_only_filter(dictionary, "/DCTDecode")) {
        found->coding = CODED_JPEG;
        return !found->is_negative && !has_settings;
    }
    if (!is_mask && !says(dictionary, "/ColorSpace", "/DeviceGray"))
        return false;
    if (is_only_filter(dictionary, "/CCITTFaxDecode")) {
        found->coding = CODED_GROUP_4;
        found->is_negative ^= says(dictionary, "/BlackIs1", "true");
        return number_of(dictionary, "/K") < 0 && has_columns && !says(dictionary, "/EncodedByteAlign", "true");
    }
    found->coding = has_settings ? CODED_PNG : CODED_DEFLATE;
    return is_only_filter(dictionary, "/FlateDecode") && (found->bits == 1 || found->bits == 8) &&
           (!has_settings || (number_of(dictionary, "/Predictor") >= 10 && has_columns));
}

/* The dictionary of the stream whose keyword is at `at`, as a string. False if it has none within reach. */
static bool read_dictionary(file_contents file, size_t at, char *dictionary, size_t *start)
{
    for (size_t from = at; from-- > 0 && at - from < LONGEST_DICTIONARY;)
        if (file_matches(file, from, " obj")) {
            *start = from + strlen(" obj");
            memcpy(dictionary, file.data + *start, at - *start);
            dictionary[at - *start] = '\0';
            return true;
        }
    return false;
}

pdf_images pdf_images_find(arena *memory, file_contents file, double least_pixels)
{
    pdf_images images = {0};
    for (size_t at = pdf_find(file, 0, "stream"), end; at < file.size;
         at = pdf_find(file, end + strlen("endstream"), "stream")) {
        char dictionary[LONGEST_DICTIONARY] = "";
        size_t data = pdf_stream_start(file, at);
        end = pdf_find(file, data, "endstream");
        pdf_image found = {.end = end + strlen("endstream")};
        if (end == file.size || !read_dictionary(file, at, dictionary, &found.start) ||
            !says(dictionary, "/Subtype", "/Image") || found.end - found.start < PDF_SHORTEST_IMAGE)
            continue;
        long width = number_of(dictionary, "/Width"), height = number_of(dictionary, "/Height");
        if (width <= 0 || (double)width * (double)height < least_pixels)
            continue;
        decode_check_size_at_depth(memory, (size_t)width, (size_t)height, 1); /* its decoder knows its depth */
        found.width = (int)width;
        found.height = (int)height;
        found.stream = (file_contents){file.data + data, end - data};
        if (read_coding(dictionary, &found))
            PUSH(memory, images, found);
    }
    return images.count && pdf_find(file, 0, "/Encrypt") < file.size ? (pdf_images){0} : images;
}

/* One strip, in little-endian order. */
static void wrap_as_tiff(const pdf_image *found, bytes *out)
{
    enum { TAGS = 8, LONG = 4, STRIP_AT = 8 + 2 + TAGS * 12 + 4, GROUP_4 = 4, DEFLATE = 8 };
    bool is_fax = found->coding == CODED_GROUP_4;
    const uint32_t tags[TAGS][2] = {{256, (uint32_t)found->width},
                                    {257, (uint32_t)found->height},
                                    {258, is_fax ? 1 : (uint32_t)found->bits},
                                    {259, is_fax ? GROUP_4 : DEFLATE},
                                    {262, !is_fax} /* which of 0 and 1 is black */,
                                    {273, STRIP_AT},
                                    {278, (uint32_t)found->height},
                                    {279, (uint32_t)found->stream.size}};
    bytes_add(out, (const uint8_t[]){'I', 'I', 42, 0, 8, 0, 0, 0, TAGS, 0}, 10);
    for (int i = 0; i < TAGS; i++) {
        bytes_add_word(out, tags[i][0] | LONG << 16);
        bytes_add_word(out, 1);
        bytes_add_word(out, tags[i][1]);
    }
    bytes_add_word(out, 0);
    bytes_add(out, found->stream.data, found->stream.size);
}

static void put_big_endian(uint8_t *at, uint32_t word)
{
    for (int i = 0; i < 4; i++)
        at[i] = (uint8_t)(word >> (24 - 8 * i));
}

static void add_chunk(bytes *out, const char *type, const uint8_t *data, size_t size)
{
    uint8_t word[4];
    put_big_endian(word, (uint32_t)size);
    bytes_add(out, word, sizeof word);
    size_t from = out->size;
    bytes_add(out, type, 4);
    bytes_add(out, data, size);
    uint32_t check = UINT32_MAX; /* CRC-32 */
    for (size_t i = from; i < out->size; i++) {
        check ^= (uint8_t)out->data[i];
        for (int bit = 0; bit < 8; bit++)
            check = check >> 1 ^ (check & 1 ? 0xEDB88320 : 0);
    }
    put_big_endian(word, ~check);
    bytes_add(out, word, sizeof word);
}

static void wrap_as_png(const pdf_image *found, bytes *out)
{
    uint8_t header[13] = {[8] = (uint8_t)found->bits};
    put_big_endian(header, (uint32_t)found->width);
    put_big_endian(header + 4, (uint32_t)found->height);
    bytes_add(out, "\x89PNG\r\n\x1a\n", 8);
    add_chunk(out, "IHDR", header, sizeof header);
    add_chunk(out, "IDAT", found->stream.data, found->stream.size);
    add_chunk(out, "IEND", header, 0);
}

image pdf_image_decode(arena *memory, const pdf_image *found)
{
    if (found->coding == CODED_JPEG)
        return decode_jpeg_as_stored(memory, found->stream);
    bytes wrapped = {.memory = arena_child(memory)};
    (found->coding == CODED_PNG ? wrap_as_png : wrap_as_tiff)(found, &wrapped);
    image picture = decode_picture(memory, (file_contents){(const uint8_t *)wrapped.data, wrapped.size});
    arena_destroy(wrapped.memory);
    for (size_t i = 0, area = found->is_negative ? image_area(picture) : 0; i < area; i++)
        picture.pixels[i] = (uint8_t)~picture.pixels[i];
    return picture;
}
