#include <errno.h>
#include <string.h>
#include <webp/decode.h>
#include <webp/demux.h>

#include "vision/decode/exif.h"
#include "vision/decode/grey.h"
#include "vision/decode/lazy.h"

/* clang-format off */
#define FUNCTIONS(X) \
    X(WebPDemuxInternal) X(WebPDemuxDelete) X(WebPDemuxGetI) X(WebPDemuxGetFrame) X(WebPDemuxGetChunk) \
    X(WebPDemuxReleaseIterator) X(WebPDemuxReleaseChunkIterator) X(WebPDecodeRGBAInto)
/* clang-format on */

enum { AT_RIFF_SIZE = 4, RIFF_HEADER = 8 };

typedef struct {
    FUNCTIONS(LAZY_POINTER)
    WebPDemuxer *parts;
} webp_reader;

static void close_reader(void *object)
{
    webp_reader *reader = object;
    if (reader->parts)
        reader->WebPDemuxDelete(reader->parts);
}

static _Noreturn void fail(arena *memory, const char *cause)
{
    arena_check_errno(memory);
    decode_damaged(memory, "WebP", cause);
}

/* The first frame of an animation may cover only part of the picture. The demuxer has checked that it lies within. */
static void read_frame(arena *scratch, const webp_reader *reader, image picture)
{
    WebPIterator found;
    if (!reader->WebPDemuxGetFrame(reader->parts, 1, &found))
        decode_damaged(scratch, "WebP", "it holds no picture");
    const WebPIterator frame = found; /* its bytes are the file's */
    reader->WebPDemuxReleaseIterator(&found);
    size_t stride = 4 * (size_t)frame.width, size = stride * (size_t)frame.height;
    uint8_t *rgba = NEW(scratch, uint8_t, size);
    if (!reader->WebPDecodeRGBAInto(frame.fragment.bytes, frame.fragment.size, rgba, size, (int)stride))
        fail(scratch, "its pixels cannot be decoded");
    memset(picture.pixels, 255, image_area(picture));
    for (int y = 0; y < frame.height; y++)
        grey_from_rgba(rgba + y * stride, image_row(picture, frame.y_offset + y) + frame.x_offset, frame.width, false);
}

static int orientation_of(const webp_reader *reader)
{
    WebPChunkIterator exif;
    if (!reader->WebPDemuxGetChunk(reader->parts, "EXIF", 1, &exif))
        return 1;
    int orientation = exif_orientation((file_contents){exif.chunk.bytes, exif.chunk.size});
    reader->WebPDemuxReleaseChunkIterator(&exif);
    return orientation;
}

image decode_webp(arena *memory, file_contents file)
{
    if (RIFF_HEADER + file_number(file, AT_RIFF_SIZE, 4, false) > file.size)
        decode_cut_off(memory, "WebP");
    lazy_library library = lazy_open(memory, "WebP", SONAME_webpdemux, "libwebp-dev");
    arena *scratch = arena_child(memory);
    webp_reader *reader = arena_adopt(scratch, NEW(scratch, webp_reader, 1), close_reader);
    FUNCTIONS(LAZY_BIND)
    errno = 0;
    reader->parts = reader->WebPDemuxInternal(&(WebPData){file.data, file.size}, 0, NULL, WEBP_DEMUX_ABI_VERSION);
    if (!reader->parts)
        fail(memory, "its chunks are invalid");
    uint32_t width = reader->WebPDemuxGetI(reader->parts, WEBP_FF_CANVAS_WIDTH);
    uint32_t height = reader->WebPDemuxGetI(reader->parts, WEBP_FF_CANVAS_HEIGHT);
    decode_check_size(memory, width, height);
    image picture = image_create(memory, (int)width, (int)height);
    read_frame(scratch, reader, picture);
    picture = exif_turn_upright(memory, picture, orientation_of(reader));
    arena_destroy(scratch);
    return picture;
}
