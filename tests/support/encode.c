#include "tests/support/encode.h"

#include <gif_lib.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tiffio.h>
#include <webp/encode.h>
#include <webp/mux.h>

#include <jpeglib.h>

#include "tests/support/harness.h"
#include "tests/support/shell.h"

enum { EXIF_HEADING = 6, TILE_SIDE = 64, STRIP_ROWS = 20, GIF_ASPECT_AT = 12 };

bytes read_whole_file(arena *memory, const char *path)
{
    FILE *file = fopen(path, "rb");
    CHECK_THAT(file, "%s cannot be opened", path);
    bytes out = {.memory = memory};
    char piece[4096];
    for (size_t count; (count = fread(piece, 1, sizeof piece, file)) > 0;)
        bytes_add(&out, piece, count);
    (void)fclose(file);
    return out;
}

void add_number(bytes *out, uint32_t value, int size)
{
    for (int i = 0; i < size; i++)
        bytes_add(out, &(uint8_t){(uint8_t)(value >> 8 * i)}, 1);
}

static void add_in_order(bytes *out, uint32_t value, int size, encoding how)
{
    for (int i = 0; i < size; i++)
        add_number(out, value >> 8 * (how.big_endian ? size - 1 - i : i), 1);
}

static bool has_exif(encoding how)
{
    return how.orientation || how.dots_in_exif;
}

static bool has_own_dots(encoding how)
{
    return how.across > 0 && !how.dots_in_exif;
}

static bytes exif_block(arena *memory, encoding how)
{
    enum { RATIOS_AT = 8 + 2 + 3 * 12 + 4 };
    uint32_t across = how.dots_in_exif ? how.across : 72, down = how.dots_in_exif ? how.down : 72;
    /* Each is a value and its size. */
    const uint32_t fields[][2] = {
        {42, 2}, {8, 4},         {3, 2},         {0x112, 2}, {3, 2}, {1, 4}, {how.orientation, 2}, {0, 2}, {0x11a, 2},
        {5, 2},  {1, 4},         {RATIOS_AT, 4}, {0x11b, 2}, {5, 2}, {1, 4}, {RATIOS_AT + 8, 4},   {0, 4}, {across, 4},
        {1, 4},  {10 * down, 4}, {10, 4}};
    bytes out = {.memory = memory};
    bytes_add(&out, how.big_endian ? "Exif\0\0MM" : "Exif\0\0II", EXIF_HEADING + 2);
    for (int i = 0; i < COUNT_OF(fields); i++)
        add_in_order(&out, fields[i][0], (int)fields[i][1], how);
    return out;
}

static int bits_of(encoding how)
{
    return how.bits ? how.bits : 8;
}

static int channels_of(encoding how)
{
    return how.inks ? 4 : (how.colour ? 3 : 1) + (how.translucent && !how.palette);
}

/* Palettes run from white to black, so that an index cannot pass for a level. */
static int sample_of(int level, int channel, encoding how)
{
    if (how.palette)
        return 255 - level;
    if (how.translucent || how.inks)
        return channel == channels_of(how) - 1 ? 255 - level : how.ink;
    return how.is_signed ? level ^ 128 : level;
}

/* Packs `count` channels from `first` on, for `width` pixels from (left, y). Past the picture they are black. */
static void pack_row(uint8_t *out, image picture, int left, int y, int width, int first, int count, encoding how)
{
    int bits = bits_of(how);
    for (int i = 0; i < width * count; i++) {
        int column = left + i / count, sample = sample_of(image_at(picture, (vec2){column, y}), first + i % count, how);
        if (bits == 16)
            memset(out + 2 * i, sample, 2);
        else
            out[i * bits / 8] |= (uint8_t)(sample >> (8 - bits) << (8 - bits - i * bits % 8));
    }
}

static uint8_t *packed_row(arena *memory, image picture, int y, encoding how)
{
    uint8_t *row = NEW(memory, uint8_t, 2 * channels_of(how) * picture.width);
    pack_row(row, picture, 0, y, picture.width, 0, channels_of(how), how);
    return row;
}

static void add_png_bytes(png_structp png, png_bytep data, size_t size)
{
    bytes_add(png_get_io_ptr(png), data, size);
}

static void set_png_palette(png_structp png, png_infop info, encoding how)
{
    png_color colours[256] = {0};
    png_byte opacities[256] = {0};
    int count = 1 << bits_of(how);
    for (int i = 0; i < count; i++) {
        opacities[i] = (png_byte)(i * 255 / (count - 1));
        png_byte level = how.translucent ? how.ink : 255 - opacities[i];
        colours[i] = (png_color){level, level, level};
    }
    png_set_PLTE(png, info, colours, count);
    if (how.translucent)
        png_set_tRNS(png, info, opacities, count, NULL);
}

bytes encode_png(arena *memory, image picture, encoding how)
{
    bytes out = {.memory = memory}, exif = exif_block(memory, how);
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_set_write_fn(png, &out, add_png_bytes, NULL);
    int type = (how.colour ? PNG_COLOR_MASK_COLOR : 0) | (how.translucent ? PNG_COLOR_MASK_ALPHA : 0);
    png_set_IHDR(png, info, picture.width, picture.height, bits_of(how), how.palette ? PNG_COLOR_TYPE_PALETTE : type,
                 how.interlaced, 0, 0);
    if (how.palette)
        set_png_palette(png, info, how);
    if (has_own_dots(how))
        png_set_pHYs(png, info, how.across, how.down, PNG_RESOLUTION_UNKNOWN);
    png_write_info(png, info);
    png_const_bytep name = (png_const_bytep) "eXIf", note = (png_const_bytep)exif.data + EXIF_HEADING;
    if (has_exif(how) && !how.exif_last)
        png_write_chunk(png, name, note, exif.size - EXIF_HEADING);
    for (int pass = png_set_interlace_handling(png); pass > 0; pass--)
        for (int y = 0; y < picture.height; y++)
            png_write_row(png, packed_row(memory, picture, y, how));
    if (has_exif(how) && how.exif_last)
        png_write_chunk(png, name, note, exif.size - EXIF_HEADING);
    png_write_end(png, NULL);
    png_destroy_write_struct(&png, &info);
    return out;
}

bytes encode_jpeg(arena *memory, image picture, encoding how)
{
    struct jpeg_error_mgr errors;
    struct jpeg_compress_struct jpeg = {.err = jpeg_std_error(&errors)};
    unsigned char *data = NULL;
    unsigned long size = 0;
    jpeg_create_compress(&jpeg);
    jpeg_mem_dest(&jpeg, &data, &size);
    jpeg.image_width = picture.width;
    jpeg.image_height = picture.height;
    jpeg.input_components = channels_of(how);
    jpeg.in_color_space = how.inks ? JCS_CMYK : how.colour ? JCS_RGB : JCS_GRAYSCALE;
    jpeg_set_defaults(&jpeg);
    if (how.inks && how.colour)
        jpeg_set_colorspace(&jpeg, JCS_YCCK);
    if (how.interlaced)
        jpeg_simple_progression(&jpeg);
    if (has_own_dots(how)) {
        jpeg.X_density = (UINT16)how.across;
        jpeg.Y_density = (UINT16)how.down;
    }
    jpeg_start_compress(&jpeg, TRUE);
    bytes out = {.memory = memory}, exif = exif_block(memory, how);
    if (has_exif(how))
        jpeg_write_marker(&jpeg, JPEG_APP0 + 1, (const JOCTET *)exif.data, exif.size);
    for (int y = 0; y < picture.height; y++) {
        JSAMPROW row = packed_row(memory, picture, y, how);
        for (int i = 0; how.inks && i < 4 * picture.width; i++)
            row[i] = 255 - row[i]; /* as Adobe's marker promises */
        jpeg_write_scanlines(&jpeg, &row, 1);
    }
    jpeg_finish_compress(&jpeg);
    jpeg_destroy_compress(&jpeg);
    bytes_add(&out, data, size);
    free(data);
    return out;
}

static void set_tiff_colours(TIFF *tiff, encoding how)
{
    int plain = how.bits == 1 ? PHOTOMETRIC_MINISWHITE : how.colour ? PHOTOMETRIC_RGB : PHOTOMETRIC_MINISBLACK;
    TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC,
                 how.inks      ? PHOTOMETRIC_SEPARATED
                 : how.palette ? PHOTOMETRIC_PALETTE
                               : plain);
    TIFFSetField(tiff, TIFFTAG_BITSPERSAMPLE, bits_of(how));
    TIFFSetField(tiff, TIFFTAG_SAMPLESPERPIXEL, channels_of(how));
    if (how.is_signed)
        TIFFSetField(tiff, TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_INT);
    if (how.translucent)
        TIFFSetField(tiff, TIFFTAG_EXTRASAMPLES, 1, &(uint16_t){EXTRASAMPLE_UNASSALPHA});
    uint16_t levels[256];
    for (int i = 0; i < COUNT_OF(levels); i++)
        levels[i] = (uint16_t)((255 - i) * 257);
    if (how.palette)
        TIFFSetField(tiff, TIFFTAG_COLORMAP, levels, levels, levels);
}

static void set_tiff_fields(TIFF *tiff, image picture, encoding how)
{
    TIFFSetField(tiff, TIFFTAG_IMAGEWIDTH, picture.width);
    TIFFSetField(tiff, TIFFTAG_IMAGELENGTH, picture.height);
    set_tiff_colours(tiff, how);
    TIFFSetField(tiff, TIFFTAG_PLANARCONFIG, how.planar ? PLANARCONFIG_SEPARATE : PLANARCONFIG_CONTIG);
    TIFFSetField(tiff, TIFFTAG_COMPRESSION, how.compression ? how.compression : COMPRESSION_NONE);
    if (how.orientation)
        TIFFSetField(tiff, TIFFTAG_ORIENTATION, how.orientation);
    if (how.across > 0) {
        TIFFSetField(tiff, TIFFTAG_XRESOLUTION, how.across);
        TIFFSetField(tiff, TIFFTAG_YRESOLUTION, how.down);
    }
    if (how.tiled) {
        TIFFSetField(tiff, TIFFTAG_TILEWIDTH, TILE_SIDE);
        TIFFSetField(tiff, TIFFTAG_TILELENGTH, TILE_SIDE);
    } else {
        TIFFSetField(tiff, TIFFTAG_ROWSPERSTRIP, STRIP_ROWS);
    }
}

static void write_tiff_page(arena *memory, TIFF *tiff, image picture, encoding how)
{
    set_tiff_fields(tiff, picture, how);
    int width = how.tiled ? TILE_SIDE : picture.width, height = how.tiled ? TILE_SIDE : STRIP_ROWS;
    int count = how.planar ? 1 : channels_of(how), stride = (width * count * bits_of(how) + 7) / 8, index = 0;
    for (int first = 0; first < channels_of(how); first += count)
        for (int top = 0; top < picture.height; top += height)
            for (int left = 0; left < picture.width; left += width) {
                int rows = how.tiled || top + height < picture.height ? height : picture.height - top;
                uint8_t *block = NEW(memory, uint8_t, rows * stride);
                for (int y = 0; y < rows; y++)
                    pack_row(block + y * stride, picture, left, top + y, width, first, count, how);
                for (int i = 0; how.bits == 1 && i < rows * stride; i++)
                    block[i] = (uint8_t)~block[i];
                (how.tiled ? TIFFWriteEncodedTile : TIFFWriteEncodedStrip)(tiff, index++, block, rows * stride);
            }
    TIFFWriteDirectory(tiff);
}

bytes encode_tiff(arena *memory, image picture, encoding how)
{
    const char *path = arena_printf(memory, "%s/picture", scratch_folder(memory));
    TIFF *tiff = TIFFOpen(path, how.big_endian ? "wb" : "wl");
    CHECK(tiff);
    write_tiff_page(memory, tiff, picture, how);
    if (how.two_pages)
        write_tiff_page(memory, tiff, image_create(memory, 8, 8), how);
    TIFFClose(tiff);
    return read_whole_file(memory, path);
}

bytes encode_tiff_parts(arena *memory, const tiff_part *parts, int count)
{
    const char *path = arena_printf(memory, "%s/picture", scratch_folder(memory));
    TIFF *tiff = TIFFOpen(path, "w");
    CHECK(tiff);
    for (int i = 0; i < count; i++) {
        TIFFSetField(tiff, TIFFTAG_SUBFILETYPE, parts[i].kind);
        if (i + 1 < count && parts[i + 1].is_below)
            TIFFSetField(tiff, TIFFTAG_SUBIFD, 1, &(uint64_t){0});
        write_tiff_page(memory, tiff, parts[i].picture, (encoding){0});
    }
    TIFFClose(tiff);
    return read_whole_file(memory, path);
}

static WebPData webp_frame(arena *memory, image picture, encoding how)
{
    uint8_t *rgba = NEW(memory, uint8_t, 4 * image_area(picture)), *data;
    for (size_t i = 0; i < image_area(picture); i++) {
        memset(rgba + 4 * i, how.translucent ? how.ink : picture.pixels[i], 3);
        rgba[4 * i + 3] = how.translucent ? 255 - picture.pixels[i] : 255;
    }
    size_t size = how.lossy ? WebPEncodeRGBA(rgba, picture.width, picture.height, 4 * picture.width, 95, &data)
                            : WebPEncodeLosslessRGBA(rgba, picture.width, picture.height, 4 * picture.width, &data);
    WebPData frame = {COPY(memory, uint8_t, data, size), size};
    WebPFree(data);
    return frame;
}

bytes encode_webp(arena *memory, image picture, encoding how)
{
    bytes out = {.memory = memory}, exif = exif_block(memory, how);
    WebPMuxFrameInfo frame = {.bitstream = webp_frame(memory, picture, how), .id = WEBP_CHUNK_ANMF};
    WebPMux *mux = WebPMuxNew();
    if (how.two_pages) {
        WebPMuxPushFrame(mux, &frame, 1);
        frame.bitstream = webp_frame(memory, image_create(memory, 8, 8), how);
        WebPMuxPushFrame(mux, &frame, 1);
        WebPMuxSetAnimationParams(mux, &(WebPMuxAnimParams){0});
    } else {
        WebPMuxSetImage(mux, &frame.bitstream, 1);
    }
    size_t skipped = how.big_endian ? EXIF_HEADING : 0; /* writers differ over the heading */
    if (has_exif(how))
        WebPMuxSetChunk(mux, "EXIF", &(WebPData){(const uint8_t *)exif.data + skipped, exif.size - skipped}, 1);
    WebPData whole;
    WebPMuxAssemble(mux, &whole);
    WebPMuxDelete(mux);
    bytes_add(&out, whole.bytes, whole.size);
    WebPDataClear(&whole);
    return out;
}

static int add_gif_bytes(GifFileType *gif, const GifByteType *data, int size)
{
    bytes_add(gif->UserData, data, (size_t)size);
    return size;
}

static void write_gif_frame(arena *memory, GifFileType *gif, image picture, bool interlaced)
{
    static const int FIRST[] = {0, 4, 2, 1}, STEP[] = {8, 8, 4, 2};
    EGifPutImageDesc(gif, 0, 0, picture.width, picture.height, interlaced, NULL);
    for (int pass = 0; pass < (interlaced ? 4 : 1); pass++)
        for (int y = FIRST[pass]; y < picture.height; y += interlaced ? STEP[pass] : 1)
            EGifPutLine(gif, packed_row(memory, picture, y, (encoding){.palette = true}), picture.width);
}

bytes encode_gif(arena *memory, image picture, encoding how)
{
    bytes out = {.memory = memory};
    GifColorType colours[256] = {0};
    for (int i = how.translucent; i < COUNT_OF(colours); i++)
        colours[i] = (GifColorType){255 - i, 255 - i, 255 - i};
    colours[255] = (GifColorType){how.ink, how.ink, how.ink};
    GifFileType *gif = EGifOpen(&out, add_gif_bytes, NULL);
    EGifPutScreenDesc(gif, picture.width, picture.height, 8, 0,
                      &(ColorMapObject){.ColorCount = COUNT_OF(colours), .BitsPerPixel = 8, .Colors = colours});
    if (how.translucent)
        EGifPutExtension(gif, GRAPHICS_EXT_FUNC_CODE, 4, "\1\0\0\0");
    write_gif_frame(memory, gif, picture, how.interlaced);
    if (how.two_pages)
        write_gif_frame(memory, gif, image_create(memory, 8, 8), false);
    EGifCloseFile(gif, NULL);
    if (has_own_dots(how))
        out.data[GIF_ASPECT_AT] = (char)lround(64 * how.down / how.across - 15);
    return out;
}

bytes encode_pdf(arena *memory, image picture, int rotation)
{
    int width = picture.width / 2, height = picture.height / 2;
    const char *content = arena_printf(memory, "%d 0 0 %d 0 0 cm /Scan Do", width, height);
    const char *objects[] = {
        "<< /Type /Catalog /Pages 2 0 R >>",
        arena_printf(memory, "<< /Type /Pages /Kids [3 0 R 4 0 R] /Count 2 /MediaBox [0 0 %d %d] >>", width, height),
        arena_printf(memory,
                     "<< /Type /Page /Parent 2 0 R /Rotate %d /Contents 5 0 R "
                     "/Resources << /XObject << /Scan 6 0 R >> >> >>",
                     rotation),
        "<< /Type /Page /Parent 2 0 R >>",
        arena_printf(memory, "<< /Length %zu >>\nstream\n%s\nendstream", strlen(content), content),
        arena_printf(memory,
                     "<< /Subtype /Image /Width %d /Height %d /ColorSpace /DeviceGray /BitsPerComponent 8 "
                     "/Length %zu >>\nstream",
                     picture.width, picture.height, image_area(picture)),
    };
    bytes out = {.memory = memory}, table = {.memory = memory};
    bytes_printf(&out, "%%PDF-1.4\n");
    for (int i = 0; i < COUNT_OF(objects); i++) {
        bytes_printf(&table, "%010zu 00000 n \n", out.size);
        bytes_printf(&out, "%d 0 obj\n", i + 1);
        bytes_add(&out, objects[i], strlen(objects[i]));
        bytes_printf(&out, i + 1 < COUNT_OF(objects) ? "\nendobj\n" : "\n");
    }
    bytes_add(&out, picture.pixels, image_area(picture));
    bytes_printf(&out, "\nendstream\nendobj\n");
    size_t start = out.size;
    bytes_printf(&out, "xref\n0 7\n0000000000 65535 f \n");
    bytes_add(&out, table.data, table.size);
    bytes_printf(&out, "trailer\n<< /Size 7 /Root 1 0 R >>\nstartxref\n%zu\n%%%%EOF\n", start);
    return out;
}

bytes pdf_stream(arena *memory, const char *keys, bytes contents)
{
    bytes out = {.memory = memory};
    bytes_printf(&out, "<<%s/Length %zu>>stream\n", keys, contents.size);
    bytes_add(&out, contents.data, contents.size);
    bytes_printf(&out, "\nendstream");
    return out;
}

bytes pdf_from(arena *memory, const bytes *objects, int count)
{
    bytes out = {.memory = memory}, table = {.memory = memory};
    bytes_printf(&out, "%%PDF-1.4\n");
    bytes_printf(&table, "xref\n0 %d\n0000000000 65535 f \n%010zu 00000 n \n", count + 2, out.size);
    bytes_printf(&out, "1 0 obj\n<</Type/Catalog/Pages 2 0 R>>\nendobj\n");
    for (int i = 0; i < count; i++) {
        bytes_printf(&table, "%010zu 00000 n \n", out.size);
        bytes_printf(&out, "%d 0 obj\n", i + 2);
        bytes_add(&out, objects[i].data, objects[i].size);
        bytes_printf(&out, "\nendobj\n");
    }
    bytes_printf(&out, "%strailer\n<</Size %d/Root 1 0 R>>\nstartxref\n%zu\n%%%%EOF\n", table.data, count + 2,
                 out.size);
    return out;
}
