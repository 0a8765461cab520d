#include "src/api/inksolid.h"

#include <string.h>

#include "models/base/text.h"
#include "models/formats/formats.h"
#include "models/result/words.h"
#include "recon/recognition/features.h"
#include "src/api/files.h"
#include "src/api/limit_choices.h"
#include "src/api/result.h"
#include "src/pipeline/methods.h"
#include "src/pipeline/pipeline.h"

/* The sizes that the geometry kernel's tolerances allow. */
static const double LEAST_SIZE_MM = 0.01, GREATEST_SIZE_MM = 1e6;
/* A unit in millimetres, and a scale, are at most this and at least its reciprocal. */
static const double GREATEST_FACTOR = 1e6;
enum { MOST_SOLUTIONS = 100 };

typedef struct {
    ink_result *result;
    const char *path; /* to read or write; NULL to use `contents` alone */
    file_contents contents;
    const ink_source *views; /* in place of those two; one for each side */
    ink_options options;
    stage_relay relay;
    const output_format *format;
    bool replace;
} request;

/* Without its folder or suffix. */
static const char *name_of_file(arena *memory, const char *path)
{
    const char *slash = strrchr(path, '/'), *base = slash ? slash + 1 : path, *dot = strrchr(base, '.');
    return text_repaired(memory, base, dot && dot != base ? (size_t)(dot - base) : strlen(base));
}

static void convert(arena *memory, void *context)
{
    request *job = context;
    ink_result *result = job->result;
    methods_take_rules(memory, &job->options);
    result->rules = (ink_options){
        .method = job->options.method, .rules = job->options.rules, .rule_count = job->options.rule_count};
    result->is_dxf_2010 = job->options.dxf ? job->options.dxf == INK_DXF_2010 : job->options.trace;
    arena *file_memory = arena_child(memory);
    ink_source only = {job->path, job->contents.data, job->contents.size};
    model_list models = job->views ? pipeline_convert_views(memory, job->views, &job->options)
                                   : pipeline_convert_source(memory, file_memory, only, &job->options);
    for (int side = 0; side < INK_SIDES && job->views && !job->path; side++)
        job->path = job->views[side].path;
    arena_destroy(file_memory);
    EACH (model, part, models) {
        part->reason = words_for_refusal(memory, part);
        if (!job->options.trace)
            methods_review(memory, &job->options, part);
        if (job->path && !part->name)
            part->name = name_of_file(memory, job->path);
        described_model sketch = {.part = *part,
                                  .summary = words_for_summary(memory, part),
                                  .size_source = words_for_size_source(memory, part),
                                  .doubts = words_for_doubts(memory, part)};
        PUSH(memory, result->sketches, sketch);
    }
    limits_check_clock(memory);
    result->selected = result->sketches.at;
}

static const char *mistake_in_sheet_options(const ink_options *options)
{
    double factors[] = {options->unit, options->scale};
    for (int i = 0; i < COUNT_OF(factors); i++)
        if (factors[i] != 0 && !(factors[i] >= 1 / GREATEST_FACTOR && factors[i] <= GREATEST_FACTOR))
            return "a unit or a scale must lie between 0.000001 and 1000000";
    if (options->thickness != 0 && !(options->thickness >= LEAST_SIZE_MM && options->thickness <= GREATEST_SIZE_MM))
        return "a thickness must lie between 0.01 and 1000000 mm";
    if ((unsigned)options->angle > INK_THIRD_ANGLE)
        return "the angle of projection must be first or third";
    if ((unsigned)options->dxf > INK_DXF_2010)
        return "the release of DXF must be 12 or 2010";
    if (options->trace && (options->width > 0 || options->depth > 0 || options->height > 0 || options->thickness > 0))
        return "a trace has no solid, so it takes no width, depth, height or thickness";
    if (options->solutions < 0 || options->solutions > MOST_SOLUTIONS)
        return "the number of solutions must lie between 1 and 100";
    for (int i = 0; i < options->rereading_count; i++)
        if (!options->rereadings || !options->rereadings[i].was || !options->rereadings[i].is ||
            options->rereadings[i].which < 0)
            return "a rereading needs the text that was read, and the text that it should be";
    return options->rereading_count < 0 ? "the number of rereadings cannot be negative" : methods_mistake(options);
}

/* A program built against an earlier header passes a shorter struct, and keeps the defaults of the later fields. */
static const char *take_options(ink_options *taken, const ink_options *given)
{
    *taken = ink_defaults();
    if (!given)
        return NULL;
    if (given->struct_size < offsetof(ink_options, context) + sizeof(void *) || given->struct_size > sizeof *taken)
        return "the options did not start from ink_defaults()";
    memcpy(taken, given, given->struct_size);
    double sizes[] = {taken->width, taken->depth, taken->height};
    for (int i = 0; i < COUNT_OF(sizes); i++)
        if (sizes[i] != 0 && !(sizes[i] >= LEAST_SIZE_MM && sizes[i] <= GREATEST_SIZE_MM))
            return "a width, depth or height must lie between 0.01 and 1000000 mm";
    const ink_box *crop = &taken->crop;
    bool whole = crop->x == 0 && crop->y == 0 && crop->width == 0 && crop->height == 0;
    if (!whole && !(crop->x >= 0 && crop->y >= 0 && crop->width >= 1 && crop->height >= 1))
        return "a crop needs a corner within the picture, and a width and height of at least one pixel";
    return taken->page < 0 ? "pages count from 1" : mistake_in_sheet_options(taken);
}

static bool has_drawing(const request *job)
{
    for (int side = 0; side < INK_SIDES && job->views; side++)
        if (job->views[side].path || job->views[side].data)
            return true;
    return job->path || job->contents.data;
}

static ink_status conversion_status(request *job, const ink_options *options)
{
    const char *mistake = take_options(&job->options, options);
    mistake = mistake ? mistake : limits_take(job->result->memory, job->options.limits);
    if (mistake || !has_drawing(job))
        return result_refuse(job->result, INK_BAD_ARGUMENT, mistake ? mistake : "no drawing was given");
    relay_stages(&job->relay, &job->options);
    ink_status status = result_run(job->result, convert, job);
    return ink_result_select(job->result, 0) ? job->result->status : status;
}

static void make_result(arena *memory, void *context)
{
    request *job = context;
    job->result = NEW(memory, ink_result, 1);
    job->result->memory = memory;
}

static ink_result *start(request job, const ink_options *options)
{
    arena *memory = arena_create();
    if (!memory || guard_in_plain_locale(memory, make_result, &job).kind != FAULT_NONE) {
        arena_destroy(memory);
        return NULL;
    }
    job.result->status = conversion_status(&job, options);
    return job.result;
}

ink_result *ink_convert(const void *data, size_t size, const ink_options *options)
{
    return start((request){.contents = {data, size}}, options);
}

ink_result *ink_convert_file(const char *path, const ink_options *options)
{
    return start((request){.path = path}, options);
}

ink_result *ink_convert_views(const ink_source views[INK_SIDES], const ink_options *options)
{
    return start((request){.views = views}, options);
}

void ink_result_free(ink_result *result)
{
    if (result)
        arena_destroy(result->memory);
}

int ink_result_sketch_count(const ink_result *result)
{
    return result && result->selected ? result->sketches.count : 0;
}

bool ink_result_select(ink_result *result, int sketch)
{
    static const ink_status STATUSES[] = {
        [MODEL_OK] = INK_OK, [MODEL_IN_DOUBT] = INK_IN_DOUBT, [MODEL_NO_SOLID] = INK_NO_SOLID};
    if (sketch < 0 || sketch >= ink_result_sketch_count(result))
        return false;
    result->selected = &result->sketches.at[sketch];
    const model *part = &result->selected->part;
    if (part->is_trace)
        result->status = result_refuse(result, result->selected->doubts.count ? INK_IN_DOUBT : INK_OK, "");
    else
        result->status = result_refuse(result, STATUSES[part->status], part->reason ? part->reason : "");
    return true;
}

ink_status ink_result_status(const ink_result *result)
{
    return result ? result->status : INK_NO_MEMORY;
}

const char *ink_result_message(const ink_result *result)
{
    return result ? result->latest.message : "out of memory";
}

const char *ink_result_summary(const ink_result *result)
{
    return result && result->selected ? result->selected->summary : "";
}

int ink_result_doubt_count(const ink_result *result)
{
    return result && result->selected ? result->selected->doubts.count : 0;
}

const char *ink_result_doubt(const ink_result *result, int index)
{
    return index >= 0 && index < ink_result_doubt_count(result) ? result->selected->doubts.at[index] : "";
}

bool ink_result_is_from_views(const ink_result *result)
{
    return result && result->selected && result->selected->part.from_sheet;
}

bool ink_result_has_solid(const ink_result *result)
{
    return result && result->selected && result->selected->part.status != MODEL_NO_SOLID;
}

int ink_result_face_count(const ink_result *result)
{
    return ink_result_has_solid(result) ? result->selected->part.face_count : 0;
}

double ink_result_volume(const ink_result *result)
{
    return ink_result_has_solid(result) ? result->selected->part.volume : 0;
}

void ink_result_size(const ink_result *result, double size[3])
{
    for (int axis = 0; axis < AXES; axis++)
        size[axis] = ink_result_has_solid(result) ? model_extents(&result->selected->part).at[axis] : 0;
}

bool ink_format_is_known(const char *format)
{
    return format && format_for(format);
}

bool ink_format_needs_solid(const char *format)
{
    return ink_format_is_known(format) && format_for(format)->needs_solid;
}

static void export(arena *memory, void *context)
{
    request *job = context;
    if (job->format->needs_tree && ink_result_has_solid(job->result))
        features_find(memory, &job->result->selected->part);
    if (job->format->needs_body)
        model_find_body(memory, &job->result->selected->part);
    bytes out = {.memory = result_new_export(job->result, memory)};
    (job->result->is_dxf_2010 && job->format->write == write_dxf ? write_dxf_2010 : job->format->write)(
        &job->result->selected->part, &out);
    job->contents = (file_contents){(const uint8_t *)out.data, out.size};
    if (job->path)
        file_write(out.memory, job->path, out, job->replace);
}

static ink_status run_export(request *job, const char *format)
{
    ink_result *result = job->result;
    if (!result || !result->selected)
        return ink_result_status(result);
    if (!ink_format_is_known(format))
        return result_refuse(result, INK_BAD_ARGUMENT, "unknown output format");
    job->format = format_for(format);
    if (job->format->needs_solid && !ink_result_has_solid(result))
        return result_refuse(result, INK_NO_SOLID, result->selected->part.reason);
    return result_run(result, export, job);
}

ink_status ink_result_export(ink_result *result, const char *format, const void **data, size_t *size)
{
    request job = {.result = result};
    ink_status status = run_export(&job, format);
    *data = job.contents.data;
    *size = job.contents.size;
    return status;
}

ink_status ink_result_save(ink_result *result, const char *path, bool replace)
{
    return run_export(&(request){.result = result, .path = path, .replace = replace}, path);
}
