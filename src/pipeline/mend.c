#include "src/pipeline/mend.h"

#include "src/pipeline/readings.h"
#include "src/pipeline/sketch_search.h"
#include "src/pipeline/views_search.h"
#include "vision/graph/build_graph.h"

/* In figure units: a known length belongs to an edge whose picture is this near to both of its ends. */
static const double NEAR_EDGE = 0.05;
/* Of two edges with one picture, the one that is a figure unit nearer to the eye wins by this much. */
static const double NEARNESS_BONUS = 0.01;
/* In millimetres: the JSON's rounding, and the greatest size that the geometry kernel's tolerances allow. */
static const double SAVED_ERROR = 0.004, LEAST_SIZE = 0.01, GREATEST_SIZE = 1e6;

static const char FROM_LENGTH[] = "from the given length";
static const char ONE_ORDER[] = "the lines make no solid in the other depth order";

static bool sizes_are_given(const mending *wanted)
{
    return wanted->lengths.count || v3_length(wanted->extents) > 0;
}

/* The span, in the reading's space, of the edge that is drawn along a line. False if there is none. */
static bool find_edge(const reading *read, segment line, vec3 *span)
{
    double least = INFINITY;
    EACH (solid_edge, edge, read->body.edges) {
        vec3 from = read->body.vertices.at[edge->ends[0]], to = read->body.vertices.at[edge->ends[1]];
        segment seen = {camera_project(&read->view, from), camera_project(&read->view, to)};
        double miss = greater(segment_distance(seen, line.from), segment_distance(seen, line.to));
        double cost = miss - NEARNESS_BONUS * camera_nearness(&read->view, v3_mix(from, to, 0.5));
        if (miss < lesser(NEAR_EDGE, segment_length(line) / 2) && cost < least) {
            least = cost;
            *span = v3_sub(to, from);
        }
    }
    return isfinite(least);
}

/* A length scales the axis that its edge follows, and a slanted one all three. Stated extents overrule both. */
static vec3 extents_from_lengths(arena *memory, const mending *wanted, const reading *read)
{
    box3 box = solid_box(&read->body);
    vec3 drawn = v3_sub(box.high, box.low), extents = {{0}}, span = {{0}};
    EACH (known_length, known, wanted->lengths) {
        if (!find_edge(read, known->line, &span))
            arena_fail(memory, FAULT_INPUT, "mend.lengths[%d]: no edge of the solid runs along this line",
                       (int)(known - wanted->lengths.at));
        int along = v3_exact_axis(v3_unit(span));
        for (int axis = 0; axis < AXES; axis++)
            if (along == axis || along == AXIS_NONE)
                extents.at[axis] = drawn.at[axis] * known->millimetres / v3_length(span);
    }
    for (int axis = 0; axis < AXES; axis++) {
        extents.at[axis] = wanted->extents.at[axis] > 0 ? wanted->extents.at[axis] : extents.at[axis];
        if (extents.at[axis] > GREATEST_SIZE)
            arena_fail(memory, FAULT_INPUT, "mend.lengths: the part would be larger than 1000000 mm");
    }
    return extents;
}

static void credit_lengths(const mending *wanted, model *part)
{
    for (int axis = 0; axis < AXES; axis++)
        part->stated[axis] = wanted->extents.at[axis] > 0;
    part->sized_by = FROM_LENGTH;
}

static model finished(arena *memory, const mending *wanted, model part, const reading *read)
{
    part.read = *read;
    DETACH(memory, part.read.doubts);
    EACH (doubt, raised, wanted->part.read.doubts)
        if (reading_has_solid(read) && (raised->kind != DOUBT_SIZE || !sizes_are_given(wanted)))
            PUSH(memory, part.read.doubts, *raised);
    part.read.has_rival &= wanted->reading < 0;
    bool has_solid = reading_has_solid(read);
    vec3 extents = has_solid ? extents_from_lengths(memory, wanted, read) : (vec3){{0}};
    sketch_finish(
        memory, &part,
        &(ink_options){.width = extents.at[AXIS_X], .depth = extents.at[AXIS_Y], .height = extents.at[AXIS_Z]});
    part.sized_by = part.is_measured ? part.sized_by : NULL;
    if (wanted->lengths.count)
        credit_lengths(wanted, &part);
    if (has_solid && part.is_measured && !sizes_are_given(wanted) && !model_set_true_size(memory, &part, SAVED_ERROR))
        arena_fail(memory, FAULT_INPUT, "the part is too small or too large in the file's units; give a size");
    return part;
}

static void check_choice(arena *memory, const mending *wanted, int count)
{
    if (wanted->reading >= count)
        arena_fail(memory, FAULT_INPUT, "mend.reading: %d is out of range: readings count from 0, and there are %d",
                   wanted->reading, count);
}

static reading_list turned_over(arena *memory, reading_list all)
{
    reading_list others = {0};
    EACH (reading, read, all)
        if (reading_is_from_above(read) != reading_is_from_above(all.at))
            PUSH(memory, others, *read);
    return others;
}

static model_list mend_sketch(arena *memory, debug_sink *debug, const mending *wanted, const ink_options *options)
{
    model part = wanted->part;
    part.read.doubts = (doubt_list){0};
    model_list models = {0};
    drawing_list graphs = graphs_build(memory, &part.read.drawn, STROKE_BY_HAND);
    search find = search_begin(memory, debug, options);
    graphs_propose(&find, (sketch_terms){.part = &part}, graphs, wanted->part.read.marks);
    search_refuse(&find, &part, REFUSAL_CERTAIN, NULL);
    part = search_run(&find).at[0];
    int most = options->solutions;
    reading_list all = {&part.read, 1, 1};
    if (reading_has_solid(&part.read) && (wanted->flip || wanted->reading > 0 || most > 1)) {
        all = readings_beside(memory, &part.read);
        all = wanted->flip ? turned_over(memory, all) : all;
    }
    if (!all.count) {
        part.reason = ONE_ORDER;
        part.read = (reading){part.read.drawn, part.read.neat, part.read.view, .marks = part.read.marks};
        all = (reading_list){&part.read, 1, 1};
    }
    int first = reading_has_solid(all.at) && wanted->reading > 0 ? wanted->reading : 0;
    if (first)
        check_choice(memory, wanted, all.count);
    for (int i = first; i < all.count && i < first + most; i++)
        PUSH(memory, models, finished(memory, wanted, part, &all.at[i]));
    return models;
}

/* A sheet is drawn to one scale, so the last length sets all three axes. */
static void scale_by_length(arena *memory, const mending *wanted, model *part)
{
    const known_length *known = &wanted->lengths.at[wanted->lengths.count - 1];
    double width = model_extents(part).at[AXIS_X] * known->millimetres / segment_length(known->line);
    if (!(width >= LEAST_SIZE && width <= GREATEST_SIZE) || !model_resize(memory, part, (vec3){{width, 0, 0}}))
        arena_fail(memory, FAULT_INPUT, "mend.lengths: the part would be too small or too large");
    credit_lengths(wanted, part);
}

static model_list mend_sheet(arena *memory, debug_sink *debug, const mending *wanted, ink_options options)
{
    int first = wanted->reading > 0 ? wanted->reading : 0;
    model saved = wanted->part;
    const view_set *views = &saved.from_sheet->views;
    bool by_length = wanted->lengths.count && v3_length(wanted->extents) == 0;
    if (!saved.sized_by && (by_length || !views->is_traced || views->dimensions.count))
        saved.sized_by = "as the views are drawn";
    options.width = wanted->extents.at[AXIS_X];
    options.depth = wanted->extents.at[AXIS_Y];
    options.height = wanted->extents.at[AXIS_Z];
    options.solutions += first;
    search find = search_begin(memory, debug, &options);
    views_propose(&find, views_job_begin(&find, USUAL_MISFIT, NULL), sheet_as_saved(memory, &saved, &options), 0,
                  REFUSAL_CERTAIN);
    model_list all = search_run(&find), models = {0};
    if (all.at[0].status == MODEL_NO_SOLID)
        return all;
    check_choice(memory, wanted, all.count);
    for (model *part = all.at + first; part < all.at + all.count; part++) {
        int kept = 0;
        EACH (sheet_doubt, raised, part->from_sheet->doubts)
            if (!(wanted->reading >= 0 && raised->kind == DOUBT_OTHER_SOLID) &&
                !(by_length && raised->kind == DOUBT_SIZE))
                part->from_sheet->doubts.at[kept++] = *raised;
        part->from_sheet->doubts.count = kept;
        part->status = part->status == MODEL_IN_DOUBT && !kept ? MODEL_OK : part->status;
        part->name = saved.name;
        if (by_length && part->status != MODEL_NO_SOLID)
            scale_by_length(memory, wanted, part);
        PUSH(memory, models, *part);
    }
    return models;
}

model_list mend_convert(arena *memory, debug_sink *debug, const mending *wanted, const ink_options *options)
{
    mending sized = *wanted;
    vec3 extents = {{options->width, options->depth, options->height}};
    sized.extents = v3_length(extents) > 0 ? extents : sized.extents;
    ink_options own = *options;
    own.solutions = own.solutions > 1 ? own.solutions : 1;
    return sized.part.from_sheet ? mend_sheet(memory, debug, &sized, own) : mend_sketch(memory, debug, &sized, &own);
}
