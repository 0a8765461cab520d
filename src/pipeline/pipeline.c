#include "src/pipeline/pipeline.h"

#include "models/formats/json/json_open.h"
#include "src/pipeline/mend.h"
#include "src/pipeline/routes.h"
#include "src/pipeline/sheet_model.h"
#include "src/pipeline/trace.h"
#include "src/unwrap/unwrap.h"
#include "vision/decode/vector.h"
#include "vision/opencv/cv.h"

/* With `all`, at most this many of a file's pages are read. Without it, this many are until one gives a solid. */
enum { MOST_PAGES = 24, MOST_STAND_INS = 3 };

file_contents source_within(arena *memory, ink_source source, limit_picker *limit_for)
{
    if (!source.path) {
        limit_check(memory, limit_for(source.data, source.size), (double)source.size, "the file is");
        return (file_contents){source.data, source.size};
    }
    bytes file = file_read_within(memory, source.path, limit_for);
    return (file_contents){(const uint8_t *)file.data, file.size};
}

static file_contents source_contents(arena *memory, ink_source source, const char **omission)
{
    return unwrap(memory, source_within(memory, source, limit_for_drawing), omission);
}

int source_page_count(arena *memory, ink_source source)
{
    return decode_separate_pages(memory, unwrap_packing(memory, source_within(memory, source, limit_for_drawing)));
}

static void refuse_sheet_options(arena *memory, const ink_options *options, const char *input)
{
    const char *given = sheet_option_given(options);
    if (given)
        arena_fail(memory, FAULT_INPUT, "%s takes no %s; that option is for sheets of views", input, given);
}

static model_list open_saved(arena *memory, file_contents file, const ink_options *options)
{
    const mending *mended;
    model saved = open_saved_model(memory, file.data, file.size, &mended);
    if (!mended && size_is_given(options))
        arena_fail(memory, FAULT_INPUT,
                   "a saved model has its size already, so it takes no width, depth or height; change its parameters "
                   "with --set, which --tree lists");
    if (options->crop.width > 0)
        arena_fail(memory, FAULT_INPUT, "a saved model has no picture to crop");
    refuse_sheet_options(memory, options, "a saved model");
    if (mended && options->trace)
        arena_fail(memory, FAULT_INPUT, "a model with changes to solve cannot be traced; convert it first");
    if (mended) {
        debug_sink debug = debug_start(memory, options);
        return mend_convert(memory, &debug, mended, options);
    }
    model_list models = {0};
    PUSH(memory, models, options->trace ? trace_saved(&saved) : saved);
    return models;
}

static void refuse_crop(arena *memory, const ink_options *options)
{
    if (options->crop.width > 0)
        arena_fail(memory, FAULT_INPUT, "a vector file has no pixels to crop");
}

/* Pages that give no solid are left out, unless none does. There are no models if the first page is a scan. */
static model_list convert_pages(arena *memory, debug_sink *debug, file_contents file, const ink_options *options)
{
    model_list models = {0}, first = {0};
    if (options->page && vector_format_of(file.data, file.size) == VECTOR_PDF) {
        sheet page;
        return decode_sheet(memory, file, options->page - 1, &page) ? route_sheet(memory, debug, &page, options)
                                                                    : models;
    }
    for (int index = 0, count = 1; index < count && index < (options->all ? MOST_PAGES : MOST_STAND_INS); index++) {
        sheet page;
        model_list own =
            decode_sheet(memory, file, index, &page) ? route_sheet(memory, debug, &page, options) : (model_list){0};
        first = index ? first : own;
        EACH (model, part, own)
            if (part->status != MODEL_NO_SOLID)
                PUSH(memory, models, *part);
        if (!first.count || (models.count && !options->all))
            break;
        count = index ? count : decode_page_count(memory, file);
    }
    return models.count ? models : first;
}

static model_list with_omission(arena *memory, model_list models, const char *omission)
{
    for (int i = 0; i < models.count && omission; i++)
        model_doubt_file(memory, &models.at[i], DOUBT_UNREAD_CONTENT, omission);
    return models;
}

static model_list convert_picture(arena *memory, debug_sink *debug, file_contents file, const ink_options *options)
{
    cv_expect();
    const char *omission = NULL;
    image picture = decode_as_picture(memory, file, options->page ? options->page - 1 : 0, &omission);
    kernel_expect();
    return with_omission(memory, route_picture(memory, debug, picture, options), omission);
}

static bool has_unread_picture(const model *part)
{
    EACH (sheet_omission, omitted, part->from_sheet->page.omissions)
        if (omitted->kind == OMITTED_PICTURE)
            return true;
    return false;
}

/* A sketch that was drawn with a stylus, or traced, is a vector file too, but only its ink makes sense. So is a scan
 * with marks on it. */
static model_list convert_vectors(arena *memory, debug_sink *debug, file_contents file, const ink_options *options)
{
    if (options->crop.width > 0 && !decode_has_picture(memory, file))
        refuse_crop(memory, options);
    model_list models = options->crop.width > 0 ? (model_list){0} : convert_pages(memory, debug, file, options);
    if (!models.count)
        return convert_picture(memory, debug, file, options);
    const model *first = models.at;
    if (first->status != MODEL_NO_SOLID)
        return models;
    bool may_be_sketch = vector_format_of(file.data, file.size) == VECTOR_PDF &&
                         !first->from_sheet->views.views.count && !sheet_option_given(options);
    if (!may_be_sketch && !(has_unread_picture(first) && options->scale == 0 && decode_has_picture(memory, file)))
        return models;
    model_list sketches = convert_picture(memory, debug, file, options);
    return sketches.at[0].status == MODEL_NO_SOLID ? models : sketches;
}

/* A vector file that is little but a picture is a scan. */
static model_list trace_file(arena *memory, debug_sink *debug, file_contents file, const ink_options *options)
{
    int index = options->page ? options->page - 1 : 0;
    const char *omission = NULL;
    model_list models = {0};
    sheet page;
    bool is_vector = vector_format_of(file.data, file.size) != VECTOR_NONE;
    if (is_vector && !decode_has_picture(memory, file))
        refuse_crop(memory, options);
    if (is_vector && options->crop.width == 0 && decode_sheet(memory, file, index, &page)) {
        PUSH(memory, models, trace_sheet(memory, debug, &page, options));
        return models;
    }
    cv_expect();
    PUSH(memory, models, trace_picture(memory, debug, decode_as_picture(memory, file, index, &omission), options));
    return with_omission(memory, models, omission);
}

model_list pipeline_convert(arena *memory, file_contents file, const ink_options *options)
{
    int pages = decode_separate_pages(memory, file);
    if (options->page > pages)
        arena_fail(memory, FAULT_INPUT, "there is no page %d; the file has %d", options->page, pages);
    vector_format format = vector_format_of(file.data, file.size);
    if (format == VECTOR_NONE && is_saved_model(file.data, file.size))
        return open_saved(memory, file, options);
    debug_sink debug = debug_start(memory, options);
    if (options->trace)
        return trace_file(memory, &debug, file, options);
    if (format != VECTOR_NONE && format != VECTOR_PDF)
        kernel_expect();
    return (format == VECTOR_NONE ? convert_picture : convert_vectors)(memory, &debug, file, options);
}

model_list pipeline_convert_source(arena *memory, arena *file_memory, ink_source source, const ink_options *options)
{
    const char *omission = NULL;
    file_contents file = source_contents(file_memory, source, &omission);
    return with_omission(memory, pipeline_convert(memory, file, options), omission);
}

typedef struct {
    ink_source source;
    debug_sink *debug;
    const ink_options *options;
    sheet page;
} view_file;

static void read_view_file(arena *memory, void *context)
{
    view_file *view = context;
    arena *file_memory = arena_child(memory);
    const char *omission = NULL;
    file_contents file = source_contents(file_memory, view->source, &omission);
    if (!decode_sheet(memory, file, 0, &view->page))
        view->page =
            picture_trace(memory, view->debug, decode_as_picture(file_memory, file, 0, &omission), view->options);
    if (omission)
        PUSH(memory, view->page.omissions, (sheet_omission){omission, box2_empty(), OMITTED_CONTENT});
    arena_destroy(file_memory);
}

model_list pipeline_convert_views(arena *memory, const ink_source views[INK_SIDES], const ink_options *options)
{
    static const view_side SIDES[INK_SIDES] = {
        [INK_FRONT] = SEEN_FRONT,   [INK_BACK] = SEEN_BACK,   [INK_TOP] = SEEN_TOP,
        [INK_BOTTOM] = SEEN_BOTTOM, [INK_RIGHT] = SEEN_RIGHT, [INK_LEFT] = SEEN_LEFT};
    refuse_crop(memory, options);
    if (options->trace)
        arena_fail(memory, FAULT_INPUT, "views in files of their own are traced one by one");
    debug_sink debug = debug_start(memory, options);
    view_file files[INK_SIDES] = {0};
    sheet *pages[VIEW_SIDES] = {0};
    for (int i = 0; i < INK_SIDES; i++) {
        if (!views[i].path && !views[i].data)
            continue;
        files[i] = (view_file){.source = views[i], .debug = &debug, .options = options};
        fault trouble = arena_guard(memory, read_view_file, &files[i]);
        if (trouble.kind != FAULT_NONE)
            arena_fail(memory, trouble.kind, "the %s view: %s", view_side_name(SIDES[i]), trouble.message);
        pages[SIDES[i]] = &files[i].page;
    }
    return route_view_sheets(memory, &debug, pages, options);
}
