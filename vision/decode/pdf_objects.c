#include "vision/decode/pdf_objects.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#define ZLIB_CONST
#include <zlib.h>

enum { CHUNK = 1 << 16, ZLIB_HEADER = 2, CHECKSUM_SIZE = 4 };

/* qpdf prints what it has not been asked for when it is closed. */
static void forget_troubles(const pdf_objects *file)
{
    while (file->qpdf_more_warnings(file->data))
        file->qpdf_next_warning(file->data);
    if (file->qpdf_has_error(file->data))
        file->qpdf_get_error(file->data);
}

static void close_objects(void *object)
{
    pdf_objects *file = object;
    if (!file->data)
        return;
    forget_troubles(file);
    file->qpdf_cleanup(&file->data);
}

pdf_objects *pdf_objects_open(arena *memory, file_contents file, int page)
{
    lazy_library library = lazy_open(memory, "PDF", SONAME_qpdf, "libqpdf-dev");
    pdf_objects *reader = arena_adopt(memory, NEW(memory, pdf_objects, 1), close_objects);
    reader->memory = memory;
    QPDF_FUNCTIONS(LAZY_BIND)
    arena_require_room(memory, 0);
    errno = 0;
    reader->data = reader->qpdf_init();
    reader->qpdf_silence_errors(reader->data);
    reader->qpdf_set_suppress_warnings(reader->data, true);
    bool is_open =
        !(reader->qpdf_read_memory(reader->data, "PDF", (const char *)file.data, file.size, "") & QPDF_ERRORS) &&
        page < reader->qpdf_get_num_pages(reader->data);
    if (is_open)
        reader->page = reader->qpdf_get_page_n(reader->data, (size_t)page);
    arena_check_errno(memory);
    return is_open && reader->qpdf_oh_is_dictionary(reader->data, reader->page) ? reader : NULL;
}

static qpdf_oh dictionary_of(const pdf_objects *file, qpdf_oh holder)
{
    return file->qpdf_oh_is_stream(file->data, holder) ? file->qpdf_oh_get_dict(file->data, holder) : holder;
}

qpdf_oh pdf_member(const pdf_objects *file, qpdf_oh holder, const char *key)
{
    return file->qpdf_oh_get_key_if_dict(file->data, dictionary_of(file, holder), key);
}

bool pdf_has(const pdf_objects *file, qpdf_oh holder, const char *key)
{
    return !file->qpdf_oh_is_null(file->data, pdf_member(file, holder, key));
}

bool pdf_member_is(const pdf_objects *file, qpdf_oh holder, const char *key, const char *name)
{
    return file->qpdf_oh_is_name_and_equals(file->data, pdf_member(file, holder, key), name);
}

double pdf_member_number(const pdf_objects *file, qpdf_oh holder, const char *key, double otherwise)
{
    qpdf_oh value = pdf_member(file, holder, key);
    return file->qpdf_oh_is_number(file->data, value) ? file->qpdf_oh_get_numeric_value(file->data, value) : otherwise;
}

pdf_key_list pdf_keys(const pdf_objects *file, qpdf_oh dictionary)
{
    pdf_key_list keys = {0};
    if (!file->qpdf_oh_is_dictionary(file->data, dictionary))
        return keys;
    for (file->qpdf_oh_begin_dict_key_iter(file->data, dictionary); file->qpdf_oh_dict_more_keys(file->data);)
        PUSH(file->memory, keys, arena_printf(file->memory, "%s", file->qpdf_oh_dict_next_key(file->data)));
    return keys;
}

pdf_object_list pdf_items(const pdf_objects *file, qpdf_oh object)
{
    pdf_object_list items = {0};
    bool is_array = file->qpdf_oh_is_array(file->data, object);
    int count =
        is_array ? file->qpdf_oh_get_array_n_items(file->data, object) : !file->qpdf_oh_is_null(file->data, object);
    for (int i = 0; i < count; i++)
        PUSH(file->memory, items, is_array ? file->qpdf_oh_get_array_item(file->data, object, i) : object);
    return items;
}

void pdf_set(const pdf_objects *file, qpdf_oh holder, const char *key, const char *value)
{
    file->qpdf_oh_replace_key(file->data, dictionary_of(file, holder), key, file->qpdf_oh_parse(file->data, value));
}

/* False if qpdf cannot give them. */
static bool take_bytes(const pdf_objects *file, arena *scratch, qpdf_oh stream, bool is_decoded, file_contents *found)
{
    unsigned char *data = NULL;
    *found = (file_contents){0};
    errno = 0;
    int trouble = file->qpdf_oh_get_stream_data(file->data, stream, is_decoded ? qpdf_dl_generalized : qpdf_dl_none,
                                                NULL, &data, &found->size);
    found->data = data ? arena_adopt(scratch, data, free) : NULL;
    forget_troubles(file);
    arena_check_errno(file->memory);
    return !(trouble & QPDF_ERRORS);
}

static void end_inflating(void *stream)
{
    inflateEnd(stream);
}

/* Poppler draws what it can of a stream, and never looks at its checksum. Some writers leave that out. */
static pdf_stream_state inflated(arena *scratch, file_contents packed, double most, bytes *out)
{
    if (packed.size <= ZLIB_HEADER)
        return packed.size ? STREAM_DAMAGED : STREAM_WHOLE;
    z_stream *stream = NEW(scratch, z_stream, 1);
    if (inflateInit2(stream, -MAX_WBITS) != Z_OK)
        arena_exhausted(scratch);
    arena_adopt(scratch, stream, end_inflating);
    stream->next_in = packed.data + ZLIB_HEADER;
    stream->avail_in = (uInt)(packed.size - ZLIB_HEADER);
    uint8_t *chunk = NEW(scratch, uint8_t, CHUNK);
    uLong sum = adler32(0, NULL, 0);
    int status = Z_OK;
    while (status == Z_OK) {
        if ((double)stream->total_out > most)
            return STREAM_UNTRIED;
        stream->next_out = chunk;
        stream->avail_out = CHUNK;
        status = inflate(stream, Z_NO_FLUSH);
        sum = adler32(sum, chunk, CHUNK - stream->avail_out);
        if (out)
            bytes_add(out, chunk, CHUNK - stream->avail_out);
    }
    if (status == Z_MEM_ERROR)
        arena_exhausted(scratch);
    bool is_summed = stream->avail_in < CHECKSUM_SIZE ||
                     file_number(packed, packed.size - stream->avail_in, CHECKSUM_SIZE, true) == sum;
    return status == Z_STREAM_END && is_summed ? STREAM_WHOLE : STREAM_DAMAGED;
}

static bool is_filter(const pdf_objects *file, qpdf_oh filter, const char *name, const char *short_name)
{
    return file->qpdf_oh_is_name_and_equals(file->data, filter, name) ||
           file->qpdf_oh_is_name_and_equals(file->data, filter, short_name);
}

/* qpdf undoes the ASCII codings, which hardly grow. It would inflate without a limit. */
static pdf_stream_state unpack_in(const pdf_objects *file, arena *scratch, qpdf_oh stream, double most, bytes *out)
{
    pdf_object_list filters = pdf_items(file, pdf_member(file, stream, "/Filter"));
    file_contents data;
    int done = 0;
    if (!take_bytes(file, scratch, stream, false, &data))
        return STREAM_DAMAGED;
    if (filters.count && data.size &&
        (is_filter(file, filters.at[0], "/ASCII85Decode", "/A85") ||
         is_filter(file, filters.at[0], "/ASCIIHexDecode", "/AHx"))) {
        qpdf_oh coded = file->qpdf_oh_new_stream(file->data);
        file->qpdf_oh_replace_stream_data(file->data, coded, data.data, data.size, filters.at[done++],
                                          file->qpdf_oh_parse(file->data, "null"));
        if (!take_bytes(file, scratch, coded, true, &data))
            return STREAM_DAMAGED;
    }
    if (done == filters.count && out && data.size)
        bytes_add(out, data.data, data.size);
    if (done == filters.count)
        return STREAM_WHOLE;
    if (!is_filter(file, filters.at[done], "/FlateDecode", "/Fl"))
        return STREAM_UNTRIED;
    pdf_stream_state state = inflated(scratch, data, most, out);
    return state == STREAM_WHOLE && (done + 1 < filters.count || pdf_has(file, stream, "/DecodeParms")) ? STREAM_UNTRIED
                                                                                                        : state;
}

pdf_stream_state pdf_unpack(const pdf_objects *file, qpdf_oh stream, double most, bytes *out)
{
    if (!file->qpdf_oh_is_stream(file->data, stream))
        return STREAM_DAMAGED;
    arena *scratch = arena_child(file->memory);
    pdf_stream_state state = unpack_in(file, scratch, stream, most, out);
    arena_destroy(scratch);
    return state;
}

file_contents pdf_rewritten(const pdf_objects *file, arena *keep)
{
    errno = 0;
    forget_troubles(file);
    bool is_written = !(file->qpdf_init_write_memory(file->data) & QPDF_ERRORS);
    if (is_written) {
        file->qpdf_set_stream_data_mode(file->data, qpdf_s_preserve);
        file->qpdf_set_preserve_encryption(file->data, false);
        file->qpdf_set_static_ID(file->data, true);
        is_written = !(file->qpdf_write(file->data) & QPDF_ERRORS);
    }
    arena_check_errno(file->memory);
    size_t size = is_written ? file->qpdf_get_buffer_length(file->data) : 0;
    return (file_contents){size ? arena_copy(keep, file->qpdf_get_buffer(file->data), size, 1) : NULL, size};
}
