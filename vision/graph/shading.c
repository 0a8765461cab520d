#include "vision/graph/shading.h"

#include "models/base/sets.h"

/* Neighbours in a row are this nearly parallel and this close. A row has at least this many strokes. */
static const double ROW_ANGLE = 11 * DEGREE, WIDEST_SPACING = 0.06;
enum { SHORTEST_ROW = 4 };
/* Hands that shade also overshoot, so ends this far apart may make a corner. */
static const double LEAST_CORNER_REACH = 0.018;
static const double LONGEST_TAIL = 0.1;
/* A stroke this many times as long as its neighbour is an edge that happens to run alongside. */
static const double LENGTH_RATIO = 3;

/* How far two strokes run side by side, as a share of the shorter. */
static double shared_span(const stroke *a, const stroke *b)
{
    double from = ray_position(a->axis, stroke_point(b, b->low)), to = ray_position(a->axis, stroke_point(b, b->high));
    return (lesser(greater(from, to), a->high) - greater(lesser(from, to), a->low)) /
           lesser(stroke_length(a), stroke_length(b));
}

static bool lie_side_by_side(const stroke *longer, const stroke *shorter, const hand *drawn)
{
    double blur = drawn->pen / stroke_length(shorter);
    return v2_skew(longer->axis.along, shorter->axis.along) < ROW_ANGLE + blur &&
           fabs(ray_offset(longer->axis, shorter->axis.origin)) < WIDEST_SPACING && shared_span(longer, shorter) > 0.1;
}

static bool ends_at_a_corner(stroke_list strokes, int index, int end, const hand *drawn)
{
    const stroke *line = &strokes.at[index];
    double reach = 1.5 * drawn->pen + greater(2 * drawn->hand_noise, LEAST_CORNER_REACH);
    EACH (stroke, other, strokes) {
        if (v2_skew(other->axis.along, line->axis.along) < 1.5 * ROW_ANGLE || stroke_length(other) < 1.5 * reach)
            continue;
        for (int other_end = 0; other_end < 2; other_end++)
            if (v2_distance(stroke_exit(line, end).origin, stroke_exit(other, other_end).origin) < reach)
                return true;
    }
    return false;
}

/* The last strokes of a row cut across a face's corner, and so seem to end at it. */
static bool rounds_off_a_row(const stroke *line, stroke_list hatching, const hand *drawn)
{
    EACH (stroke, other, hatching)
        if (stroke_length(line) < lesser(LONGEST_TAIL, 1.2 * stroke_length(other)) &&
            lie_side_by_side(other, line, drawn))
            return true;
    return false;
}

stroke_list hatching_remove(arena *memory, stroke_list strokes, const hand *drawn)
{
    int *corners = NEW(memory, int, strokes.count), *rows = sets_create(memory, strokes.count);
    for (int index = 0; index < strokes.count; index++)
        corners[index] = ends_at_a_corner(strokes, index, 0, drawn) + ends_at_a_corner(strokes, index, 1, drawn);
    for (int a = 0; a < strokes.count; a++)
        for (int b = a + 1; b < strokes.count && corners[a] < 2; b++) {
            bool alike = stroke_length(&strokes.at[a]) < LENGTH_RATIO * stroke_length(&strokes.at[b]) || !corners[a];
            if (corners[b] < 2 && alike && lie_side_by_side(&strokes.at[a], &strokes.at[b], drawn))
                sets_join(rows, a, b);
        }
    int *free_strokes = NEW(memory, int, strokes.count);
    for (int index = 0; index < strokes.count; index++)
        free_strokes[sets_find(rows, index)] += !corners[index] && stroke_length(&strokes.at[index]) > 5 * drawn->pen;
    stroke_list kept = {0}, hatching = {0};
    for (int index = 0; index < strokes.count; index++)
        if (free_strokes[sets_find(rows, index)] >= SHORTEST_ROW)
            PUSH(memory, hatching, strokes.at[index]);
    for (int index = 0; index < strokes.count; index++)
        if (free_strokes[sets_find(rows, index)] < SHORTEST_ROW &&
            !rounds_off_a_row(&strokes.at[index], hatching, drawn))
            PUSH(memory, kept, strokes.at[index]);
    return kept;
}
