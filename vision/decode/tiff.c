/* Grey, two-level and palette files are unpacked here: libtiff's own conversion takes four bytes a pixel for them, and
 * loses their opacity. It does the colour ones. */
#include "vision/decode/tiff.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <tiffio.h>

#include "vision/decode/grey.h"
#include "vision/decode/lazy.h"
#include "vision/decode/stored.h"

/* clang-format off */
#define FUNCTIONS(X) \
    X(TIFFClose) X(TIFFGetField) X(TIFFGetFieldDefaulted) X(TIFFIsTiled) X(TIFFComputeTile) X(TIFFComputeStrip) \
    X(TIFFReadEncodedTile) X(TIFFReadEncodedStrip) X(TIFFRGBAImageOK) X(TIFFRGBAImageBegin) X(TIFFRGBAImageGet) \
    X(TIFFRGBAImageEnd) X(TIFFLastDirectory) X(TIFFReadDirectory) X(TIFFCurrentDirOffset) \
    X(TIFFSetSubDirectory)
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

/* Of one directory. The rest are passed over. */
enum { MOST_SUBDIRECTORIES = 16 };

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
    bool is_unpacked_here;
    uint32_t sign_bit;   /* 0 for unsigned samples */
    uint8_t levels[256]; /* of the samples, if they have up to 8 bits */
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

static bool is_unpacked_here(const tiff_reader *reader, const tiff_layout *layout)
{
    int colours = short_field(reader, TIFFTAG_PHOTOMETRIC);
    return (colours <= PHOTOMETRIC_MINISBLACK || (colours == PHOTOMETRIC_PALETTE && layout->bits <= 8)) &&
           layout->bits > 0 && 16 % layout->bits == 0 &&
           short_field(reader, TIFFTAG_SAMPLEFORMAT) != SAMPLEFORMAT_IEEEFP &&
           (layout->channels == 1 || short_field(reader, TIFFTAG_PLANARCONFIG) == PLANARCONFIG_CONTIG);
}

/* Some writers give a palette's colours in 8 bits, where the standard asks for 16. */
static void read_palette(const tiff_reader *reader, tiff_layout *layout)
{
    uint16_t *red = NULL, *green = NULL, *blue = NULL;
    if (!reader->TIFFGetField(reader->tiff, TIFFTAG_COLORMAP, &red, &green, &blue))
        decode_damaged(reader->memory, "TIFF", "it has no palette");
    int count = 1 << layout->bits, shift = 0;
    for (int i = 0; i < count; i++)
        shift = (red[i] | green[i] | blue[i]) > UINT8_MAX ? 8 : shift;
    for (int i = 0; i < count; i++)
        layout->levels[i] = grey_of(red[i] >> shift, green[i] >> shift, blue[i] >> shift);
}

static void read_levels(const tiff_reader *reader, tiff_layout *layout)
{
    uint32_t most = (1U << layout->bits) - 1;
    if (short_field(reader, TIFFTAG_PHOTOMETRIC) == PHOTOMETRIC_PALETTE)
        read_palette(reader, layout);
    else
        for (uint32_t i = 0; i <= most; i++)
            layout->levels[i] = level_of((layout->white_is_zero ? most - i : i) ^ layout->sign_bit, most);
}

static int pixel_bits(const tiff_layout *layout)
{
    return layout->is_unpacked_here ? layout->bits * layout->channels : MANY_BITS;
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
    layout.is_unpacked_here = is_unpacked_here(reader, &layout);
    decode_check_size_at_depth(reader->memory, layout.width, layout.height, pixel_bits(&layout));
    decode_check_size_at_depth(reader->memory, layout.block_width, layout.block_height, pixel_bits(&layout));
    if (layout.channels > MOST_CHANNELS)
        arena_fail(reader->memory, FAULT_LIMIT, "the picture has %d channels, past the limit of %d", layout.channels,
                   MOST_CHANNELS);
    uint16_t extra_count = 0, *extras = NULL;
    reader->TIFFGetFieldDefaulted(reader->tiff, TIFFTAG_EXTRASAMPLES, &extra_count, &extras);
    layout.has_opacity = extra_count > 0 && layout.channels > 1 && extras[0] != EXTRASAMPLE_UNSPECIFIED;
    layout.premultiplied = layout.has_opacity && extras[0] == EXTRASAMPLE_ASSOCALPHA;
    if (layout.is_unpacked_here && short_field(reader, TIFFTAG_SAMPLEFORMAT) == SAMPLEFORMAT_INT)
        layout.sign_bit = 1U << layout.bits >> 1;
    if (layout.is_unpacked_here && layout.bits <= 8)
        read_levels(reader, &layout);
    return layout;
}

/* libtiff has put 16-bit samples in this machine's byte order. */
static uint8_t level_at(const tiff_layout *layout, const uint8_t *row, size_t index)
{
    if (layout->bits == 16) {
        uint16_t sample;
        memcpy(&sample, row + 2 * index, sizeof sample);
        return level_of(sample ^ layout->sign_bit, UINT16_MAX);
    }
    return level_of(packed_sample(row, index, layout->bits) ^ layout->sign_bit, (1U << layout->bits) - 1);
}

static int grey_at(const tiff_layout *layout, const uint8_t *samples, size_t index, int opacity)
{
    if (layout->bits <= 8 && !layout->premultiplied)
        return layout->levels[packed_sample(samples, index, layout->bits)];
    int level = level_at(layout, samples, index);
    level = layout->premultiplied ? grey_unmultiplied(level, opacity) : level;
    return layout->white_is_zero ? 255 - level : level;
}

static void unpack_row(const tiff_layout *layout, const uint8_t *samples, stored_picture *stored, size_t at,
                       uint32_t count)
{
    if (layout->channels == 1 && layout->bits <= 8) {
        grey_from_indices(samples, layout->bits, layout->levels, stored->grey.pixels + at, count);
        return;
    }
    for (size_t x = 0, index = 0; x < count; x++, index += (size_t)layout->channels) {
        int opacity = layout->has_opacity ? level_at(layout, samples, index + 1) : 255;
        stored_set(stored, at + x, grey_at(layout, samples, index, opacity), opacity);
    }
}

static void read_grey(const tiff_reader *reader, tiff_layout layout, stored_picture *stored)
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
                unpack_row(&layout, block + y * stride, stored, stored_index(stored, left, top + y),
                           fewer(layout.block_width, layout.width - left));
        }
}

static void read_colour(tiff_reader *reader, tiff_layout layout, stored_picture *stored)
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
        for (size_t i = 0, at = stored_index(stored, 0, top); i < (size_t)rows * layout.width; i++) {
            int grey = grey_of(TIFFGetR(band[i]), TIFFGetG(band[i]), TIFFGetB(band[i])), opacity = TIFFGetA(band[i]);
            stored_set(stored, at + i, grey_unmultiplied(grey, opacity), opacity);
        }
    }
}

/* An ordinary fax has 204 dots to the inch across, and 98 down. */
static double aspect_of(const tiff_reader *reader)
{
    float across = 0, down = 0;
    reader->TIFFGetField(reader->tiff, TIFFTAG_XRESOLUTION, &across);
    reader->TIFFGetField(reader->tiff, TIFFTAG_YRESOLUTION, &down);
    return aspect_of_resolutions(across, down);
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

static void go_to(tiff_reader *reader, uint64_t offset)
{
    if (reader->TIFFCurrentDirOffset(reader->tiff) != offset &&
        (!reader->TIFFSetSubDirectory(reader->tiff, offset) || reader->cut_off))
        fail(reader);
    reader->error[0] = '\0';
}

static tiff_directory current_directory(const tiff_reader *reader)
{
    uint32_t kind = long_field(reader, TIFFTAG_SUBFILETYPE);
    return (tiff_directory){.offset = reader->TIFFCurrentDirOffset(reader->tiff),
                            .width = long_field(reader, TIFFTAG_IMAGEWIDTH),
                            .height = long_field(reader, TIFFTAG_IMAGELENGTH),
                            .is_reduced = kind & FILETYPE_REDUCEDIMAGE,
                            .is_mask = kind & FILETYPE_MASK};
}

/* TIFF/EP puts a thumbnail in the chain, and the picture below it. A pyramid does the opposite. */
static tiff_directory largest_below(arena *memory, const tiff_reader *reader)
{
    tiff_directory largest = current_directory(reader);
    uint16_t count = 0;
    uint64_t *offsets = NULL;
    if (!reader->TIFFGetField(reader->tiff, TIFFTAG_SUBIFD, &count, &offsets))
        return largest;
    tiff_reader *below = open_reader(memory, reader->file); /* so that the first keeps its place in the chain */
    for (int i = 0; i < count && i < MOST_SUBDIRECTORIES; i++) {
        if (!below->TIFFSetSubDirectory(below->tiff, offsets[i]) || below->cut_off) {
            arena_check_errno(memory);
            if (largest.is_reduced)
                fail(below);
            break;
        }
        tiff_directory found = current_directory(below);
        if (!found.is_mask && (double)found.width * found.height > (double)largest.width * largest.height)
            largest = found;
    }
    arena_destroy(below->scratch);
    return largest;
}

typedef struct {
    tiff_reader *reader;
    tiff_directories found;
} chain_walk;

static void walk_chain(arena *memory, void *context)
{
    chain_walk *walk = context;
    tiff_reader *reader = walk->reader;
    for (int pages = 0;;) {
        tiff_directory directory = largest_below(memory, reader);
        PUSH(memory, walk->found, directory);
        pages += !directory.is_reduced && !directory.is_mask;
        limit_check(memory, LIMIT_PAGES, pages - 1, "the TIFF file is"); /* one may yet prove a thumbnail */
        if (reader->TIFFLastDirectory(reader->tiff))
            return;
        reader->error[0] = '\0';
        if (!reader->TIFFReadDirectory(reader->tiff) || reader->cut_off)
            fail(reader);
    }
}

tiff_directories tiff_list(arena *memory, file_contents file)
{
    chain_walk walk = {.reader = open_reader(memory, file)};
    fault failure = arena_guard(memory, walk_chain, &walk);
    arena_destroy(walk.reader->scratch);
    if (failure.kind == FAULT_INPUT)
        PUSH(memory, walk.found, (tiff_directory){.flaw = arena_printf(memory, "%s", failure.message)});
    else if (failure.kind)
        arena_fail(memory, failure.kind, "%s", failure.message);
    return walk.found;
}

image tiff_decode_directory(arena *memory, file_contents file, tiff_directory directory)
{
    if (directory.flaw)
        arena_fail(memory, FAULT_INPUT, "%s", directory.flaw);
    tiff_reader *reader = open_reader(memory, file);
    go_to(reader, directory.offset);
    tiff_layout layout = read_layout(reader);
    stored_picture stored = stored_create(memory, layout.width, layout.height, pixel_bits(&layout));
    if (layout.is_unpacked_here)
        read_grey(reader, layout, &stored);
    else
        read_colour(reader, layout, &stored);
    stored.orientation = short_field(reader, TIFFTAG_ORIENTATION);
    stored.aspect = aspect_of(reader);
    arena_destroy(reader->scratch);
    return stored_finish(stored);
}
