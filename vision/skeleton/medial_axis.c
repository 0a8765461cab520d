#include "vision/skeleton/medial_axis.h"

#include "vision/skeleton/centre.h"

/* In pen widths: the diagonal of the largest dot, how far from its neighbour a dot may be, and the widest line. */
static const double LARGEST_DOT = 2.3, DOT_REACH = 4, WIDEST_LINE = 3.5;
/* A dot takes its direction from another dot, best one in a row of them, unless other ink is this many times nearer. */
static const double DOT_FAVOUR = 2.5;
enum { WEIGHINGS = 9 };

static box2 *find_dots(arena *memory, const sheet_ink *ink, outline_list outlines, medial_axis *middle)
{
    LIST(box2) boxes = {0};
    EACH (vec2_list, loop, outlines) {
        box2 box = box2_around(loop->at, loop->count);
        box = (box2){{box.low.x, -box.high.y}, {box.high.x, -box.low.y}};
        vec2 at = box_centre(box);
        double width = lesser(box_extent(box, AXIS_X), box_extent(box, AXIS_Y));
        if (box_diagonal(box) > LARGEST_DOT * ink->pen || !is_inked(ink, at))
            continue;
        PUSH(memory, middle->points,
             (medial_point){.at = at, .width = width, .weight = width * darkness_at(ink, at), .is_dot = true});
        PUSH(memory, boxes, box);
    }
    return boxes.at;
}

static double weight_across(const sheet_ink *ink, const centre_point *point)
{
    double span = point->width + ink->pixel, sum = 0;
    for (int i = 0; i < WEIGHINGS; i++)
        sum += darkness_at(ink, v2_step(point->at, v2_left(point->along), ((i + 0.5) / WEIGHINGS - 0.5) * span));
    return sum * span / WEIGHINGS;
}

static void add_runs(arena *memory, const sheet_ink *ink, const centre_lines *centres, const box_index *dots,
                     medial_axis *middle)
{
    int_list near = {0};
    EACH (centre_run, given, centres->runs) {
        int_list run = {0};
        EACH (centre_point, point, *given) {
            box_index_find(memory, dots, box_at(point->at), 0, &near);
            if (near.count || point->width > WIDEST_LINE * ink->pen)
                continue;
            PUSH(memory, run, middle->points.count);
            PUSH(memory, middle->points,
                 (medial_point){point->at, point->along, point->width, weight_across(ink, point), false, false});
        }
        if (run.count)
            PUSH(memory, middle->runs, run);
    }
}

static int dots_in_line(const medial_axis *middle, int_list near, ray line, double pen)
{
    int count = 0;
    EACH (int, index, near)
        count += middle->points.at[*index].is_dot && fabs(ray_offset(line, middle->points.at[*index].at)) < pen / 3;
    return count;
}

/* A dot with no neighbour is a speck. */
static void direct_dot(arena *memory, medial_axis *middle, int index, double pen, int_list *near)
{
    medial_point *dot = &middle->points.at[index];
    double least = INFINITY;
    box_index_find(memory, &middle->index, box_at(dot->at), 2 * DOT_REACH * pen, near);
    EACH (int, other, *near) {
        const medial_point *neighbour = &middle->points.at[*other];
        ray line = {dot->at, v2_unit(v2_sub(neighbour->at, dot->at))};
        double cost = v2_distance(dot->at, neighbour->at);
        if (*other == index || cost > DOT_REACH * pen)
            continue;
        cost *= neighbour->is_dot ? 2.0 / greater(2, dots_in_line(middle, *near, line, pen)) : DOT_FAVOUR;
        if (cost < least) {
            least = cost;
            dot->along = line.along;
        }
    }
    dot->is_taken = isinf(least);
    if (!dot->is_taken)
        PUSH(memory, middle->runs, (int_list){COPY(memory, int, &index, 1), 1, 1});
}

medial_axis medial_trace(arena *memory, const sheet_ink *ink)
{
    figure whole = {.mask = ink->mask, .on_mask = {{0, 0}, 1}, .pen = 0.8 * ink->pen};
    tracing traced = figure_trace(memory, &whole);
    medial_axis middle = {0};
    const box2 *dot_boxes = find_dots(memory, ink, traced.outlines, &middle);
    int dots = middle.points.count;
    box_index dot_index = box_index_build(memory, dot_boxes, dots);
    add_runs(memory, ink, &traced.centres, &dot_index, &middle);
    box2 *boxes = NEW(memory, box2, middle.points.count);
    for (int i = 0; i < middle.points.count; i++)
        boxes[i] = box_at(middle.points.at[i].at);
    middle.index = box_index_build(memory, boxes, middle.points.count);
    int_list near = {0};
    for (int i = 0; i < dots; i++)
        direct_dot(memory, &middle, i, ink->pen, &near);
    return middle;
}
