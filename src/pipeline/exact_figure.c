#include "src/pipeline/exact_figure.h"

#include <limits.h>

#include "models/result/paint_sheet.h"
#include "src/pipeline/pictures.h"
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

static model read_exactly(arena *memory, debug_sink *debug, const exact_figure *exact, const ink_options *options)
{
    model part = {.status = MODEL_NO_SOLID, .read.score = INFINITY};
    model_set_page(&part, placement_map(measured(exact)));
    if (!exact->is_curved)
        search_graphs(memory, debug, ruled_graphs(memory, exact->lines, exact->noise), &part);
    pictures_finish(memory, &part, options);
    return part;
}

/* Round features, and lines that miss their corners, are what the readers of ink are for. */
static model read_as_ink(arena *memory, debug_sink *debug, const exact_figure *exact, const ink_options *options)
{
    placement where = {v2_step((vec2){PRINT_MARGIN, PRINT_MARGIN}, exact->size, PRINT_DIAGONAL / 2), PRINT_DIAGONAL};
    arena *scratch = arena_child(memory);
    panel on = {canvas_create(scratch, (int)(2 * where.centre.x), (int)(2 * where.centre.y)), 0, where};
    EACH (view_line, line, exact->lines)
        paint_curve(scratch, on, &line->shape, line->hidden ? PATTERN_DASHED : PATTERN_SOLID, PRINT_PEN, (colour){0});
    image picture = image_create(scratch, on.target.width, on.target.height);
    for (size_t i = 0; i < image_area(picture); i++)
        picture.pixels[i] = on.target.pixels[i].green;
    ink_options one = *options;
    one.all = false;
    model part = pictures_convert(memory, debug, picture, &one).at[0];
    arena_destroy(scratch);
    double scale = exact->millimetres / PRINT_DIAGONAL, shift = -scale * PRINT_MARGIN;
    model_set_page(&part,
                   homography_after((homography){{{scale, 0, shift}, {0, scale, shift}, {0, 0, 1}}}, part.to_picture));
    return part;
}

model figure_convert(arena *memory, debug_sink *debug, view_lines lines, double millimetres, double noise,
                     const ink_options *options)
{
    exact_figure exact = figure_of(memory, lines, millimetres, noise);
    model part = read_exactly(memory, debug, &exact, options);
    if (part.status != MODEL_OK) {
        model traced = read_as_ink(memory, debug, &exact, options);
        part = part.status == MODEL_NO_SOLID || traced.status == MODEL_OK ? traced : part;
    }
    vec2 size = v2_scale(exact.size, exact.millimetres);
    part.picture = (image){(int)lesser(ceil(size.x), INT_MAX), (int)lesser(ceil(size.y), INT_MAX), NULL};
    part.is_measured = true;
    if (part.status == MODEL_NO_SOLID || options->width > 0 || options->depth > 0 || options->height > 0)
        return part;
    if (!model_set_true_size(memory, &part, greater(FIT_ERROR, NOISES * exact.noise) * exact.millimetres))
        arena_fail(memory, FAULT_INPUT,
                   "the part is too small or too large in the file's units; try --units or --width");
    PUSH(memory, part.assumed,
         camera_kind(&part.read.view) == VIEW_ISOMETRIC ? "edges along the three axes are drawn at true length"
                                                        : "the least foreshortened axis is drawn at true length");
    return part;
}
