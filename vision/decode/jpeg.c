#include <stdio.h>

#include <jpeglib.h>

#include <jerror.h>

#include "vision/decode/exif.h"
#include "vision/decode/grey.h"

enum { EXIF_MARKER = JPEG_APP0 + 1 };
/* Encoders write about ten. Each costs a pass over the whole picture, though it may take only a few bytes. */
enum { MOST_SCANS = 100 };

static void close_reader(void *jpeg)
{
    jpeg_destroy_decompress(jpeg);
}

static void on_error(j_common_ptr jpeg)
{
    int code = jpeg->err->msg_code;
    if (code == JERR_OUT_OF_MEMORY)
        arena_exhausted(jpeg->client_data);
    if (code == JWRN_JPEG_EOF)
        decode_cut_off(jpeg->client_data, "JPEG");
    char message[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, message);
    decode_damaged(jpeg->client_data, "JPEG", message);
}

/* libjpeg only warns of lost picture data and fills it in with grey, which could hide part of the drawing. */
static void on_message(j_common_ptr jpeg, int level)
{
    int code = jpeg->err->msg_code;
    if (level < 0 &&
        (code == JWRN_JPEG_EOF || code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC))
        on_error(jpeg);
}

static void on_progress(j_common_ptr jpeg)
{
    if (((j_decompress_ptr)jpeg)->input_scan_number > MOST_SCANS)
        arena_fail(jpeg->client_data, FAULT_LIMIT, "the JPEG file is past the limit of %d scans", MOST_SCANS);
}

static int orientation_of(const struct jpeg_decompress_struct *jpeg)
{
    for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker; marker = marker->next) {
        file_contents block = {marker->data, marker->data_length};
        if (file_matches(block, 0, "Exif"))
            return exif_orientation(block);
    }
    return 1;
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

image decode_jpeg(arena *memory, file_contents file)
{
    arena *scratch = arena_child(memory);
    struct jpeg_error_mgr *errors = jpeg_std_error(NEW(scratch, struct jpeg_error_mgr, 1));
    errors->error_exit = on_error;
    errors->emit_message = on_message;
    j_decompress_ptr jpeg = arena_adopt(scratch, NEW(scratch, struct jpeg_decompress_struct, 1), close_reader);
    jpeg->err = errors;
    jpeg->client_data = memory;
    jpeg_create_decompress(jpeg);
    jpeg->progress = NEW(scratch, struct jpeg_progress_mgr, 1);
    jpeg->progress->progress_monitor = on_progress;
    jpeg_mem_src(jpeg, file.data, file.size);
    jpeg_save_markers(jpeg, EXIF_MARKER, 0xffff);
    jpeg_read_header(jpeg, TRUE);
    decode_check_size(memory, jpeg->image_width, jpeg->image_height);
    bool four_inks = jpeg->out_color_space == JCS_CMYK;
    if (!four_inks)
        jpeg->out_color_space = JCS_GRAYSCALE;
    jpeg_start_decompress(jpeg);
    image picture = image_create(memory, (int)jpeg->output_width, (int)jpeg->output_height);
    uint8_t *inks = NEW(scratch, uint8_t, 4 * picture.width);
    for (int y = 0; y < picture.height; y++) {
        JSAMPROW row = four_inks ? inks : image_row(picture, y);
        jpeg_read_scanlines(jpeg, &row, 1);
        if (four_inks)
            grey_from_inks(inks, image_row(picture, y), picture.width, jpeg->saw_Adobe_marker);
    }
    picture = exif_turn_upright(memory, picture, orientation_of(jpeg));
    arena_destroy(scratch);
    return picture;
}
