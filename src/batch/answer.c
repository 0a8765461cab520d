/* What a worker does with a request. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "src/batch/job.h"
#include "src/batch/view_files.h"

enum { REASON_SIZE = 1024 };

static pool_bytes survey(const char *path, ink_limits limits)
{
    char reason[REASON_SIZE];
    job_reply reply = {.status = INK_OK};
    int error = view_files_digest(path, &reply.digest);
    if (error) {
        (void)snprintf(reason, sizeof reason, "cannot read the file: %s", strerror(error));
        return job_pack_reply(&(job_reply){.status = INK_BAD_INPUT, .reason = reason});
    }
    int pages = ink_page_count_within((ink_source){.path = path}, limits);
    reply.pages = pages > 1 ? pages : 1; /* converting a damaged file says what is wrong with it */
    return job_pack_reply(&reply);
}

/* The caller frees it. NULL if memory ran out. */
static char *doubts_of(const ink_result *result)
{
    char *text = NULL;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    for (int i = 0; out && i < ink_result_doubt_count(result); i++)
        (void)fprintf(out, "%s%s", i ? "\n" : "", ink_result_doubt(result, i));
    if (out)
        (void)fclose(out);
    return text;
}

/* An export lasts only until the next, so each is copied. One that fails does not cost the others. */
static void export_format(ink_result *result, int index, job_reply *reply, char reason[REASON_SIZE])
{
    const char *suffix = FORMAT_SUFFIXES[index];
    if (ink_format_needs_solid(suffix) && !ink_result_has_solid(result))
        return;
    const void *data;
    size_t size;
    bool made = ink_result_export(result, suffix, &data, &size) == INK_OK;
    char *copy = made ? malloc(size + 1) : NULL;
    if (copy) {
        reply->outputs[index] = (job_output){memcpy(copy, data, size), size};
        return;
    }
    size_t used = strlen(reason);
    (void)snprintf(reason + used, REASON_SIZE - used, "%sno .%s file: %s", used ? "; " : "", suffix,
                   made ? "out of memory" : ink_result_message(result));
    reply->export_failed = true;
}

/* Files that are named alike may as well be parts of their own, as the walls of a box are. So they count as one if that
 * leaves no doubt, or if this one alone gives no solid. `part_of` is set for all but the first of them. */
static ink_result *convert_file(const job_request *request, view_files *views, const char **part_of)
{
    const ink_options *options = &request->options;
    const char *path = request->source.path;
    if (options->trace || options->page || options->thickness > 0 || !view_files_find(path, views))
        return ink_convert_file(path, options);
    ink_source sources[INK_SIDES] = {{0}};
    for (int side = 0; side < INK_SIDES; side++)
        sources[side].path = *views->paths[side] ? views->paths[side] : NULL;
    ink_result *joined = ink_convert_views(sources, options);
    ink_result *alone = ink_result_status(joined) == INK_OK ? NULL : ink_convert_file(path, options);
    if (!ink_result_has_solid(joined) || ink_result_has_solid(alone)) {
        ink_result_free(joined);
        return alone;
    }
    ink_result_free(alone);
    const char *first = views->paths[views->first];
    *part_of = views->own == views->first ? "" : strrchr(first, '/') ? strrchr(first, '/') + 1 : first;
    return joined;
}

/* A view whose solid is filed with another still gives its flat outputs. */
static ink_result *own_drawing(const job_request *request)
{
    ink_options options = request->options;
    options.trace = true;
    options.dxf = options.dxf ? options.dxf : INK_DXF_12;
    return ink_convert_file(request->source.path, &options);
}

static pool_bytes convert(const job_request *request)
{
    const ink_source *source = &request->source;
    view_files views;
    const char *part_of = "";
    ink_result *result = source->path ? convert_file(request, &views, &part_of)
                                      : ink_convert(source->data, source->size, &request->options);
    ink_result *outputs = *part_of ? own_drawing(request) : result;
    char reason[REASON_SIZE], *doubts = doubts_of(result);
    (void)snprintf(reason, sizeof reason, "%s", ink_result_message(result));
    job_reply reply = {.status = ink_result_status(result), .reason = reason, .doubts = doubts, .part_of = part_of};
    for (int i = 0; i < FORMAT_COUNT && ink_result_sketch_count(outputs); i++)
        if (format_is_in(request->formats, i))
            export_format(outputs, i, &reply, reason);
    reply.summary = ink_result_summary(result);
    reply.number = ink_result_number(result);
    reply.title = ink_result_title(result);
    for (int i = 0; i < FIELD_COUNT; i++)
        reply.fields[i] = ink_result_field(result, field_name(i));
    reply.size_source = ink_result_size_source(result);
    reply.faces = ink_result_face_count(result);
    ink_result_size(result, reply.size);
    pool_bytes packed = job_pack_reply(&reply);
    for (int i = 0; i < FORMAT_COUNT; i++)
        free((void *)reply.outputs[i].data);
    free(doubts);
    if (outputs != result)
        ink_result_free(outputs);
    ink_result_free(result);
    return packed;
}

pool_bytes job_answer(pool_bytes packed)
{
    job_request request = job_request_of(packed);
    return request.survey ? survey(request.source.path, request.options.limits) : convert(&request);
}
