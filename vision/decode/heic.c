/* libheif applies the file's own turn and mirror. The EXIF orientation only repeats them, and is left alone. */
#include <errno.h>
#include <libheif/heif.h>

#include "models/base/shield.h"
#include "vision/decode/lazy.h"
#include "vision/decode/stored.h"

/* clang-format off */
#define FUNCTIONS(X) \
    X(heif_have_decoder_for_format) X(heif_context_alloc) X(heif_context_free) \
    X(heif_context_read_from_memory_without_copy) X(heif_context_get_primary_image_handle) \
    X(heif_image_handle_release) X(heif_image_handle_get_width) X(heif_image_handle_get_height) \
    X(heif_image_handle_is_premultiplied_alpha) X(heif_decode_image) X(heif_image_release) X(heif_image_get_width) \
    X(heif_image_get_height) X(heif_image_get_plane_readonly)
/* clang-format on */

#define TELLS_ASPECT (LIBHEIF_NUMERIC_VERSION >= 0x010f0000)
#if TELLS_ASPECT
#define ASPECT_FUNCTIONS(X) X(heif_image_get_pixel_aspect_ratio)
#else
#define ASPECT_FUNCTIONS(X)
#endif

enum { BOX_HEADER = 8, SIZE_TO_THE_END = 0, SIZE_FOLLOWS = 1 };
enum { PIXEL_BYTES = 6 }; /* that libheif holds at once: YCbCr and RGBA */

typedef struct {
    FUNCTIONS(LAZY_POINTER)
    ASPECT_FUNCTIONS(LAZY_POINTER)
    arena *memory;
    file_contents file;
    struct heif_context *context;
    struct heif_image_handle *handle;
    struct heif_image *decoded;
    stored_picture stored;
} heic_reader;

static void close_reader(void *object)
{
    heic_reader *reader = object;
    if (reader->decoded)
        reader->heif_image_release(reader->decoded);
    if (reader->handle)
        reader->heif_image_handle_release(reader->handle);
    if (reader->context)
        reader->heif_context_free(reader->context);
}

/* The file is a row of boxes that state their sizes. Some phones add data of their own after the pixels' box. */
static bool is_cut_off(file_contents file)
{
    bool has_index = false, has_pixels = false;
    for (size_t at = 0; file.size - at >= BOX_HEADER && !(has_index && has_pixels);) {
        uint64_t size = file_number(file, at, 4, true);
        if (size == SIZE_TO_THE_END)
            return false;
        if (size == SIZE_FOLLOWS)
            size = file_number(file, at + BOX_HEADER, 8, true);
        if (size < BOX_HEADER || size > file.size - at)
            return true;
        has_index |= file_matches(file, at, "????meta");
        has_pixels |= file_matches(file, at, "????mdat");
        at += size;
    }
    return !has_index || !has_pixels;
}

static void check(const heic_reader *reader, struct heif_error error)
{
    if (error.code == heif_error_Ok)
        return;
    arena_check_errno(reader->memory);
    if (is_cut_off(reader->file) || error.subcode == heif_suberror_End_of_data)
        decode_cut_off(reader->memory, "HEIC");
    if (error.code == heif_error_Unsupported_feature || error.subcode == heif_suberror_Security_limit_exceeded)
        arena_fail(reader->memory, FAULT_INPUT, "this HEIC file cannot be read: %s", error.message);
    decode_damaged(reader->memory, "HEIC", error.message);
}

static void start_library(heic_reader *reader)
{
    lazy_library library = lazy_open(reader->memory, "HEIC", SONAME_heif, "libheif-dev");
    FUNCTIONS(LAZY_BIND)
    ASPECT_FUNCTIONS(LAZY_BIND)
#if LIBHEIF_NUMERIC_VERSION >= 0x010e0000
    /* Loads the plugins, once however often it is called. One that fails matters only if it is the one sought below. */
    ((__typeof__(heif_init) *)lazy_find(library, "heif_init"))(NULL);
#endif
    if (!reader->heif_have_decoder_for_format(heif_compression_HEVC))
        arena_fail(reader->memory, FAULT_INPUT,
                   "HEIC files need an HEVC decoder; install the package libheif-plugin-libde265");
}

#if TELLS_ASPECT
/* libheif does not tell the turn that it has applied. Its box holds one byte, which counts quarters. */
static bool is_turned_sideways(file_contents file)
{
    for (size_t at = 0; at < file.size; at++)
        if (file_matches(file, at, "????irot") && file_number(file, at, 4, true) == BOX_HEADER + 1)
            return file_number(file, at + BOX_HEADER, 1, true) % 2;
    return false;
}

/* The file states it for the pixels before their turn. */
static double aspect_of(const heic_reader *reader)
{
    uint32_t wide = 1, high = 1;
    reader->heif_image_get_pixel_aspect_ratio(reader->decoded, &wide, &high);
    if (wide == high || !wide || !high)
        return 0;
    return is_turned_sideways(reader->file) ? (double)high / wide : (double)wide / high;
}
#else
static double aspect_of(const heic_reader *reader)
{
    (void)reader;
    return 0;
}
#endif

static stored_picture grey_picture(const heic_reader *reader)
{
    int stride;
    const uint8_t *rgba = reader->heif_image_get_plane_readonly(reader->decoded, heif_channel_interleaved, &stride);
    if (!rgba)
        decode_damaged(reader->memory, "HEIC", "it holds no picture");
    int width = reader->heif_image_get_width(reader->decoded, heif_channel_interleaved);
    int height = reader->heif_image_get_height(reader->decoded, heif_channel_interleaved);
    stored_picture stored = stored_create(reader->memory, (size_t)width, (size_t)height, MANY_BITS);
    bool premultiplied = reader->heif_image_handle_is_premultiplied_alpha(reader->handle);
    for (size_t y = 0; y < (size_t)height; y++)
        stored_set_rgba(&stored, stored_index(&stored, 0, y), rgba + y * (size_t)stride, width, premultiplied);
    stored.aspect = aspect_of(reader);
    return stored;
}

static void read_picture(void *context)
{
    heic_reader *reader = context;
    file_contents file = reader->file;
    start_library(reader);
    errno = 0;
    reader->context = reader->heif_context_alloc();
    if (!reader->context)
        arena_exhausted(reader->memory);
    check(reader, reader->heif_context_read_from_memory_without_copy(reader->context, file.data, file.size, NULL));
    check(reader, reader->heif_context_get_primary_image_handle(reader->context, &reader->handle));
    size_t width = (size_t)reader->heif_image_handle_get_width(reader->handle);
    size_t height = (size_t)reader->heif_image_handle_get_height(reader->handle);
    decode_check_size(reader->memory, width, height);
    arena_require_room(reader->memory, PIXEL_BYTES * width * height); /* libde265 waits for ever on a lost thread */
    check(reader, reader->heif_decode_image(reader->handle, &reader->decoded, heif_colorspace_RGB,
                                            heif_chroma_interleaved_RGBA, NULL));
    reader->stored = grey_picture(reader);
}

image decode_heic(arena *memory, file_contents file)
{
    arena *scratch = arena_child(memory);
    heic_reader *reader = arena_adopt(scratch, NEW(scratch, heic_reader, 1), close_reader);
    *reader = (heic_reader){.memory = memory, .file = file};
    thrown trouble = shield_run(read_picture, reader);
    stored_picture stored = reader->stored;
    arena_destroy(scratch);
    if (trouble == THREW_NO_MEMORY)
        arena_exhausted(memory);
    if (trouble)
        decode_damaged(memory, "HEIC", "it cannot be decoded");
    return stored_finish(stored);
}
