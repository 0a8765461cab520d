#include "src/unwrap/gzip.h"

#include <string.h>
#define ZLIB_CONST
#include <zlib.h>

enum { CHUNK = 1 << 16 };
/* Added to the window's bits, it asks zlib for the gzip framing. */
enum { GZIP_FRAMING = 16 };

typedef struct {
    arena *memory;
    z_stream stream;
    bool has_ended;
} unpacker;

bool is_gzip(file_contents file)
{
    return file_matches(file, 0, "\x1f\x8b");
}

static void *allocate(void *memory, unsigned count, unsigned size)
{
    return arena_alloc(memory, count, size);
}

static void leave_to_arena(void *memory, void *block)
{
    (void)memory, (void)block;
}

/* The byte limits keep every size within zlib's unsigned counts. */
static unpacker *start(arena *memory, file_contents file)
{
    unpacker *from = NEW(memory, unpacker, 1);
    from->memory = memory;
    from->stream = (z_stream){.next_in = file.data,
                              .avail_in = (uInt)file.size,
                              .zalloc = allocate,
                              .zfree = leave_to_arena,
                              .opaque = memory};
    if (inflateInit2(&from->stream, GZIP_FRAMING + MAX_WBITS) != Z_OK)
        arena_exhausted(memory);
    return from;
}

/* Returns how many bytes there were, which is less than `room` only at the end. */
static size_t unpack_some(unpacker *from, uint8_t *into, size_t room)
{
    z_stream *stream = &from->stream;
    stream->next_out = into;
    stream->avail_out = (uInt)room;
    while (stream->avail_out && !from->has_ended) {
        int status = inflate(stream, Z_NO_FLUSH);
        if (status == Z_STREAM_END)
            from->has_ended =
                !is_gzip((file_contents){stream->next_in, stream->avail_in}) || inflateReset(stream) != Z_OK;
        else if (status == Z_BUF_ERROR)
            decode_cut_off(from->memory, "gzip");
        else if (status != Z_OK)
            decode_damaged(from->memory, "gzip", stream->msg ? stream->msg : "it cannot be unpacked");
    }
    limits_check_clock(from->memory);
    return room - stream->avail_out;
}

/* The size that the file states is not to be trusted, so it is unpacked once only to be measured. */
static size_t unpacked_size(arena *memory, file_contents file, limit_picker *limit_for)
{
    unpacker *from = start(memory, file);
    uint8_t *chunk = NEW(memory, uint8_t, CHUNK);
    size_t size = unpack_some(from, chunk, CHUNK);
    limit_kind limit = limit_for(chunk, size);
    while (!from->has_ended) {
        size += unpack_some(from, chunk, CHUNK);
        limit_check(memory, limit, (double)size, "the file, unpacked, is");
    }
    return size;
}

file_contents gzip_unpack(arena *memory, file_contents file, limit_picker *limit_for)
{
    arena *scratch = arena_child(memory);
    size_t size = unpacked_size(scratch, file, limit_for);
    uint8_t *contents = NEW(memory, uint8_t, size + 1);
    unpack_some(start(scratch, file), contents, size);
    arena_destroy(scratch);
    return (file_contents){contents, size};
}
