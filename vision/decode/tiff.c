/* Grey and two-level files are unpacked here: libtiff's own conversion takes four bytes a pixel for them, and loses
 * their opacity. It does the colour ones. */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <tiffio.h>

#include "vision/decode/exif.h"
#include "vision/decode/grey.h"
#include "vision/decode/lazy.h"

/* clang-format off */
#define FUNCTIONS(X) \
    X(TIFFClose) X(TIFFGetField) X(TIFFGetFieldDefaulted) X(TIFFIsTiled) X(TIFFComputeTile) X(TIFFComputeStrip) \
    X(TIFFReadEncodedTile) X(TIFFReadEncodedStrip) X(TIFFRGBAImageOK) X(TIFFRGBAImageBegin) X(TIFFRGBAImageGet) \
    X(TIFFRGBAImageEnd) X(TIFFLastDirectory) X(TIFFReadDirectory)
/* clang-format on */

/* From version 4.5 each file has message handlers of its own. */
#if TIFFLIB_VERSION >= 20221213
#define OWN_HANDLERS 1
#define OPENING_FUNCTIONS(X) \
    X(TIFFClientOpenExt)     \
    X(TIFFOpenOptionsAlloc)  \
    X(TIFFOpenOptionsFree) X(TIFFOpenOptionsSetErrorHandlerExtR) X(TIFFOpenOptionsSetWarningHandlerExtR)
#else
#define OWN_HANDLERS 0
#define OPENING_FUNCTIONS(X) X(TIFFClientOpen) X(TIFFSetErrorHandler) X(TIFFSetWarningHandler)
#endif

enum { MESSAGE_SIZE = 1024 /* what libtiff may write */, MOST_CHANNELS = 8 };

/* Ratios of a pixel's sides. Below the first it is square enough; above the second the resolutions are nonsense. */
static const double LEAST_STRETCH = 1.005, MOST_STRETCH = 8;

typedef struct {
    FUNCTIONS(LAZY_POINTER)
    OPENING_FUNCTIONS(LAZY_POINTER)
    arena *memory, *scratch;
    file_contents file;
    uint64_t at;
    bool cut_off;
    char error[MESSAGE_SIZE];
    TIFF *tiff;
    TIFFRGBAImage colours;
    bool has_colours;
} tiff_reader;

typedef struct {
    uint32_t width, height;
    uint32_t block_width, block_height; /* of a tile or a strip */
    bool tiled, white_is_zero, has_opacity, premultiplied;
    int bits, channels;
} tiff_layout;

static void close_reader(void *object)
{
    tiff_reader *reader = object;
    if (reader->has_colours)
        reader->TIFFRGBAImageEnd(&reader->colours);
    if (reader->tiff)
        reader->TIFFClose(reader->tiff);
}

static tmsize_t take_bytes(thandle_t handle, void *out, tmsize_t count)
{
    tiff_reader *reader = handle;
    size_t left = reader->at < reader->file.size ? reader->file.size - reader->at : 0;
    size_t taken = (size_t)count < left ? (size_t)count : left;
    reader->cut_off |= taken < (size_t)count;
    if (taken)
        memcpy(out, reader->file.data + reader->at, taken);
    reader->at += taken;
    return (tmsize_t)taken;
}

static toff_t seek(thandle_t handle, toff_t offset, int origin)
{
    tiff_reader *reader = handle;
    return reader->at = offset + (origin == SEEK_SET ? 0 : origin == SEEK_CUR ? reader->at : reader->file.size);
}

static toff_t size_of(thandle_t handle)
{
    return ((tiff_reader *)handle)->file.size;
}

static int close_nothing(thandle_t handle)
{
    (void)handle;
    return 0;
}

#if OWN_HANDLERS
/* Keeps the first message. Jumping out from here would leak libtiff's buffers. */
static int on_error(TIFF *tiff, void *context, const char *module, const char *format, va_list arguments)
{
    (void)tiff;
    (void)module;
    tiff_reader *reader = context;
    if (!reader->error[0])
        (void)vsnprintf(reader->error, sizeof reader->error, format, arguments);
    return 1;
}

/* The fax and JPEG codecs only warn of lost picture data, which could hide part of the drawing. */
static int on_warning(TIFF *tiff, void *context, const char *module, const char *format, va_list arguments)
{
    char *error = ((tiff_reader *)context)->error;
    if (error[0])
        return 1;
    on_error(tiff, context, module, format, arguments);
    if (!strstr(error, "Premature") && !strstr(error, "premature") && !strstr(error, "length mismatch"))
        error[0] = '\0';
    return 1;
}

static TIFF *open_quietly(tiff_reader *reader)
{
    TIFFOpenOptions *options = reader->TIFFOpenOptionsAlloc();
    if (!options)
        arena_exhausted(reader->memory);
    reader->TIFFOpenOptionsSetErrorHandlerExtR(options, on_error, reader);
    reader->TIFFOpenOptionsSetWarningHandlerExtR(options, on_warning, reader);
    TIFF *tiff = reader->TIFFClientOpenExt("TIFF", "rm", reader, take_bytes, take_bytes, seek, close_nothing, size_of,
                                           NULL, NULL, options);
    reader->TIFFOpenOptionsFree(options);
    return tiff;
}
#else
static TIFF *open_quietly(tiff_reader *reader)
{
    reader->TIFFSetErrorHandler(NULL);
    reader->TIFFSetWarningHandler(NULL);
    return reader->TIFFClientOpen("TIFF", "rm", reader, take_bytes, take_bytes, seek, close_nothing, size_of, NULL,
                                  NULL);
}
#endif

static _Noreturn void fail(const tiff_reader *reader)
{
    arena_check_errno(reader->memory);
    if (reader->cut_off)
        decode_cut_off(reader->memory, "TIFF");
    decode_damaged(reader->memory, "TIFF", reader->error[0] ? reader->error : "it cannot be decoded");
}

static int short_field(const tiff_reader *reader, uint32_t tag)
{
    uint16_t value = 0;
    reader->TIFFGetFieldDefaulted(reader->tiff, tag, &value);
    return value;
}

static uint32_t long_field(const tiff_reader *reader, uint32_t tag)
{
    uint32_t value = 0;
    reader->TIFFGetFieldDefaulted(reader->tiff, tag, &value);
    return value;
}

/* A Group 3 fax often arrives with a few bad rows, and recovers at the next. */
static void check_block(const tiff_reader *reader, bool read)
{
    if (!read || (reader->error[0] && short_field(reader, TIFFTAG_COMPRESSION) != COMPRESSION_CCITTFAX3))
        fail(reader);
}

static uint32_t fewer(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

static tiff_layout read_layout(const tiff_reader *reader)
{
    tiff_layout layout = {.width = long_field(reader, TIFFTAG_IMAGEWIDTH),
                          .height = long_field(reader, TIFFTAG_IMAGELENGTH),
                          .tiled = reader->TIFFIsTiled(reader->tiff),
                          .white_is_zero = short_field(reader, TIFFTAG_PHOTOMETRIC) == PHOTOMETRIC_MINISWHITE,
                          .bits = short_field(reader, TIFFTAG_BITSPERSAMPLE),
                          .channels = short_field(reader, TIFFTAG_SAMPLESPERPIXEL)};
    layout.block_width = layout.tiled ? long_field(reader, TIFFTAG_TILEWIDTH) : layout.width;
    layout.block_height = layout.tiled ? long_field(reader, TIFFTAG_TILELENGTH)
                                       : fewer(long_field(reader, TIFFTAG_ROWSPERSTRIP), layout.height);
    decode_check_size(reader->memory, layout.width, layout.height);
    decode_check_size(reader->memory, layout.block_width, layout.block_height);
    if (layout.channels > MOST_CHANNELS)
        arena_fail(reader->memory, FAULT_LIMIT, "the picture has %d channels, past the limit of %d", layout.channels,
                   MOST_CHANNELS);
    uint16_t extra_count = 0, *extras = NULL;
    reader->TIFFGetFieldDefaulted(reader->tiff, TIFFTAG_EXTRASAMPLES, &extra_count, &extras);
    layout.has_opacity = extra_count > 0 && layout.channels > 1 && extras[0] != EXTRASAMPLE_UNSPECIFIED;
    layout.premultiplied = layout.has_opacity && extras[0] == EXTRASAMPLE_ASSOCALPHA;
    return layout;
}

static bool is_plain_grey(const tiff_reader *reader, tiff_layout layout)
{
    return short_field(reader, TIFFTAG_PHOTOMETRIC) <= PHOTOMETRIC_MINISBLACK && layout.bits > 0 &&
           16 % layout.bits == 0 && short_field(reader, TIFFTAG_SAMPLEFORMAT) != SAMPLEFORMAT_IEEEFP &&
           (layout.channels == 1 || short_field(reader, TIFFTAG_PLANARCONFIG) == PLANARCONFIG_CONTIG);
}

/* libtiff has put 16-bit samples in this machine's byte order. */
static uint8_t level_at(const uint8_t *row, size_t index, int bits)
{
    if (bits == 16) {
        uint16_t sample;
        memcpy(&sample, row + 2 * index, sizeof sample);
        return level_of(sample, UINT16_MAX);
    }
    unsigned sample = packed_sample(row, index, bits);
    return (uint8_t)(sample * (bits == 1 ? 255 : bits == 2 ? 85 : bits == 4 ? 17 : 1));
}

static void unpack_row(tiff_layout layout, const uint8_t *samples, uint8_t *grey, uint32_t count)
{
    for (size_t x = 0, index = 0; x < count; x++, index += (size_t)layout.channels) {
        int level = level_at(samples, index, layout.bits);
        int opacity = layout.has_opacity ? level_at(samples, index + 1, layout.bits) : 255;
        if (layout.white_is_zero)
            level = (layout.premultiplied ? opacity : 255) - level;
        grey[x] = layout.premultiplied ? premultiplied_over_white(level, opacity) : grey_over_white(level, opacity);
    }
}

static void read_grey(const tiff_reader *reader, tiff_layout layout, image picture)
{
    TIFF *tiff = reader->tiff;
    size_t stride = ((uint64_t)layout.block_width * layout.channels * layout.bits + 7) / 8;
    uint8_t *block = arena_alloc(reader->scratch, layout.block_height, stride);
    for (uint32_t top = 0; top < layout.height; top += layout.block_height)
        for (uint32_t left = 0; left < layout.width; left += layout.block_width) {
            uint32_t rows = fewer(layout.block_height, layout.height - top);
            tmsize_t size = (tmsize_t)(stride * (layout.tiled ? layout.block_height : rows));
            tmsize_t read =
                layout.tiled
                    ? reader->TIFFReadEncodedTile(tiff, reader->TIFFComputeTile(tiff, left, top, 0, 0), block, size)
                    : reader->TIFFReadEncodedStrip(tiff, reader->TIFFComputeStrip(tiff, top, 0), block, size);
            check_block(reader, read == size);
            for (uint32_t y = 0; y < rows; y++)
                unpack_row(layout, block + y * stride, image_row(picture, (int)(top + y)) + left,
                           fewer(layout.block_width, layout.width - left));
        }
}

static void read_colour(tiff_reader *reader, tiff_layout layout, image picture)
{
    char cause[MESSAGE_SIZE] = "";
    TIFFRGBAImage *colours = &reader->colours;
    reader->has_colours =
        reader->TIFFRGBAImageOK(reader->tiff, cause) && reader->TIFFRGBAImageBegin(colours, reader->tiff, 1, cause);
    if (!reader->has_colours) {
        arena_check_errno(reader->memory);
        arena_fail(reader->memory, FAULT_INPUT, "this TIFF file cannot be read: %s", cause);
    }
    colours->orientation = colours->req_orientation = ORIENTATION_TOPLEFT; /* libtiff would mirror, but not turn */
    uint32_t *band = NEW(reader->scratch, uint32_t, layout.width * fewer(layout.block_height, layout.height));
    for (uint32_t top = 0; top < layout.height; top += layout.block_height) {
        uint32_t rows = fewer(layout.block_height, layout.height - top);
        colours->row_offset = (int)top;
        check_block(reader, reader->TIFFRGBAImageGet(colours, band, layout.width, rows));
        uint8_t *grey = image_row(picture, (int)top);
        for (size_t i = 0; i < (size_t)rows * layout.width; i++)
            grey[i] = premultiplied_over_white(grey_of(TIFFGetR(band[i]), TIFFGetG(band[i]), TIFFGetB(band[i])),
                                               TIFFGetA(band[i]));
    }
}

/* Lengthens one side, mixing the two nearest pixels. */
static image stretched(arena *memory, image stored, double factor, bool downwards)
{
    int old_length = downwards ? stored.height : stored.width;
    size_t length = (size_t)llround(old_length * factor);
    size_t width = downwards ? (size_t)stored.width : length, height = downwards ? length : (size_t)stored.height;
    decode_check_size(memory, width, height);
    image result = image_create(memory, (int)width, (int)height);
    size_t along = downwards ? width : 1, across = downwards ? 1 : width, old_across = downwards ? 1 : stored.width;
    for (size_t i = 0; i < length; i++) {
        double place = clamp((i + 0.5) * old_length / length - 0.5, 0, old_length - 1), share = place - floor(place);
        const uint8_t *from = stored.pixels + (size_t)place * along, *to = share > 0 ? from + along : from;
        for (size_t j = 0; j < (downwards ? width : height); j++)
            result.pixels[i * along + j * across] =
                (uint8_t)lround(from[j * old_across] * (1 - share) + to[j * old_across] * share);
    }
    return result;
}

/* An ordinary fax has 204 dots to the inch across, and 98 down. */
static image with_square_pixels(const tiff_reader *reader, image stored)
{
    float across = 0, down = 0;
    reader->TIFFGetField(reader->tiff, TIFFTAG_XRESOLUTION, &across);
    reader->TIFFGetField(reader->tiff, TIFFTAG_YRESOLUTION, &down);
    double factor = across > 0 && down > 0 ? greater(across, down) / lesser(across, down) : 1;
    return factor > LEAST_STRETCH && factor <= MOST_STRETCH ? stretched(reader->memory, stored, factor, across > down)
                                                            : stored;
}

static tiff_reader *open_reader(arena *memory, file_contents file)
{
    lazy_library library = lazy_open(memory, "TIFF", SONAME_tiff, "libtiff-dev");
    arena *scratch = arena_child(memory);
    tiff_reader *reader = arena_adopt(scratch, NEW(scratch, tiff_reader, 1), close_reader);
    *reader = (tiff_reader){.memory = memory, .scratch = scratch, .file = file};
    FUNCTIONS(LAZY_BIND)
    OPENING_FUNCTIONS(LAZY_BIND)
    errno = 0;
    reader->tiff = open_quietly(reader);
    /* libtiff passes over a tag whose value lies past the end, be it the palette or a fax's resolution. */
    if (!reader->tiff || reader->cut_off)
        fail(reader);
    reader->error[0] = '\0'; /* of a tag that it could do without */
    return reader;
}

/* Thumbnails and masks are no pages. A page that cannot be reached counts, so that it is not lost unnoticed. */
static bool turn_page(tiff_reader *reader, bool *is_damaged)
{
    while (!*is_damaged && !reader->TIFFLastDirectory(reader->tiff)) {
        uint32_t kind = 0;
        reader->error[0] = '\0';
        *is_damaged = !reader->TIFFReadDirectory(reader->tiff) || reader->cut_off;
        if (*is_damaged)
            arena_check_errno(reader->memory);
        if (*is_damaged || !reader->TIFFGetField(reader->tiff, TIFFTAG_SUBFILETYPE, &kind) ||
            !(kind & (FILETYPE_REDUCEDIMAGE | FILETYPE_MASK)))
            return true;
    }
    return false;
}

int decode_tiff_page_count(arena *memory, file_contents file)
{
    tiff_reader *reader = open_reader(memory, file);
    int count = 1;
    for (bool is_damaged = false; turn_page(reader, &is_damaged);)
        limit_check(memory, LIMIT_PAGES, ++count, "the TIFF file is");
    arena_destroy(reader->scratch);
    return count;
}

image decode_tiff_page(arena *memory, file_contents file, int page)
{
    tiff_reader *reader = open_reader(memory, file);
    for (bool is_damaged = false; page > 0; page--)
        if (!turn_page(reader, &is_damaged) || is_damaged)
            fail(reader);
    reader->error[0] = '\0';
    tiff_layout layout = read_layout(reader);
    image picture = image_create(memory, (int)layout.width, (int)layout.height);
    if (is_plain_grey(reader, layout))
        read_grey(reader, layout, picture);
    else
        read_colour(reader, layout, picture);
    picture = exif_turn_upright(memory, with_square_pixels(reader, picture), short_field(reader, TIFFTAG_ORIENTATION));
    arena_destroy(reader->scratch);
    return picture;
}

image decode_tiff(arena *memory, file_contents file)
{
    return decode_tiff_page(memory, file, 0);
}
