#include <stdio.h>

#include <jpeglib.h>

#include <jerror.h>

#include "vision/decode/exif.h"
#include "vision/decode/grey.h"
#include "vision/decode/stored.h"

enum { EXIF_MARKER = JPEG_APP0 + 1 };
/* Encoders write about ten. Each costs a pass over the whole picture, though it may take only a few bytes. */
enum { MOST_SCANS = 100 };
/* In bytes: more than libjpeg reads ahead. */
enum { READ_AHEAD = 16 };

typedef struct {
    arena *memory;
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    bool has_run_out; /* of bytes, whereupon libjpeg makes up an end marker */
} jpeg_reader;

static void close_reader(void *jpeg)
{
    jpeg_destroy_decompress(jpeg);
}

static void on_error(j_common_ptr jpeg)
{
    const jpeg_reader *reader = jpeg->client_data;
    if (jpeg->err->msg_code == JERR_OUT_OF_MEMORY)
        arena_exhausted(reader->memory);
    if (reader->has_run_out)
        decode_cut_off(reader->memory, "JPEG");
    char message[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, message);
    decode_damaged(reader->memory, "JPEG", message);
}

/* libjpeg only warns of lost picture data and fills it in with grey, which could hide part of the drawing. */
static void on_message(j_common_ptr jpeg, int level)
{
    jpeg_reader *reader = jpeg->client_data;
    int code = jpeg->err->msg_code;
    if (level >= 0)
        return;
    reader->has_run_out |= code == JWRN_JPEG_EOF;
    if (code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE || code == JWRN_ARITH_BAD_CODE ||
        code == JWRN_MUST_RESYNC)
        on_error(jpeg);
}

static void on_progress(j_common_ptr jpeg)
{
    const jpeg_reader *reader = jpeg->client_data;
    if (((j_decompress_ptr)jpeg)->input_scan_number > MOST_SCANS)
        arena_fail(reader->memory, FAULT_LIMIT, "the JPEG file is past the limit of %d scans", MOST_SCANS);
}

/* A file that ends between two scans gives no warning. Nor does arithmetic coding, wherever it ends. */
static bool has_every_scan(const struct jpeg_decompress_struct *jpeg)
{
    for (int i = 0; i < jpeg->num_components; i++) {
        if (!jpeg->comp_info[i].quant_table) /* it is set by the component's first scan */
            return false;
        for (int k = 0; jpeg->coef_bits && k < DCTSIZE2; k++)
            if (jpeg->coef_bits[i][k] != 0)
                return false;
    }
    return !jpeg->arith_code;
}

/* A download that broke off may leave zeros for the rest, and those are valid codes. */
static bool ends_amid_zeros(const struct jpeg_decompress_struct *jpeg, file_contents file)
{
    size_t zeros = 0, unread = jpeg->src->bytes_in_buffer;
    while (zeros < file.size && !file.data[file.size - 1 - zeros])
        zeros++;
    return unread > READ_AHEAD && zeros > unread + READ_AHEAD;
}

static file_contents exif_block(const struct jpeg_decompress_struct *jpeg)
{
    for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker; marker = marker->next) {
        file_contents block = {marker->data, marker->data_length};
        if (file_matches(block, 0, "Exif"))
            return block;
    }
    return (file_contents){0};
}

/* Equal densities with no unit are what a writer puts when it is told nothing. */
static double aspect_of(const struct jpeg_decompress_struct *jpeg)
{
    double stated = jpeg->saw_JFIF_marker ? aspect_of_resolutions(jpeg->X_density, jpeg->Y_density) : 0;
    return stated > 0 && (jpeg->density_unit || stated != 1) ? stated : exif_aspect(exif_block(jpeg));
}

/* Adobe's programs store the inks inverted, and say so with a marker. */
static void grey_from_inks(const uint8_t *inks, uint8_t *grey, int width, bool inverted)
{
    for (int x = 0; x < width; x++, inks += 4) {
        int light[4];
        for (int i = 0; i < 4; i++)
            light[i] = inverted ? inks[i] : 255 - inks[i];
        grey[x] = (uint8_t)(grey_of(light[0], light[1], light[2]) * light[3] / 255);
    }
}

static j_decompress_ptr open_reader(arena *scratch, jpeg_reader *reader, file_contents file)
{
    j_decompress_ptr jpeg = arena_adopt(scratch, NEW(scratch, struct jpeg_decompress_struct, 1), close_reader);
    jpeg->err = jpeg_std_error(&reader->errors);
    reader->errors.error_exit = on_error;
    reader->errors.emit_message = on_message;
    jpeg->client_data = reader;
    jpeg_create_decompress(jpeg);
    reader->progress.progress_monitor = on_progress;
    jpeg->progress = &reader->progress;
    jpeg_mem_src(jpeg, file.data, file.size);
    jpeg_save_markers(jpeg, EXIF_MARKER, 0xffff);
    jpeg_read_header(jpeg, TRUE);
    return jpeg;
}

static void read_pixels(arena *scratch, j_decompress_ptr jpeg, image picture)
{
    bool four_inks = jpeg->out_color_space == JCS_CMYK;
    if (!four_inks)
        jpeg->out_color_space = JCS_GRAYSCALE;
    jpeg_start_decompress(jpeg);
    uint8_t *inks = NEW(scratch, uint8_t, 4 * picture.width);
    for (int y = 0; y < picture.height; y++) {
        JSAMPROW row = four_inks ? inks : image_row(picture, y);
        jpeg_read_scanlines(jpeg, &row, 1);
        if (four_inks)
            grey_from_inks(inks, image_row(picture, y), picture.width, jpeg->saw_Adobe_marker);
    }
}

static stored_picture read_stored(arena *memory, file_contents file)
{
    arena *scratch = arena_child(memory);
    jpeg_reader *reader = NEW(scratch, jpeg_reader, 1);
    reader->memory = memory;
    j_decompress_ptr jpeg = open_reader(scratch, reader, file);
    stored_picture stored = stored_create(memory, jpeg->image_width, jpeg->image_height, MANY_BITS);
    stored.orientation = exif_orientation(exif_block(jpeg));
    stored.aspect = aspect_of(jpeg);
    read_pixels(scratch, jpeg, stored.grey);
    if (reader->has_run_out ? !has_every_scan(jpeg) : ends_amid_zeros(jpeg, file))
        decode_cut_off(memory, "JPEG");
    arena_destroy(scratch);
    return stored;
}

image decode_jpeg(arena *memory, file_contents file)
{
    return stored_finish(read_stored(memory, file));
}

image decode_jpeg_as_stored(arena *memory, file_contents file)
{
    return read_stored(memory, file).grey;
}
