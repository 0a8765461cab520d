#include "src/pipeline/pictures.h"

#include "recon/pictorial/cues.h"
#include "recon/verify/check.h"
#include "src/pipeline/sheets.h"
#include "src/pipeline/sketch_search.h"
#include "src/pipeline/written_size.h"
#include "vision/primitives/scan.h"
#include "vision/primitives/square.h"

/* With `all`, at most this many clusters are read. One with less than this share of the largest's area is a note. */
enum { MOST_SKETCHES = 24 };
static const double LEAST_SKETCH_SHARE = 0.03;
/* Without it, this many are read until one gives a solid, if they have this share: the largest may be writing. */
enum { MOST_STAND_INS = 3 };
static const double STAND_IN_SHARE = 0.15;

/* Shares of the ink. On a sheet of views much is level or upright, and little runs in any third direction. */
static const double LEAST_SQUARE = 0.33, MOST_THIRD = 0.11;
static const double MOST_DOUBTS_SHARE = 0.25; /* of the views' lines */

static const char BLANK[] = "the page is blank, or its lines are too faint; scan it darker, or draw with a pen";

typedef struct {
    arena *memory;
    const ink_options *options;
    debug_sink *debug;
    image picture;
    flat_page page;
    page_ink ink;
} conversion;

static placement placement_in(box2 on_page)
{
    return (placement){v2_mix(on_page.low, on_page.high, 0.5), v2_distance(on_page.low, on_page.high)};
}

static model empty_model(const conversion *work, box2 on_page)
{
    model part = {.status = MODEL_NO_SOLID, .picture = work->picture, .read.score = INFINITY};
    model_set_page(&part, homography_after(work->page.to_picture, placement_map(placement_in(on_page))));
    return part;
}

void pictures_finish(arena *memory, model *part, const ink_options *options)
{
    part->found = cues_find(memory, &part->read);
    if (!reading_has_solid(&part->read))
        return;
    reading_add_last_doubts(memory, &part->read);
    part->status = part->read.doubts.count ? MODEL_IN_DOUBT : MODEL_OK;
    part->reason = NULL;
    part->has_view = true;
    if (!model_set_size(memory, part, (vec3){{options->width, options->depth, options->height}}))
        arena_fail(memory, FAULT_INPUT,
                   "at the given sizes the part's features run into each other; give only one size");
}

static void take_written_size(const conversion *work, box2 on_page, model *part)
{
    const ink_options *options = work->options;
    if (part->status == MODEL_NO_SOLID || options->width > 0 || options->depth > 0 || options->height > 0)
        return;
    const char *note = NULL;
    sketched_dimensions written =
        written_dimensions(work->memory, &work->ink, placement_in(on_page), &part->read.drawn, &note);
    if (note)
        PUSH(work->memory, part->assumed, note);
    model sized = *part;
    if (dimensioned_size(work->memory, &sized, written))
        *part = sized;
}

static model convert_sketch(conversion *work, vec2_list place, bool briefly)
{
    model part = empty_model(work, box2_around(place.at, place.count));
    search_solid(work->memory, work->debug, &work->ink, place, briefly, &part);
    pictures_finish(work->memory, &part, work->options);
    take_written_size(work, box2_around(place.at, place.count), &part);
    return part;
}

/* A cluster with no solid counts as a sketch if its lines run in three directions; otherwise it is writing. */
static model_list convert_sketches(conversion *work, figure_places places)
{
    bool all = work->options->all;
    double least_area = polygon_area(places.at[0]) * (all ? LEAST_SKETCH_SHARE : STAND_IN_SHARE);
    model_list models = {0};
    model largest = convert_sketch(work, places.at[0], false);
    for (int i = 0;
         i < places.count && i < (all ? MOST_SKETCHES : MOST_STAND_INS) && polygon_area(places.at[i]) >= least_area;
         i++) {
        model part = i ? convert_sketch(work, places.at[i], !all) : largest;
        if (part.status != MODEL_NO_SOLID || part.looks_like_a_sketch)
            PUSH(work->memory, models, part);
        if (models.count && !all)
            break;
    }
    if (!models.count)
        PUSH(work->memory, models, largest);
    return models;
}

static box2 crop_of(arena *memory, const ink_options *options, image picture)
{
    const ink_box *crop = &options->crop;
    if (crop->width > 0 && (crop->x >= picture.width || crop->y >= picture.height))
        arena_fail(memory, FAULT_INPUT, "the crop lies outside the picture, which is %d by %d pixels", picture.width,
                   picture.height);
    return (box2){{crop->x, crop->y},
                  {lesser(crop->x + crop->width, picture.width), lesser(crop->y + crop->height, picture.height)}};
}

static model_list convert_as_sketches(conversion *work, arena *scratch)
{
    figure_places places = figures_find(scratch, &work->ink);
    model_list models = places.count ? convert_sketches(work, places) : (model_list){0};
    if (!models.count) {
        PUSH(work->memory, models,
             empty_model(work, (box2){{0, 0}, {work->page.pixels.width, work->page.pixels.height}}));
        models.at[0].reason = BLANK;
    }
    return models;
}

sheet pictures_trace(arena *memory, debug_sink *debug, image picture, const ink_options *options)
{
    if (options->scale > 0)
        arena_fail(memory, FAULT_INPUT,
                   "a picture takes no scale, since its size on paper is not known; give a width, depth or height");
    arena *scratch = arena_child(memory);
    traced_scan traced = scan_trace(memory, scratch, picture, crop_of(memory, options, picture));
    debug_mask(debug, "ink", traced.mask);
    arena_destroy(scratch);
    return traced.page;
}

static model_list convert_as_sheet(const conversion *work)
{
    sheet page = pictures_trace(work->memory, work->debug, work->picture, work->options);
    model_list models = sheet_convert(work->memory, work->debug, &page, work->options);
    EACH (model, part, models) {
        part->picture = work->picture;
        model_set_page(part, part->from_sheet->page.to_picture);
    }
    return models;
}

/* Views that no solid fits well may be something else that happens to line up. */
static bool shows_views(const model *part, bool is_likely)
{
    const sheet_reading *read = part->from_sheet;
    int lines = 0;
    if (!read || !read->views.views.count)
        return false;
    EACH (ortho_view, view, read->views.views)
        lines += view->lines.count;
    return is_likely || (part->status != MODEL_NO_SOLID && read->doubts.count <= MOST_DOUBTS_SHARE * lines);
}

/* The directions of the lines tell which to try first: a sheet of views, or a pictorial sketch. */
static model_list convert_page(conversion *work, arena *scratch)
{
    if (sheet_option_given(work->options) || work->options->method == INK_METHOD_RULES)
        return convert_as_sheet(work);
    line_directions lines = work->ink.blank ? (line_directions){0} : page_directions(scratch, &work->ink);
    bool may_be_sheet = lines.square >= LEAST_SQUARE, is_likely = may_be_sheet && lines.third < MOST_THIRD;
    model_list views = is_likely ? convert_as_sheet(work) : (model_list){0};
    if (views.count && shows_views(views.at, true) && views.at[0].status != MODEL_NO_SOLID)
        return views;
    model_list sketches = convert_as_sketches(work, scratch);
    if (sketches.at[0].status != MODEL_NO_SOLID || !may_be_sheet)
        return sketches;
    views = views.count ? views : convert_as_sheet(work);
    bool is_sheet = shows_views(views.at, is_likely) || (is_likely && (views.at[0].number || views.at[0].title));
    return is_sheet ? views : sketches;
}

model_list pictures_convert(arena *memory, debug_sink *debug, image picture, const ink_options *options)
{
    conversion work = {.memory = memory, .options = options, .debug = debug, .picture = picture};
    debug_picture(debug, "decode", picture);
    arena *scratch = arena_child(memory);
    work.page = page_flatten(scratch, work.picture, crop_of(memory, options, work.picture));
    debug_picture(debug, "page", work.page.pixels);
    work.ink = paper_remove(scratch, &work.page);
    debug_paper(debug, &work.ink);
    model_list models = convert_page(&work, scratch);
    arena_destroy(scratch);
    return models;
}
