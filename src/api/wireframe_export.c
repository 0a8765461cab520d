/* The public functions that write a wireframe. */
#include "models/formats/writers/write_wireframe.h"
#include "recon/multiview/wireframe/pseudo.h"
#include "src/api/files.h"
#include "src/api/result.h"

typedef struct {
    ink_result *result;
    wireframe_writer *write;
    const char *path; /* may be NULL */
    bool replace;
    bytes made;
} wire_request;

static bool has_views(const model *part)
{
    return part->from_sheet && part->from_sheet->views.views.count;
}

static void export_wireframe(arena *memory, void *context)
{
    wire_request *job = context;
    const model *part = &job->result->selected->part;
    job->made.memory = memory = result_new_export(job->result, memory);
    wireframe frame =
        has_views(part) ? pseudo_wireframe(memory, &part->from_sheet->views) : wireframe_of_shape(memory, part->shape);
    if (has_views(part))
        frame = wireframe_rescaled(memory, &frame, part->scales);
    job->write(&frame, &job->made);
    if (job->path)
        file_write(memory, job->path, job->made, job->replace);
}

bool ink_wireframe_format_is_known(const char *format)
{
    return format && wireframe_writer_for(format);
}

static ink_status run_export(wire_request *job, const char *format)
{
    ink_result *result = job->result;
    if (!result || !result->selected)
        return ink_result_status(result);
    if (!ink_wireframe_format_is_known(format))
        return result_refuse(result, INK_BAD_ARGUMENT, "a wireframe is written as .dxf or .obj");
    if (!ink_result_has_solid(result) && !has_views(&result->selected->part))
        return result_refuse(result, INK_NO_SOLID, result->selected->part.reason);
    job->write = wireframe_writer_for(format);
    return result_run(result, export_wireframe, job);
}

ink_status ink_result_export_wireframe(ink_result *result, const char *format, const void **data, size_t *size)
{
    wire_request job = {.result = result};
    ink_status status = run_export(&job, format);
    *data = status == INK_OK ? job.made.data : NULL;
    *size = status == INK_OK ? job.made.size : 0;
    return status;
}

ink_status ink_result_save_wireframe(ink_result *result, const char *path, bool replace)
{
    return run_export(&(wire_request){.result = result, .path = path, .replace = replace}, path);
}
