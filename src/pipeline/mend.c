#include "src/pipeline/mend.h"

#include "models/result/model_size.h"
#include "recon/constraints/dimensioned.h"
#include "src/pipeline/mend_sweeps.h"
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
static const char CONTRARY_LENGTHS[] =
    "with these lengths the part's circles cannot stay round, or its features run into each other; give fewer";
static const char ONE_ORDER[] = "the lines make no solid in the other depth order";

static bool sizes_are_given(const mending *wanted)
{
    return wanted->lengths.count || v3_length(wanted->extents) > 0;
}

/* Of the edges between the facets of one face, only those along an axis can be drawn, as silhouettes. */
static bool may_be_drawn(const solid *body, const solid_edge *edge)
{
    int patch = body->faces.at[edge->faces[0]].patch;
    vec3 span = v3_sub(body->vertices.at[edge->ends[1]], body->vertices.at[edge->ends[0]]);
    return !patch || patch != body->faces.at[edge->faces[1]].patch || v3_exact_axis(v3_unit(span)) != AXIS_NONE;
}

/* The ends, in the reading's space, of the edge that is drawn along a line. False if there is none. */
static bool find_edge(const reading *read, segment line, vec3 ends[2])
{
    const solid *body = read->sweeps.count ? &read->facets : &read->body;
    double least = INFINITY;
    EACH (solid_edge, edge, body->edges) {
        vec3 from = body->vertices.at[edge->ends[0]], to = body->vertices.at[edge->ends[1]];
        segment seen = {camera_project(&read->view, from), camera_project(&read->view, to)};
        double miss = greater(segment_distance(seen, line.from), segment_distance(seen, line.to));
        double cost = miss - NEARNESS_BONUS * camera_nearness(&read->view, v3_mix(from, to, 0.5));
        if (miss < lesser(NEAR_EDGE, segment_length(line) / 2) && cost < least && may_be_drawn(body, edge)) {
            least = cost;
            ends[0] = from;
            ends[1] = to;
        }
    }
    return isfinite(least);
}

/* The size that each axis is to have: along an edge, or else across the whole part. A length scales the axis that its
 * edge follows, and a slanted one all three. Stated extents overrule both. The `millimetres` of a free axis are 0. */
static void sizes_by_axis(arena *memory, const mending *wanted, const model *part, required_size sizes[AXES])
{
    box3 box = model_drawn_box(part);
    vec3 drawn = v3_sub(box.high, box.low), ends[2] = {{{0}}};
    for (int axis = 0; axis < AXES; axis++)
        sizes[axis] =
            (required_size){axis, box.low.at[axis], box.high.at[axis], .millimetres = wanted->extents.at[axis]};
    EACH (known_length, known, wanted->lengths) {
        if (!find_edge(&part->read, known->line, ends))
            arena_fail(memory, FAULT_INPUT, "mend.lengths[%d]: no edge of the solid runs along this line",
                       (int)(known - wanted->lengths.at));
        int along = v3_exact_axis(v3_unit(v3_sub(ends[1], ends[0])));
        double scale = known->millimetres / v3_distance(ends[0], ends[1]);
        for (int axis = 0; axis < AXES; axis++) {
            double a = ends[0].at[axis], b = ends[1].at[axis];
            if (wanted->extents.at[axis] > 0 || (along != axis && along != AXIS_NONE))
                continue;
            if (scale * drawn.at[axis] > GREATEST_SIZE)
                arena_fail(memory, FAULT_INPUT, "mend.lengths: the part would be larger than 1000000 mm");
            sizes[axis] =
                along == axis
                    ? (required_size){axis, lesser(a, b), greater(a, b), .millimetres = known->millimetres}
                    : (required_size){axis, box.low.at[axis], box.high.at[axis], .millimetres = scale * drawn.at[axis]};
        }
    }
}

/* Where scales differ, the curves of sweeps move their edges' ends, so those are solved for. */
static void take_lengths(arena *memory, const mending *wanted, model *part)
{
    required_size by_axis[AXES];
    sizes_by_axis(memory, wanted, part, by_axis);
    box3 box = model_drawn_box(part);
    required_sizes sizes = {0};
    vec3 scales, extents;
    for (int axis = 0; axis < AXES; axis++) {
        scales.at[axis] = by_axis[axis].millimetres / (by_axis[axis].to - by_axis[axis].from);
        extents.at[axis] = scales.at[axis] * (box.high.at[axis] - box.low.at[axis]);
        if (scales.at[axis] > 0)
            PUSH(memory, sizes, by_axis[axis]);
    }
    const char *problem = !part->read.sweeps.count || sizes.count == 1    ? model_try_size(memory, part, extents)
                          : model_meet_sizes(memory, part, scales, sizes) ? NULL
                                                                          : CONTRARY_LENGTHS;
    if (problem)
        arena_fail(memory, FAULT_INPUT, "%s", problem);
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
    vec3 extents = wanted->lengths.count ? (vec3){{0}} : wanted->extents;
    sketch_finish(
        memory, &part,
        &(ink_options){.width = extents.at[AXIS_X], .depth = extents.at[AXIS_Y], .height = extents.at[AXIS_Z]});
    part.sized_by = part.is_measured ? part.sized_by : NULL;
    DETACH(memory, part.written);
    EACH (sketched_dimension, own, part.written)
        own->outcome = OUTCOME_UNUSED;
    if (has_solid && wanted->lengths.count) {
        take_lengths(memory, wanted, &part);
        credit_lengths(wanted, &part);
    }
    if (has_solid && !sizes_are_given(wanted))
        dimensioned_size(memory, &part);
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
    search find = search_begin(memory, debug, options);
    sketch_terms terms = {.part = &part};
    if (!mending_has_curves(wanted))
        graphs_propose(&find, terms, graphs_build(memory, &part.read.drawn, STROKE_BY_HAND), wanted->part.read.marks);
    if (mending_has_curves(wanted) || !wanted->part.read.marks.count)
        mended_sweeps_propose(&find, terms, wanted);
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
