#include <errno.h>
#include <webp/decode.h>
#include <webp/demux.h>

#include "vision/decode/exif.h"
#include "vision/decode/lazy.h"
#include "vision/decode/stored.h"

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
static void read_frame(arena *scratch, const webp_reader *reader, stored_picture *stored)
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
    if (frame.width < stored->grey.width || frame.height < stored->grey.height)
        stored_clear(stored);
    for (size_t y = 0; y < (size_t)frame.height; y++)
        stored_set_rgba(stored, stored_index(stored, (size_t)frame.x_offset, (size_t)frame.y_offset + y),
                        rgba + y * stride, frame.width, false);
}

static void read_notes(const webp_reader *reader, stored_picture *stored)
{
    WebPChunkIterator exif;
    if (!reader->WebPDemuxGetChunk(reader->parts, "EXIF", 1, &exif))
        return;
    file_contents block = {exif.chunk.bytes, exif.chunk.size};
    stored->orientation = exif_orientation(block);
    stored->aspect = exif_aspect(block);
    reader->WebPDemuxReleaseChunkIterator(&exif);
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
    stored_picture stored = stored_create(memory, width, height, MANY_BITS);
    read_frame(scratch, reader, &stored);
    read_notes(reader, &stored);
    arena_destroy(scratch);
    return stored_finish(stored);
}
