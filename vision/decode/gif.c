#include <errno.h>
#include <gif_lib.h>
#include <string.h>

#include "vision/decode/grey.h"
#include "vision/decode/lazy.h"
#include "vision/decode/stored.h"

/* clang-format off */
#define FUNCTIONS(X) \
    X(DGifOpen) X(DGifCloseFile) X(DGifGetRecordType) X(DGifGetExtension) X(DGifGetExtensionNext) \
    X(DGifExtensionToGCB) X(DGifGetImageDesc) X(DGifGetLine) X(GifErrorString)
/* clang-format on */

/* The byte at this place, unless it is zero, gives a pixel's aspect as (byte + 15) / 64. */
enum { AT_ASPECT = 12, ASPECT_OFFSET = 15, ASPECT_UNIT = 64 };

typedef struct {
    FUNCTIONS(LAZY_POINTER)
    arena *memory;
    file_contents rest;
    bool cut_off;
    GifFileType *gif;
} gif_reader;

typedef struct {
    int first, step;
} row_pass;

static void close_reader(void *object)
{
    gif_reader *reader = object;
    if (reader->gif)
        reader->DGifCloseFile(reader->gif, NULL);
}

static int take_bytes(GifFileType *gif, GifByteType *out, int count)
{
    gif_reader *reader = gif->UserData;
    if ((size_t)count > reader->rest.size) {
        reader->cut_off = true;
        return 0;
    }
    memcpy(out, reader->rest.data, (size_t)count);
    reader->rest.data += count;
    reader->rest.size -= (size_t)count;
    return count;
}

static _Noreturn void fail(const gif_reader *reader, int error)
{
    if (error == D_GIF_ERR_NOT_ENOUGH_MEM)
        arena_exhausted(reader->memory);
    if (reader->cut_off)
        decode_cut_off(reader->memory, "GIF");
    const char *cause = reader->GifErrorString(error);
    decode_damaged(reader->memory, "GIF", cause ? cause : "a header is invalid");
}

static void check(const gif_reader *reader, int status)
{
    if (status == GIF_ERROR)
        fail(reader, reader->gif->Error);
}

/* Reads up to the first frame's pixels, and returns its transparent colour. */
static int find_frame(const gif_reader *reader)
{
    GraphicsControlBlock control = {.TransparentColor = NO_TRANSPARENT_COLOR};
    for (;;) {
        GifRecordType record;
        check(reader, reader->DGifGetRecordType(reader->gif, &record));
        if (record == IMAGE_DESC_RECORD_TYPE)
            break;
        if (record != EXTENSION_RECORD_TYPE)
            decode_damaged(reader->memory, "GIF", "it holds no picture");
        int code;
        GifByteType *block;
        check(reader, reader->DGifGetExtension(reader->gif, &code, &block));
        if (block && code == GRAPHICS_EXT_FUNC_CODE)
            reader->DGifExtensionToGCB(block[0], block + 1, &control);
        while (block)
            check(reader, reader->DGifGetExtensionNext(reader->gif, &block));
    }
    check(reader, reader->DGifGetImageDesc(reader->gif));
    return control.TransparentColor;
}

static void read_frame(const gif_reader *reader, stored_picture *stored, int transparent)
{
    static const row_pass INTERLACED[] = {{0, 8}, {4, 8}, {2, 4}, {1, 2}, {0}}, IN_ORDER[] = {{0, 1}, {0}};
    const GifImageDesc *frame = &reader->gif->Image;
    const ColorMapObject *map = frame->ColorMap ? frame->ColorMap : reader->gif->SColorMap;
    if (!map)
        decode_damaged(reader->memory, "GIF", "it has no palette");
    uint8_t palette[256] = {0};
    for (int i = 0; i < map->ColorCount && i < COUNT_OF(palette); i++)
        palette[i] = grey_of(map->Colors[i].Red, map->Colors[i].Green, map->Colors[i].Blue);
    for (const row_pass *pass = frame->Interlace ? INTERLACED : IN_ORDER; pass->step; pass++)
        for (int y = pass->first; y < frame->Height; y += pass->step) {
            uint8_t *row = image_row(stored->grey, frame->Top + y) + frame->Left;
            size_t at = (size_t)(row - stored->grey.pixels);
            check(reader, reader->DGifGetLine(reader->gif, row, frame->Width));
            for (int x = 0; x < frame->Width; x++)
                stored_set(stored, at + (size_t)x, palette[row[x]], row[x] == transparent ? 0 : 255);
        }
}

/* A frame may overhang the screen that the file declares. */
static stored_picture blank_screen(arena *memory, const GifFileType *gif)
{
    int right = gif->Image.Left + gif->Image.Width, bottom = gif->Image.Top + gif->Image.Height;
    int width = right > gif->SWidth ? right : gif->SWidth, height = bottom > gif->SHeight ? bottom : gif->SHeight;
    decode_check_size(memory, (size_t)gif->Image.Width, (size_t)gif->Image.Height);
    stored_picture screen = stored_create(memory, (size_t)width, (size_t)height, MANY_BITS);
    if (gif->Image.Width < width || gif->Image.Height < height)
        stored_clear(&screen);
    return screen;
}

image decode_gif(arena *memory, file_contents file)
{
    lazy_library library = lazy_open(memory, "GIF", SONAME_gif, "libgif-dev");
    arena *scratch = arena_child(memory);
    gif_reader *reader = arena_adopt(scratch, NEW(scratch, gif_reader, 1), close_reader);
    *reader = (gif_reader){.memory = memory, .rest = file};
    FUNCTIONS(LAZY_BIND)
    int error = errno = 0;
    reader->gif = reader->DGifOpen(reader, take_bytes, &error);
    if (!reader->gif) {
        arena_check_errno(memory); /* with no room for the palette, it says that the header is missing */
        fail(reader, error);
    }
    int transparent = find_frame(reader);
    stored_picture stored = blank_screen(memory, reader->gif);
    read_frame(reader, &stored, transparent);
    arena_destroy(scratch);
    stored.aspect = file.data[AT_ASPECT] ? (double)(file.data[AT_ASPECT] + ASPECT_OFFSET) / ASPECT_UNIT : 0;
    return stored_finish(stored);
}
