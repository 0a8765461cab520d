#include "models/formats/writers/pdf_scan.h"

#include <stdio.h>
#include <string.h>
#include <zlib.h>

#include <jpeglib.h>

enum { JPEG_QUALITY = 80, JPEG_CHUNK = 1 << 16, MID_GREY = 128 };

typedef struct {
    image picture;
    homography map;
    uint8_t paper; /* beyond the picture's edges */
} straightening;

static void straighten_row(const straightening *job, int y, uint8_t *row, int width)
{
    image picture = job->picture;
    const double(*map)[3] = job->map.rows;
    for (int x = 0; x < width; x++) {
        double depth = 1 / (map[2][0] * (x + 0.5) + map[2][1] * (y + 0.5) + map[2][2]);
        double across = (map[0][0] * (x + 0.5) + map[0][1] * (y + 0.5) + map[0][2]) * depth - 0.5;
        double down = (map[1][0] * (x + 0.5) + map[1][1] * (y + 0.5) + map[1][2]) * depth - 0.5;
        row[x] = job->paper;
        if (!(across >= 0 && down >= 0 && across < picture.width - 1 && down < picture.height - 1))
            continue;
        const uint8_t *upper = image_row(picture, (int)down) + (int)across, *lower = upper + picture.width;
        double right = across - (int)across, top = upper[0] + right * (upper[1] - upper[0]);
        row[x] = (uint8_t)(top + (down - (int)down) * (lower[0] + right * (lower[1] - lower[0]) - top) + 0.5);
    }
}

pdf_stream pdf_deflated(arena *memory, const char *entries, bytes plain)
{
    uLongf size = compressBound(plain.size);
    pdf_stream packed = {arena_printf(memory, "%s /Filter /FlateDecode", entries),
                         {memory, NEW(memory, char, size), 0, 0}};
    if (compress((Bytef *)packed.data.data, &size, (const Bytef *)plain.data, plain.size) != Z_OK)
        arena_exhausted(memory);
    packed.data.size = packed.data.room = size;
    return packed;
}

static pdf_stream in_one_bit(arena *memory, const straightening *job, const char *entries, int width, int height)
{
    size_t pitch = ((size_t)width + 7) / 8;
    uint8_t *row = NEW(memory, uint8_t, width), *bits = NEW(memory, uint8_t, pitch * height);
    for (int y = 0; y < height; y++) {
        straighten_row(job, y, row, width);
        for (int x = 0; x < width; x++)
            bits[y * pitch + x / 8] |= (row[x] >= MID_GREY) << (7 - x % 8);
    }
    return pdf_deflated(memory, arena_printf(memory, "%s /BitsPerComponent 1", entries),
                        (bytes){memory, (char *)bits, pitch * height, pitch * height});
}

typedef struct {
    struct jpeg_compress_struct packer;
    struct jpeg_error_mgr errors;
    struct jpeg_destination_mgr destination;
    bytes out;
    JOCTET chunk[JPEG_CHUNK];
} jpeg_writer;

static void start_chunk(j_compress_ptr packer)
{
    packer->dest->next_output_byte = ((jpeg_writer *)packer)->chunk;
    packer->dest->free_in_buffer = JPEG_CHUNK;
}

static boolean keep_chunk(j_compress_ptr packer)
{
    bytes_add(&((jpeg_writer *)packer)->out, ((jpeg_writer *)packer)->chunk, JPEG_CHUNK);
    start_chunk(packer);
    return TRUE;
}

static void keep_last_chunk(j_compress_ptr packer)
{
    bytes_add(&((jpeg_writer *)packer)->out, ((jpeg_writer *)packer)->chunk, JPEG_CHUNK - packer->dest->free_in_buffer);
}

/* With sound parameters, only memory can fail. */
static void give_up(j_common_ptr packer)
{
    arena_exhausted(((jpeg_writer *)packer)->out.memory);
}

static void release_writer(void *writer)
{
    jpeg_destroy_compress(writer);
}

static pdf_stream in_grey(arena *memory, const straightening *job, const char *entries, int width, int height)
{
    jpeg_writer *writer = NEW(memory, jpeg_writer, 1);
    struct jpeg_compress_struct *packer = &writer->packer;
    arena *scratch = arena_child(memory);
    writer->out.memory = memory;
    packer->err = jpeg_std_error(&writer->errors);
    writer->errors.error_exit = give_up;
    arena_adopt(scratch, writer, release_writer);
    jpeg_create_compress(packer);
    writer->destination = (struct jpeg_destination_mgr){NULL, 0, start_chunk, keep_chunk, keep_last_chunk};
    packer->dest = &writer->destination;
    packer->image_width = (JDIMENSION)width;
    packer->image_height = (JDIMENSION)height;
    packer->input_components = 1;
    packer->in_color_space = JCS_GRAYSCALE;
    jpeg_set_defaults(packer);
    jpeg_set_quality(packer, JPEG_QUALITY, TRUE);
    jpeg_start_compress(packer, TRUE);
    uint8_t *row = NEW(scratch, uint8_t, width);
    for (int y = 0; y < height; y++) {
        straighten_row(job, y, row, width);
        jpeg_write_scanlines(packer, &row, 1);
    }
    jpeg_finish_compress(packer);
    arena_destroy(scratch);
    return (pdf_stream){arena_printf(memory, "%s /BitsPerComponent 8 /Filter /DCTDecode", entries), writer->out};
}

pdf_stream pdf_scan(arena *memory, image picture, homography to_picture, int width, int height)
{
    size_t counts[UINT8_MAX + 1] = {0}, total = 0, stride = 1 + 2 * (image_area(picture) >> 21U);
    for (size_t i = 0; i < image_area(picture); i += stride, total++)
        counts[picture.pixels[i]]++;
    straightening job = {picture, to_picture, 0};
    for (size_t darker = counts[0]; 2 * darker < total;)
        darker += counts[++job.paper];
    const char *entries = arena_printf(
        memory, "/Type /XObject /Subtype /Image /Width %d /Height %d /ColorSpace /DeviceGray", width, height);
    return (counts[0] + counts[UINT8_MAX] == total ? in_one_bit : in_grey)(memory, &job, entries, width, height);
}
