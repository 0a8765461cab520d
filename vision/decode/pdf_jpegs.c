#include "vision/decode/pdf_jpegs.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <jpeglib.h>

#include <jerror.h>

#include "vision/decode/pdf_images.h"

/* An alias is its prefix and six figures, and as long as the filter's name. */
static const char FILTER[] = "/DCTDecode", ALIAS[] = "Jpg";
enum { MOST_JPEGS = 1000000, REDUCTION = 8 };
enum { DRAWN_BITS = 32 }; /* to a pixel, in which Poppler holds an image whatever its depth */

typedef struct {
    size_t filter, start, size; /* in the file: of the filter's name, and of the stream */
    bool is_shown;
} held_jpeg;

typedef LIST(held_jpeg) held_jpegs;

typedef struct {
    arena *memory;
    file_contents stream;
    struct jpeg_error_mgr errors;
    struct jpeg_decompress_struct in;
    struct jpeg_compress_struct out;
    struct jpeg_destination_mgr sink;
    bool is_flawed, has_lost_data;
    uint8_t *rewritten; /* as long as the stream */
} jpeg_trial;

static held_jpegs jpegs_in(arena *memory, file_contents file)
{
    held_jpegs found = {0};
    for (size_t at = pdf_find(file, 0, FILTER), end; at < file.size && found.count < MOST_JPEGS;
         at = pdf_find(file, end, FILTER)) {
        size_t start = pdf_stream_start(file, pdf_find(file, at, "stream"));
        end = pdf_find(file, start, "endstream");
        if (end < file.size && file_matches(file, start, "\xff\xd8\xff"))
            PUSH(memory, found, (held_jpeg){at, start, end - start, false});
    }
    return found;
}

static void hear_alias(void *context, const char *complaint)
{
    const held_jpegs *jpegs = context;
    const char *alias = strstr(complaint, ALIAS);
    long number = alias ? strtol(alias + strlen(ALIAS), NULL, 10) : -1;
    if (number >= 0 && number < jpegs->count)
        jpegs->at[number].is_shown = true;
}

/* Poppler goes through the page in a copy where each JPEG's filter has an alias, and complains of those it meets. */
static void find_shown(pdf_reader *reader, held_jpegs *jpegs)
{
    file_contents file = reader->file;
    arena *scratch = arena_child(reader->memory);
    uint8_t *copy = arena_copy(scratch, file.data, file.size, 1);
    for (int i = 0; i < jpegs->count; i++) {
        char alias[2 * sizeof FILTER];
        (void)snprintf(alias, sizeof alias, "/%s%06d", ALIAS, i);
        memcpy(copy + jpegs->at[i].filter, alias, sizeof FILTER - 1);
    }
    pdf_reopen(reader, (file_contents){copy, file.size});
    reader->listener = (pdf_listener){hear_alias, jpegs};
    reader->poppler_page_free_image_mapping(reader->poppler_page_get_image_mapping(reader->page));
    reader->listener = (pdf_listener){0};
    pdf_reopen(reader, file);
    arena_destroy(scratch);
}

static void on_error(j_common_ptr jpeg)
{
    const jpeg_trial *trial = jpeg->client_data;
    if (jpeg->err->msg_code == JERR_OUT_OF_MEMORY)
        arena_exhausted(trial->memory);
    char message[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, message);
    decode_damaged(trial->memory, "PDF", message);
}

/* Poppler gets no warning for a missing end mark. */
static void on_message(j_common_ptr jpeg, int level)
{
    jpeg_trial *trial = jpeg->client_data;
    int code = jpeg->err->msg_code;
    if (level >= 0 || code == JWRN_JPEG_EOF)
        return;
    trial->is_flawed = true;
    trial->has_lost_data = code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC;
    if (trial->has_lost_data)
        on_error(jpeg);
}

static void leave_sink(j_compress_ptr jpeg)
{
    (void)jpeg;
}

static boolean on_full_sink(j_compress_ptr jpeg)
{
    ERREXIT(jpeg, JERR_BUFFER_SIZE);
    return FALSE;
}

static void read_header(jpeg_trial *trial)
{
    jpeg_mem_src(&trial->in, trial->stream.data, trial->stream.size);
    jpeg_read_header(&trial->in, TRUE);
    decode_check_size(trial->memory, trial->in.image_width, trial->in.image_height);
}

static void skim(jpeg_trial *trial)
{
    j_decompress_ptr in = &trial->in;
    read_header(trial);
    in->scale_denom = REDUCTION;
    jpeg_start_decompress(in);
    JSAMPROW row = arena_alloc(trial->memory, in->output_width, (size_t)in->output_components);
    while (in->output_scanline < in->output_height)
        jpeg_read_scanlines(in, &row, 1);
    jpeg_abort_decompress(in);
}

/* The coefficients are kept, and so are the markers that say what the colours mean. It fails if it grows. */
static void rewrite(jpeg_trial *trial)
{
    j_compress_ptr out = &trial->out;
    uint8_t *room = NEW(trial->memory, uint8_t, trial->stream.size + 1);
    read_header(trial);
    jvirt_barray_ptr *coefficients = jpeg_read_coefficients(&trial->in);
    jpeg_create_compress(out);
    trial->sink = (struct jpeg_destination_mgr){room, trial->stream.size + 1, leave_sink, on_full_sink, leave_sink};
    out->dest = &trial->sink;
    jpeg_copy_critical_parameters(&trial->in, out);
    out->write_JFIF_header = trial->in.saw_JFIF_marker;
    out->write_Adobe_marker = trial->in.saw_Adobe_marker;
    out->optimize_coding = TRUE;
    if (trial->in.progressive_mode)
        jpeg_simple_progression(out);
    jpeg_write_coefficients(out, coefficients);
    jpeg_finish_compress(out);
    trial->rewritten = room;
}

static void try_jpeg(arena *memory, void *context)
{
    (void)memory;
    jpeg_trial *trial = context;
    trial->in.err = trial->out.err = jpeg_std_error(&trial->errors);
    trial->in.client_data = trial->out.client_data = trial;
    trial->errors.error_exit = on_error;
    trial->errors.emit_message = on_message;
    jpeg_create_decompress(&trial->in);
    skim(trial);
    if (trial->is_flawed)
        rewrite(trial);
}

/* NULL if the stream is to stay as it is. libjpeg's errors are left to Poppler, which mends a header without a height.
 */
static const uint8_t *without_flaws(arena *memory, file_contents stream)
{
    jpeg_trial trial = {.memory = memory, .stream = stream};
    fault failure = arena_guard(memory, try_jpeg, &trial);
    jpeg_destroy_compress(&trial.out);
    jpeg_destroy_decompress(&trial.in);
    if (failure.kind && (failure.kind != FAULT_INPUT || trial.has_lost_data))
        arena_fail(memory, failure.kind, "%s", failure.message);
    return trial.rewritten;
}

void pdf_vet_jpegs(pdf_reader *reader)
{
    file_contents file = reader->file;
    pdf_check_image_sizes(reader->memory, file, DRAWN_BITS);
    held_jpegs jpegs = jpegs_in(reader->memory, file);
    if (jpegs.count)
        find_shown(reader, &jpegs);
    uint8_t *copy = NULL;
    EACH (held_jpeg, jpeg, jpegs) {
        const uint8_t *sound =
            jpeg->is_shown ? without_flaws(reader->memory, (file_contents){file.data + jpeg->start, jpeg->size}) : NULL;
        if (!sound)
            continue;
        copy = copy ? copy : arena_copy(reader->memory, file.data, file.size, 1);
        memcpy(copy + jpeg->start, sound, jpeg->size);
    }
    if (copy)
        pdf_reopen(reader, (file_contents){copy, file.size});
}
