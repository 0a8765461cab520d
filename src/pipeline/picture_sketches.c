#include "src/pipeline/picture_sketches.h"

#include "models/geometry/boxes.h"
#include "recon/constraints/dimensioned.h"
#include "src/pipeline/sheet_model.h"
#include "src/pipeline/sketch_search.h"
#include "src/pipeline/written_size.h"

/* With `all`, at most this many clusters are read. One with less than this share of the largest's area is a note. */
enum { MOST_SKETCHES = 24 };
static const double LEAST_SKETCH_SHARE = 0.03;
/* Without it, this many are read until one gives a solid, if they have this share: the largest may be writing. */
enum { MOST_STAND_INS = 3 };
static const double STAND_IN_SHARE = 0.15;

static const char BLANK[] = "the page is blank, or its lines are too faint; scan it darker, or draw with a pen";

typedef struct {
    arena *memory;
    const ink_options *options;
    inked_picture *source;
    int index; /* among its places */
    double cost;
    traced_figure traced;
    model part;
    finisher finish;
} cluster;

box2 picture_crop(arena *memory, image picture, const ink_options *options)
{
    const ink_box *crop = &options->crop;
    if (crop->width > 0 && (crop->x >= picture.width || crop->y >= picture.height))
        arena_fail(memory, FAULT_INPUT, "the crop lies outside the picture, which is %d by %d pixels", picture.width,
                   picture.height);
    return (box2){{crop->x, crop->y},
                  {lesser(crop->x + crop->width, picture.width), lesser(crop->y + crop->height, picture.height)}};
}

inked_picture *picture_find_ink(arena *memory, debug_sink *debug, image picture, const ink_options *options)
{
    inked_picture *source = NEW(memory, inked_picture, 1);
    source->memory = memory;
    source->picture = picture;
    debug_picture(debug, "decode", picture);
    source->page = page_flatten(memory, picture, picture_crop(memory, picture, options));
    debug_picture(debug, "page", source->page.pixels);
    source->ink = paper_remove(memory, &source->page);
    debug_paper(debug, &source->ink);
    return source;
}

static placement placement_of(const inked_picture *source, int index)
{
    box2 box = index < source->places.count ? box2_around(source->places.at[index].at, source->places.at[index].count)
                                            : (box2){{0, 0}, {source->page.pixels.width, source->page.pixels.height}};
    return (placement){box_centre(box), box_diagonal(box)};
}

static bool is_as_large(const inked_picture *source, int index, double share)
{
    return index < source->places.count &&
           polygon_area(source->places.at[index]) >= share * polygon_area(source->places.at[0]);
}

static void take_written_size(const cluster *own, model *part)
{
    const ink_options *options = own->options;
    const inked_picture *source = own->source;
    if (part->status == MODEL_NO_SOLID || size_is_given(options) || source->has_known_size)
        return;
    read_written_sizes(own->memory, &source->ink, &own->traced, placement_of(source, own->index), part);
    dimensioned_size(own->memory, part);
}

static void finish_cluster(void *context, model *part)
{
    const cluster *own = context;
    if (own->source->places.count)
        sketch_finish(own->memory, part, own->options);
    take_written_size(own, part);
}

static cluster *cluster_at(search *find, inked_picture *source, int index, double cost, const finisher *finish)
{
    cluster *own = NEW(find->scratch, cluster, 1);
    *own = (cluster){find->memory, find->options, source, index, cost, .finish = {finish_cluster, own, finish}};
    own->part = (model){.status = MODEL_NO_SOLID, .picture = source->picture, .read.score = INFINITY};
    return own;
}

static void read_cluster(search *find, void *context);

/* A cluster with no solid counts as a sketch if its lines run in three directions; otherwise it is writing. */
static void close_cluster(search *find, void *context)
{
    const cluster *own = context;
    bool is_sketch = own->part.looks_like_a_sketch;
    search_refuse(find, &own->part, is_sketch ? REFUSAL_POSSIBLE : REFUSAL_LAST_RESORT, &own->finish);
    int next = own->index + 1;
    if (!is_sketch && !find->options->all && next < MOST_STAND_INS && is_as_large(own->source, next, STAND_IN_SHARE))
        read_cluster(find, cluster_at(find, own->source, next, own->cost + 2 * SKETCH_COST_SPAN, own->finish.next));
}

static void read_cluster(search *find, void *context)
{
    cluster *own = context;
    inked_picture *source = own->source;
    if (!source->places.count)
        source->places = figures_find(source->memory, &source->ink);
    model_set_page(&own->part,
                   homography_after(source->page.to_picture, placement_map(placement_of(source, own->index))));
    if (source->places.count)
        own->traced = sketch_propose(find, (sketch_terms){&own->part, own->cost, &own->finish}, &source->ink,
                                     source->places.at[own->index], own->index > 0 && !find->options->all);
    else
        own->part.reason = BLANK;
    search_add(find, (search_task){own->cost + SKETCH_COST_SPAN, UNLESS_ANY_SOLID, close_cluster, own});
}

void picture_propose_sketch(search *find, inked_picture *source, search_task when, const finisher *finish)
{
    search_add(find,
               (search_task){when.cost, when.misfit, read_cluster, cluster_at(find, source, 0, when.cost, finish)});
}

model_list picture_convert_all(arena *memory, debug_sink *debug, inked_picture *source, model largest,
                               const ink_options *options)
{
    model_list models = {0};
    for (int i = 0; i < MOST_SKETCHES && is_as_large(source, i, LEAST_SKETCH_SHARE); i++) {
        model part = largest;
        if (i) {
            search find = search_begin(memory, debug, options);
            read_cluster(&find, cluster_at(&find, source, i, 0, NULL));
            part = search_run(&find).at[0];
        }
        if (part.status != MODEL_NO_SOLID || part.looks_like_a_sketch)
            PUSH(memory, models, part);
    }
    if (!models.count)
        PUSH(memory, models, largest);
    return models;
}
