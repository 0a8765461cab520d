#include "src/pipeline/routes.h"

#include "models/base/sets.h"
#include "models/result/words.h"
#include "src/pipeline/exact_figure.h"
#include "src/pipeline/picture_sketches.h"
#include "src/pipeline/views_search.h"
#include "vision/layout/parts.h"
#include "vision/napkin/napkin.h"
#include "vision/primitives/scan.h"
#include "vision/primitives/square.h"

/* Shares of the ink. On a sheet of views much is level or upright, and little runs in any third direction. */
static const double LEAST_SQUARE = 0.33, MOST_THIRD = 0.11;
/* Shares of a drawing in doubt. On a picture, views that no solid fits this well may be something else that happens to
 * line up: if it looks like a sheet, and if it does not. */
static const double TRACED_MISFIT = 0.35, UNLIKELY_MISFIT = 0.15;
/* Freehand views with written sizes are not read as ruled ones too if they leave less than this in doubt. */
static const double SIZED_MISFIT = 0.1;
/* Views are ruled if this share of their figures agree with one scale. */
static const double TO_SCALE_SHARE = 0.55;
/* Without them, views count only if they leave less than this: two parts of a pictorial sketch may pass for views. */
static const double UNSIZED_MISFIT = 0.04;
/* With this share of square ink, a sketch that gives no clean solid may be a napkin. With the second share that is
 * tried early, at this cost: after its first graphs, and before any curved solids are sought. */
static const double LEAST_NAPKIN_SQUARE = 0.2, NAPKIN_SQUARE = 0.4, EARLY_NAPKIN_COST = 0.007;
/* Each guess at a sheet's roles costs this much more than the one before. Only the first may leave more
 * ink unread than this share of its views'. */
static const double GUESS_STEP = 0.1, MOST_UNREAD = 1;

static const char NO_VIEWS[] = "the sheet holds no views of a part";

typedef struct {
    sheet *pages[VIEW_SIDES]; /* as they were read; a single sheet is the first */
    bool is_one_sheet;
    double cost;
    views_job *views;
    const finisher *finish;
    refusal_rank rank; /* if it has views or a title block */
    int guess;         /* the next to try */
    int_list tried;    /* a fingerprint of each understanding */
} sheet_job;

/* A sheet's one figure has given a model, with or without a solid. */
static void finish_figure(void *context, model *part)
{
    const understood_sheet *work = context;
    if (part->status != MODEL_NO_SOLID) {
        sheet_give_words(work, part);
        sheet_give_file_doubts(work, part);
        return;
    }
    *part = sheet_refusal(work, (view_set){0},
                          arena_printf(work->memory,
                                       "the sheet has no orthographic views that line up (a flat plate needs "
                                       "--thickness), and as a pictorial view, %s",
                                       words_for_refusal(work->memory, part)));
}

static void propose_understood(search *find, sheet_job *job, understood_sheet *work, double cost)
{
    const sheet_meaning *meaning = &work->meaning;
    bool is_first = job->tried.count == 1;
    debug_sheet(find->debug, "roles", &work->laid.page);
    if (meaning->arrangements.count && !meaning->refusal) {
        views_propose(find, job->views, work, cost, job->rank);
    } else if (is_first && meaning->pictorial.count && !meaning->refusal && !work->is_scan &&
               find->options->method != INK_METHOD_RULES) {
        figure_lines lines = {meaning->pictorial, sheet_millimetres(work, 0), job->pages[0] ? job->pages[0]->noise : 0};
        figure_propose(find, lines, cost, COPY(find->scratch, finisher, (&(finisher){finish_figure, work, NULL}), 1));
    } else if (is_first) {
        model part = sheet_refusal(work, (view_set){0}, meaning->refusal ? meaning->refusal : NO_VIEWS);
        bool is_telling = job->rank == REFUSAL_CERTAIN || part.number || part.title;
        search_refuse(find, COPY(find->scratch, model, &part, 1), is_telling ? job->rank : REFUSAL_UNLIKELY,
                      job->finish);
    }
}

static void try_guess(search *find, void *context)
{
    sheet_job *job = context;
    arena *memory = find->memory;
    sheet *pages[VIEW_SIDES] = {0};
    for (int side = 0; side < VIEW_SIDES; side++)
        pages[side] = job->pages[side] ? sheet_copy(memory, job->pages[side]) : NULL;
    sheet_hints hints = sheet_hints_of(memory, find->options);
    hints.guess = (sheet_guess)job->guess++;
    double cost = job->cost + GUESS_STEP * hints.guess;
    sheet_meaning meaning =
        job->is_one_sheet ? sheet_understand(memory, pages[0], hints) : sheets_understand(memory, pages, hints);
    sheet_fail_if_not_reread(memory, &meaning);
    int fingerprint = meaning_fingerprint(&meaning);
    if (!list_holds(job->tried, fingerprint) && (!job->tried.count || meaning.unread < MOST_UNREAD)) {
        PUSH(find->scratch, job->tried, fingerprint);
        propose_understood(find, job, sheet_as_understood(memory, pages, meaning, find->options), cost);
    }
    if (job->guess < SHEET_GUESSES && find->options->method == INK_METHOD_CELLS && !meaning.is_assembly)
        search_add(find, (search_task){cost + GUESS_STEP, UNLESS_SETTLED, try_guess, job});
}

static void start_sheets(search *find, sheet_job *job)
{
    for (int side = 0; side < VIEW_SIDES; side++)
        if (job->pages[side])
            debug_sheet(find->debug, "read", job->pages[side]);
    try_guess(find, job);
}

static model_list convert_sheets(arena *memory, debug_sink *debug, sheet_job job, const ink_options *options)
{
    search find = search_begin(memory, debug, options);
    job.views = views_job_begin(&find, USUAL_MISFIT, NULL);
    start_sheets(&find, &job);
    return search_run(&find);
}

static model_list convert_sheet(arena *memory, debug_sink *debug, sheet page, const ink_options *options)
{
    return convert_sheets(memory, debug, (sheet_job){.pages = {&page}, .is_one_sheet = true}, options);
}

/* A sheet that is all explained as one part's is that. Otherwise its groups of views are parts if several give
 * solids. */
static model_list each_part(arena *memory, debug_sink *debug, const sheet *page, model_list whole,
                            const ink_options *options)
{
    if (whole.at[0].status == MODEL_OK || options->rereading_count)
        return whole;
    sheet_list parts = sheet_parts(memory, page, sheet_hints_of(memory, options));
    model_list models = {0};
    int solids = 0;
    EACH (sheet, part, parts) {
        model own = convert_sheet(memory, debug, *part, options).at[0];
        solids += own.status != MODEL_NO_SOLID;
        own.picture = whole.at[0].picture;
        if (page->is_scan && own.from_sheet)
            model_set_page(&own, own.from_sheet->page.to_picture);
        PUSH(memory, models, own);
    }
    return solids > 1 ? models : whole;
}

model_list route_sheet(arena *memory, debug_sink *debug, const sheet *page, const ink_options *options)
{
    model_list models = convert_sheet(memory, debug, *page, options);
    return options->all ? each_part(memory, debug, page, models, options) : models;
}

model_list route_view_sheets(arena *memory, debug_sink *debug, sheet *const pages[VIEW_SIDES],
                             const ink_options *options)
{
    sheet_job job = {0};
    for (int side = 0; side < VIEW_SIDES; side++)
        job.pages[side] = pages[side];
    return convert_sheets(memory, debug, job, options);
}

sheet picture_trace(arena *memory, debug_sink *debug, image picture, const ink_options *options)
{
    if (options->scale > 0)
        arena_fail(memory, FAULT_INPUT,
                   "a picture takes no scale, since its size on paper is not known; give a width, depth or height");
    arena *scratch = arena_child(memory);
    traced_scan traced = scan_trace(memory, scratch, picture, picture_crop(memory, picture, options));
    debug_separation(debug, &traced.scores);
    arena_destroy(scratch);
    return traced.page;
}

typedef struct {
    image picture;
    sheet traced;
    sheet_job sheets;
    finisher finish;
} scan_job;

static void finish_scan(void *context, model *part)
{
    part->picture = ((const scan_job *)context)->picture;
    model_set_page(part, part->from_sheet->page.to_picture);
}

static void try_as_scan(search *find, void *context)
{
    scan_job *job = context;
    if (!job->traced.is_scan)
        job->traced = picture_trace(find->memory, find->debug, job->picture, find->options);
    start_sheets(find, &job->sheets);
}

/* `traced` is empty until the picture has been traced. */
static void propose_scan(search *find, image picture, sheet traced, search_task when, double most_misfit,
                         refusal_rank rank)
{
    scan_job *job = NEW(find->scratch, scan_job, 1);
    *job = (scan_job){.picture = picture, .traced = traced, .finish = {finish_scan, job, NULL}};
    job->sheets = (sheet_job){
        .pages = {&job->traced}, .is_one_sheet = true, .cost = when.cost, .finish = &job->finish, .rank = rank};
    job->sheets.views = views_job_begin(find, most_misfit, &job->finish);
    search_add(find, (search_task){when.cost, when.misfit, try_as_scan, job});
}

static napkin read_napkin(search *find, const inked_picture *source, bool must_be_rough)
{
    const ink_options *options = find->options;
    if (options->scale > 0 || options->method == INK_METHOD_RULES)
        return (napkin){0};
    return napkin_read(find->memory, &source->ink, source->page.to_picture, sheet_hints_of(find->memory, options),
                       must_be_rough);
}

static void propose_napkin(search *find, image picture, const napkin *read, double cost, double most_misfit,
                           refusal_rank rank)
{
    scan_job *job = NEW(find->scratch, scan_job, 1);
    *job = (scan_job){.picture = picture, .traced = read->page, .finish = {finish_scan, job, NULL}};
    job->sheets = (sheet_job){.pages = {&job->traced}, .finish = &job->finish, .rank = rank};
    job->sheets.views = views_job_begin(find, most_misfit, &job->finish);
    PUSH(find->scratch, job->sheets.tried, 0);
    propose_understood(find, &job->sheets,
                       sheet_as_understood(find->memory, job->sheets.pages, read->meaning, find->options), cost);
}

static bool is_to_scale(const search *find, const sheet *traced)
{
    sheet_meaning meaning = sheet_understand(find->scratch, sheet_copy(find->scratch, traced),
                                             sheet_hints_of(find->scratch, find->options));
    return meaning.arrangements.count && meaning.figures_to_scale > FEWEST_DIMENSIONS &&
           meaning.figures_to_scale >= TO_SCALE_SHARE * (meaning.figures_to_scale + meaning.idle.count);
}

/* A sheet may be freehand or ruled, and a neat hand is hard to tell from a rough print. Written sizes speak for the
 * hand's reading, unless the lines are to their scale, so the other is then only a last resort. Without them, the
 * roughness decides. Returns whether there are written sizes, either way. */
static bool propose_sheet(search *find, const inked_picture *source, double most_misfit, refusal_rank rank)
{
    napkin read = read_napkin(find, source, true);
    sheet traced =
        read.is_rough ? (sheet){0} : picture_trace(find->memory, find->debug, source->picture, find->options);
    search_task ruled = {.cost = 0, .misfit = UNLESS_SETTLED};
    if (traced.is_scan && is_to_scale(find, &traced)) {
        propose_scan(find, source->picture, traced, ruled, most_misfit, rank);
        return true;
    }
    read = read.is_neat ? read_napkin(find, source, false) : read;
    bool is_sized = read.is_freehand && read.figures >= FEWEST_DIMENSIONS;
    if (is_sized)
        sheet_fail_if_not_reread(find->memory, &read.meaning);
    bool is_first = is_sized || read.is_rough;
    if ((is_sized || read.is_form_stated) && !read.meaning.not_reread) {
        propose_napkin(find, source->picture, &read, is_first ? 0 : VIEWS_COST_SPAN / 2,
                       is_sized || rank == REFUSAL_CERTAIN ? most_misfit : UNSIZED_MISFIT,
                       is_sized ? rank : REFUSAL_UNLIKELY);
        ruled = (search_task){.cost = is_first * VIEWS_COST_SPAN,
                              .misfit = !is_sized       ? UNLESS_SETTLED
                                        : read.is_rough ? UNLESS_ANY_SOLID
                                                        : SIZED_MISFIT};
    }
    /* A rough outline with its sizes may lack only a thickness. Its holes are then no views of something else. */
    if (!is_sized || !read.is_rough || !read.meaning.refusal)
        propose_scan(find, source->picture, traced, ruled, most_misfit, is_sized ? REFUSAL_UNLIKELY : rank);
    return is_sized;
}

/* Slants, curves and hatching hide that a page holds views. It counts as one only if its sizes leave no doubt of it. */
static void try_as_napkin(search *find, void *context)
{
    const inked_picture *source = context;
    napkin read = read_napkin(find, source, false);
    if (read.is_freehand && read.figures >= FEWEST_DIMENSIONS + !read.has_extents && read.is_form_stated)
        propose_napkin(find, source->picture, &read, 0, UNLIKELY_MISFIT, REFUSAL_UNLIKELY);
}

/* The directions of the lines tell which to try first: a sheet of views, or a pictorial sketch. */
static void propose_picture(search *find, inked_picture *source)
{
    if (sheet_option_given(find->options) || find->options->method == INK_METHOD_RULES) {
        propose_sheet(find, source, USUAL_MISFIT, REFUSAL_CERTAIN);
        return;
    }
    line_directions lines = source->ink.blank ? (line_directions){0} : page_directions(find->scratch, &source->ink);
    if (lines.square >= LEAST_SQUARE && lines.third < MOST_THIRD) {
        if (!propose_sheet(find, source, TRACED_MISFIT, REFUSAL_LIKELY))
            picture_propose_sketch(find, source, (search_task){.cost = 2 * VIEWS_COST_SPAN, .misfit = UNLESS_SETTLED},
                                   NULL);
        return;
    }
    picture_propose_sketch(find, source, (search_task){.cost = 0, .misfit = UNLESS_SETTLED}, NULL);
    if (lines.square >= LEAST_NAPKIN_SQUARE)
        search_add(find, (search_task){lines.square < NAPKIN_SQUARE ? PICTURE_COST_SPAN / 2 : EARLY_NAPKIN_COST,
                                       UNLESS_SETTLED, try_as_napkin, source});
    if (lines.square >= LEAST_NAPKIN_SQUARE)
        propose_scan(find, source->picture, (sheet){0},
                     (search_task){.cost = PICTURE_COST_SPAN, .misfit = UNLESS_ANY_SOLID}, UNLIKELY_MISFIT,
                     REFUSAL_UNLIKELY);
}

model_list route_picture(arena *memory, debug_sink *debug, image picture, const ink_options *options)
{
    arena *page_memory = arena_child(memory);
    inked_picture *source = picture_find_ink(page_memory, debug, picture, options);
    search find = search_begin(memory, debug, options);
    propose_picture(&find, source);
    model_list models = search_run(&find);
    if (options->all && !models.at[0].from_sheet) {
        models = picture_convert_all(memory, debug, source, models.at[0], options);
    } else if (options->all && models.at[0].status != MODEL_OK) {
        sheet page = picture_trace(memory, debug, picture, options);
        models = each_part(memory, debug, &page, models, options);
    }
    arena_destroy(page_memory);
    return models;
}
