#include "src/pipeline/exact_figure.h"

#include <limits.h>

#include "models/result/model_size.h"
#include "models/result/paint_sheet.h"
#include "src/pipeline/picture_sketches.h"
#include "src/pipeline/sheet_model.h"
#include "src/pipeline/sketch_search.h"
#include "vision/graph/exact_graph.h"

/* A figure that is printed to be traced has this diagonal, margin and pen, in pixels. */
static const double PRINT_DIAGONAL = 1800, PRINT_MARGIN = 120, PRINT_PEN = 3;
/* A fitted coordinate may be out by this many figure units, or by this many times the file's noise. */
static const double FIT_ERROR = 2e-6, NOISES = 3;

typedef struct {
    view_lines lines;   /* in figure units */
    vec2 size;          /* of their box, likewise */
    double millimetres; /* to a figure unit */
    double noise;
    bool is_curved;
} exact_figure;

static exact_figure figure_of(arena *memory, view_lines lines, double millimetres, double noise)
{
    box2 box = box2_empty();
    EACH (view_line, line, lines)
        box2_include_box(&box, curve_box(&line->shape));
    double diagonal = v2_distance(box.low, box.high) > 0 ? v2_distance(box.low, box.high) : 1;
    vec2 centre = v2_scale(v2_mix(box.low, box.high, 0.5), 1 / diagonal);
    homography map = {{{1 / diagonal, 0, -centre.x}, {0, 1 / diagonal, -centre.y}, {0, 0, 1}}};
    exact_figure exact = {.size = v2_scale(v2_sub(box.high, box.low), 1 / diagonal),
                          .millimetres = millimetres * diagonal,
                          .noise = noise / diagonal};
    EACH (view_line, line, lines) {
        PUSH(memory, exact.lines, (view_line){curve_mapped(memory, &line->shape, map), line->hidden});
        exact.is_curved |= line->shape.kind != FLAT_LINE;
    }
    return exact;
}

static placement measured(const exact_figure *exact)
{
    return (placement){v2_scale(exact->size, exact->millimetres / 2), exact->millimetres};
}

typedef struct {
    arena *memory;
    const ink_options *options;
    exact_figure exact;
    double cost;
    model part;
    finisher of_graphs, of_print, of_either;
} figure_job;

static void finish_graphs(void *context, model *part)
{
    const figure_job *job = context;
    sketch_finish(job->memory, part, job->options);
}

static void finish_print(void *context, model *part)
{
    const figure_job *job = context;
    double scale = job->exact.millimetres / PRINT_DIAGONAL, shift = -scale * PRINT_MARGIN;
    model_set_page(part,
                   homography_after((homography){{{scale, 0, shift}, {0, scale, shift}, {0, 0, 1}}}, part->to_picture));
}

static void give_true_size(void *context, model *part)
{
    const figure_job *job = context;
    const exact_figure *exact = &job->exact;
    const ink_options *options = job->options;
    vec2 size = v2_scale(exact->size, exact->millimetres);
    part->picture = (image){(int)lesser(ceil(size.x), INT_MAX), (int)lesser(ceil(size.y), INT_MAX), NULL};
    part->is_measured = true;
    if (part->status == MODEL_NO_SOLID || size_is_given(options))
        return;
    if (!model_set_true_size(job->memory, part, greater(FIT_ERROR, NOISES * exact->noise) * exact->millimetres))
        arena_fail(job->memory, FAULT_INPUT,
                   "the part is too small or too large in the file's units; try --units or --width");
    PUSH(job->memory, part->assumed,
         reading_is_isometric(&part->read) ? "edges along the three axes are drawn at true length"
                                           : "the least foreshortened axis is drawn at true length");
}

/* Round features, and lines that miss their corners, are what the readers of ink are for. */
static void print_figure(search *find, void *context)
{
    figure_job *job = context;
    arena *scratch = find->scratch;
    placement where = {v2_step((vec2){PRINT_MARGIN, PRINT_MARGIN}, job->exact.size, PRINT_DIAGONAL / 2),
                       PRINT_DIAGONAL};
    panel on = {canvas_create(scratch, (int)(2 * where.centre.x), (int)(2 * where.centre.y)), 0, where};
    EACH (view_line, line, job->exact.lines)
        paint_curve(scratch, on, &line->shape, line->hidden ? PATTERN_DASHED : PATTERN_SOLID, PRINT_PEN, (colour){0});
    image picture = image_create(scratch, on.target.width, on.target.height);
    for (size_t i = 0; i < image_area(picture); i++)
        picture.pixels[i] = on.target.pixels[i].green;
    inked_picture *print = picture_find_ink(scratch, find->debug, picture, job->options);
    print->has_known_size = true;
    picture_propose_sketch(find, print, (search_task){.cost = job->cost + SKETCH_COST_SPAN, .misfit = UNLESS_SETTLED},
                           &job->of_print);
}

void figure_propose(search *find, figure_lines given, double cost, const finisher *finish)
{
    figure_job *job = NEW(find->scratch, figure_job, 1);
    *job = (figure_job){find->memory,
                        find->options,
                        figure_of(find->memory, given.lines, given.millimetres, given.noise),
                        cost,
                        {.status = MODEL_NO_SOLID, .read.score = INFINITY},
                        {finish_graphs, job, &job->of_either},
                        {finish_print, job, &job->of_either},
                        {give_true_size, job, finish}};
    model_set_page(&job->part, placement_map(measured(&job->exact)));
    if (!job->exact.is_curved)
        graphs_propose(find, (sketch_terms){&job->part, cost, &job->of_graphs},
                       ruled_graphs(find->memory, job->exact.lines, job->exact.noise), (round_marks){0});
    search_add(find, (search_task){cost + SKETCH_COST_SPAN, UNLESS_SETTLED, print_figure, job});
}
