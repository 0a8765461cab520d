#include "src/pipeline/sheets.h"

#include <string.h>

#include "models/result/sheet_words.h"
#include "src/pipeline/exact_figure.h"
#include "src/pipeline/methods.h"
#include "vision/layout/understand.h"

/* Sheets that lie side by side are this share of the wider one apart. */
static const double SHEET_GAP = 0.15;

static const char NO_VIEWS[] = "the sheet holds no views of a part";
static const char NO_HIDDEN_LINES[] =
    "the views show no hidden lines, so what cannot be seen is as simple as it can be";

typedef struct {
    arena *memory;
    debug_sink *debug;
    const ink_options *options;
    sheet_meaning meaning;
    bool is_scan;
    const model *saved; /* if its views are being solved again */
    const char *note;
    sheet_reading laid;             /* the sheets side by side, without views or doubts */
    homography to_page[VIEW_SIDES]; /* from each sheet to its place there */
} conversion;

const char *sheet_option_given(const ink_options *options)
{
    return options->unit > 0        ? "units"
           : options->scale > 0     ? "scale"
           : options->thickness > 0 ? "thickness"
           : options->angle         ? "angle of projection"
                                    : NULL;
}

static sheet_hints hints_of(const ink_options *options)
{
    static const projection_angle ANGLES[] = {
        [INK_ANGLE_BY_FIT] = ANGLE_UNSTATED, [INK_FIRST_ANGLE] = ANGLE_FIRST, [INK_THIRD_ANGLE] = ANGLE_THIRD};
    return (sheet_hints){options->unit, options->scale, options->thickness, ANGLES[options->angle]};
}

static const char *scale_words(arena *memory, double scale)
{
    return scale < 1 ? arena_printf(memory, "1:%.4g", 1 / scale) : arena_printf(memory, "%.4g:1", scale);
}

static const char *size_words(const conversion *work)
{
    const ink_options *options = work->options;
    if (work->saved)
        return work->saved->sized_by;
    if (work->meaning.sized_by == SIZE_FROM_DIMENSIONS)
        return "from the written dimensions";
    if (work->is_scan)
        return NULL;
    if (options->scale > 0)
        return arena_printf(work->memory, "from the given %sscale of %s", options->unit > 0 ? "units and " : "",
                            scale_words(work->memory, options->scale));
    if (work->meaning.sized_by == SIZE_FROM_SCALE)
        return arena_printf(work->memory, "from %sthe sheet's scale", options->unit > 0 ? "the given units and " : "");
    if (options->unit > 0)
        return "from the given units";
    return work->meaning.sized_by == SIZE_FROM_UNITS ? "from the file's units"
                                                     : "the file states no units, so they are taken as millimetres";
}

/* Files may differ in their units, so a sheet that holds a view goes by that. */
static double millimetres_of(const conversion *work, int index)
{
    if (work->meaning.arrangements.count)
        EACH (ortho_view, view, work->meaning.arrangements.at[0].views)
            if (view->sheet == index)
                return 1 / hypot(view->to_sheet.rows[0][0], view->to_sheet.rows[1][0]);
    return work->meaning.millimetres > 0 ? work->meaning.millimetres : 1;
}

static void lay_out(conversion *work, sheet *const pages[VIEW_SIDES])
{
    double right = 0, last_width = 0;
    for (int index = 0; index < VIEW_SIDES; index++) {
        if (!pages[index])
            continue;
        double scale = millimetres_of(work, index);
        box2 box = sheet_extent(pages[index]);
        double width = scale * (box.high.x - box.low.x);
        vec2 corner = {last_width > 0 ? right + SHEET_GAP * greater(width, last_width) : 0, 0};
        work->to_page[index] =
            sheet_paste(work->memory, &work->laid.page, pages[index], scale, v2_step(corner, box.low, -scale));
        work->laid.page.to_picture =
            homography_after(pages[index]->to_picture, homography_inverse(work->to_page[index]));
        work->is_scan |= pages[index]->is_scan;
        work->note = pages[index]->note ? pages[index]->note : work->note;
        bool on_paper = pages[index]->is_plot && pages[index]->millimetres > 0;
        work->laid.plot_scale = on_paper ? pages[index]->millimetres / scale : 1;
        right = corner.x + width;
        last_width = width;
    }
}

static void take_words(const conversion *work, model *part)
{
    part->number = work->meaning.number;
    part->title = work->meaning.title;
    part->sized_by = size_words(work);
    EACH (const char *, sentence, work->meaning.assumed)
        PUSH(work->memory, part->assumed, *sentence);
    if (work->note)
        PUSH(work->memory, part->assumed, work->note);
}

static model model_without_solid(const conversion *work, view_set views, const char *reason)
{
    model part = {.status = MODEL_NO_SOLID, .reason = reason, .scales = {{1, 1, 1}}};
    model_set_page(&part, homography_scaling(1, 1));
    part.from_sheet = COPY(work->memory, sheet_reading, &work->laid, 1);
    DETACH(work->memory, views.views);
    EACH (ortho_view, view, views.views)
        view->to_sheet = homography_after(work->to_page[view->sheet], view->to_sheet);
    part.from_sheet->views = views;
    take_words(work, &part);
    return part;
}

static void add_doubt(const conversion *work, model *part, doubt_kind kind, const char *message)
{
    PUSH(work->memory, part->from_sheet->doubts, (sheet_doubt){.kind = kind, .message = message, .view = NO_VIEW});
}

/* Edges that lie one behind the other give the same line, which is reported once. */
static void add_residual(arena *memory, model *part, sheet_doubt residual)
{
    EACH (sheet_doubt, known, part->from_sheet->doubts)
        if (strcmp(known->message, residual.message) == 0)
            return;
    PUSH(memory, part->from_sheet->doubts, residual);
}

static void add_doubts(const conversion *work, model *part, const views_answer *answer, const views_solid *found)
{
    arena *memory = work->memory;
    EACH (const char *, sentence, work->meaning.doubts)
        add_doubt(work, part, DOUBT_SHEET, *sentence);
    if (found->views.against_the_sheet)
        add_doubt(work, part, DOUBT_OTHER_ANGLE,
                  arena_printf(memory, "the views fit in %s angle, but the sheet names the other; --angle settles it",
                               found->views.angle == ANGLE_FIRST ? "first" : "third"));
    EACH (view_residual, residual, found->residuals)
        add_residual(memory, part, words_for_residual(memory, &found->views, residual, part->scales));
    if (answer->solids.count > 1)
        add_doubt(work, part, DOUBT_OTHER_SOLID,
                  work->options->solutions > 1
                      ? "another solid fits the views as well"
                      : "another solid fits the views as well; --solutions N writes up to N of them");
    if (answer->disagreement)
        add_doubt(work, part, DOUBT_METHODS_DISAGREE, answer->disagreement);
    if (answer->unchecked)
        PUSH(memory, part->assumed, answer->unchecked);
    if (found->is_transparent)
        add_doubt(work, part, DOUBT_SHEET,
                  "hidden edges seem to be drawn as solid lines, so the views cannot tell the angle of projection");
    if (answer->out_of_budget)
        add_doubt(work, part, DOUBT_OUT_OF_BUDGET,
                  "the search ran out of its budget, so a solid that fits better may exist");
}

static model model_of(const conversion *work, const views_answer *answer, const views_solid *found)
{
    model part = model_without_solid(work, found->views, "the geometry kernel cannot measure the solid");
    if (!model_take_shape(&part, found->shape))
        return part;
    vec3 extents = {{work->options->width, work->options->depth, work->options->height}};
    bool is_unsized = !part.sized_by && !work->options->thickness;
    if ((v3_length(extents) > 0 || is_unsized) && !model_resize(work->memory, &part, extents))
        arena_fail(work->memory, FAULT_INPUT, "the given sizes would stretch the part's curves; give only one size");
    add_doubts(work, &part, answer, found);
    if (found->hidden_assumed)
        PUSH(work->memory, part.assumed, NO_HIDDEN_LINES);
    part.status = part.from_sheet->doubts.count ? MODEL_IN_DOUBT : MODEL_OK;
    part.reason = NULL;
    return part;
}

static model_list convert_views(const conversion *work)
{
    view_sets arrangements = work->meaning.arrangements;
    int wanted = work->options->solutions > 1 ? work->options->solutions : 1;
    debug_views(work->debug, &arrangements.at[0]);
    views_answer answer = methods_solve(work->memory, work->options, arrangements, wanted > 1 ? wanted : 2);
    model_list models = {0};
    for (int i = 0; i < answer.solids.count && i < wanted; i++)
        PUSH(work->memory, models, model_of(work, &answer, &answer.solids.at[i]));
    if (!models.count)
        PUSH(work->memory, models,
             model_without_solid(work, arrangements.at[0], answer.reason ? answer.reason : NO_VIEWS));
    EACH (model, part, models)
        debug_views_solid(work->debug, part);
    return models;
}

static model convert_figure(const conversion *work, double noise)
{
    model part = figure_convert(work->memory, work->debug, work->meaning.pictorial, millimetres_of(work, 0), noise,
                                work->options);
    if (part.status == MODEL_NO_SOLID)
        return model_without_solid(work, (view_set){0},
                                   arena_printf(work->memory,
                                                "the sheet has no orthographic views that line up (a flat plate needs "
                                                "--thickness), and as a pictorial view, %s",
                                                part.reason));
    take_words(work, &part);
    return part;
}

static model_list convert(conversion *work, sheet *const pages[VIEW_SIDES])
{
    lay_out(work, pages);
    debug_sheet(work->debug, "roles", &work->laid.page);
    const sheet_meaning *meaning = &work->meaning;
    if (meaning->arrangements.count && !meaning->refusal)
        return convert_views(work);
    model_list models = {0};
    PUSH(work->memory, models,
         meaning->pictorial.count && work->options->method != INK_METHOD_RULES && !meaning->refusal && !work->is_scan
             ? convert_figure(work, pages[0] ? pages[0]->noise : 0)
             : model_without_solid(work, (view_set){0}, meaning->refusal ? meaning->refusal : NO_VIEWS));
    return models;
}

model_list sheet_convert(arena *memory, debug_sink *debug, sheet *page, const ink_options *options)
{
    debug_sheet(debug, "read", page);
    conversion work = {memory, debug, options, .meaning = sheet_understand(memory, page, hints_of(options))};
    return convert(&work, (sheet *[VIEW_SIDES]){page});
}

model_list sheets_convert(arena *memory, debug_sink *debug, sheet *const pages[VIEW_SIDES], const ink_options *options)
{
    for (int side = 0; side < VIEW_SIDES; side++)
        if (pages[side])
            debug_sheet(debug, "read", pages[side]);
    conversion work = {memory, debug, options, .meaning = sheets_understand(memory, pages, hints_of(options))};
    return convert(&work, pages);
}

model_list sheet_solve_again(arena *memory, debug_sink *debug, const model *saved, const ink_options *options)
{
    const sheet_reading *read = saved->from_sheet;
    conversion work = {memory,
                       debug,
                       options,
                       .meaning = {.number = saved->number, .title = saved->title},
                       .saved = saved,
                       .laid = {.page = read->page, .plot_scale = read->plot_scale},
                       .to_page = {homography_scaling(1, 1)}};
    EACH (const char *, sentence, saved->assumed)
        if (strcmp(*sentence, NO_HIDDEN_LINES) != 0)
            PUSH(memory, work.meaning.assumed, *sentence);
    EACH (sheet_doubt, raised, read->doubts)
        PUSH(memory, work.meaning.doubts, raised->message);
    PUSH(memory, work.meaning.arrangements, read->views);
    return convert_views(&work);
}
