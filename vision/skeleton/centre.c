#include "vision/skeleton/centre.h"

#include "models/base/ranking.h"

/* In pen widths: the spacing of outline points, the widest ink that is still a stroke, and a dot's diagonal. */
static const double SPACING = 0.4, WIDEST = 4, LARGEST_DOT = 2.875;
static const double LARGEST_SPECK = 0.4; /* in square pen widths */
/* Two outlines face each other if they are parallel to within 40 degrees. */
static const double FACING = -0.766;

typedef struct {
    vec2 at, inward;
    int outline;
    int next_in_bucket; /* -1 for none */
} rim_point;

/* Every outline point, in order, and bucketed by position. */
typedef struct {
    LIST(rim_point) points;
    int *buckets;
    int columns, rows;
    double side; /* of a bucket, which is also the widest stroke */
} rim;

static int bucket_index(double position, double side, int count)
{
    return (int)clamp(position / side, 0, count - 1);
}

static rim gather_rim(arena *memory, outline_list outlines, image mask, double side)
{
    rim all = {.columns = (int)(mask.width / side) + 1, .rows = (int)(mask.height / side) + 1, .side = side};
    all.buckets = NEW(memory, int, all.columns *all.rows);
    for (int i = 0; i < all.columns * all.rows; i++)
        all.buckets[i] = -1;
    for (int outline = 0; outline < outlines.count; outline++) {
        vec2_list loop = outlines.at[outline];
        for (int i = 0; i < loop.count; i++) {
            vec2 at = loop.at[i],
                 along = v2_sub(loop.at[(i + 1) % loop.count], loop.at[(i + loop.count - 1) % loop.count]);
            int *head =
                &all.buckets[bucket_index(at.y, side, all.rows) * all.columns + bucket_index(at.x, side, all.columns)];
            PUSH(memory, all.points, (rim_point){at, v2_left(v2_unit(along)), outline, *head});
            *head = all.points.count - 1;
        }
    }
    return all;
}

/* Grows a circle into the ink from one outline point, and returns the point that stops it, or -1. */
static int opposite_point(const rim *all, const rim_point *from, double *diameter)
{
    vec2 centre = v2_step(from->at, from->inward, all->side / 2);
    int left = bucket_index(centre.x - all->side / 2, all->side, all->columns);
    int top = bucket_index(centre.y - all->side / 2, all->side, all->rows), opposite = -1;
    *diameter = all->side;
    for (int row = top; row <= top + 1 && row < all->rows; row++)
        for (int column = left; column <= left + 1 && column < all->columns; column++)
            for (int i = all->buckets[row * all->columns + column]; i >= 0; i = all->points.at[i].next_in_bucket) {
                vec2 apart = v2_sub(all->points.at[i].at, from->at);
                double depth = v2_dot(apart, from->inward);
                if (depth > 0 && v2_dot(apart, apart) < *diameter * depth) {
                    *diameter = v2_dot(apart, apart) / depth;
                    opposite = i;
                }
            }
    return opposite;
}

/* Each stroke is met from both sides; the side that comes first gives its centre line. */
static bool centre_from(const rim *all, int index, centre_point *centre)
{
    const rim_point *from = &all->points.at[index];
    int opposite = opposite_point(all, from, &centre->width);
    if (opposite < index || v2_dot(from->inward, all->points.at[opposite].inward) > FACING)
        return false;
    centre->at = v2_step(from->at, from->inward, centre->width / 2);
    return true;
}

static centre_lines find_runs(arena *memory, const rim *all, placement on_mask, double pen)
{
    double scale = 1 / on_mask.diagonal;
    centre_lines found = {.spacing = SPACING * pen * scale};
    ranking widths = {0};
    int last = -1;
    for (int i = 0; i < all->points.count; i++) {
        centre_point centre;
        if (!centre_from(all, i, &centre))
            continue;
        vec2 along = v2_scale(v2_left(all->points.at[i].inward), -1);
        centre = (centre_point){placement_from_pixels(on_mask, centre.at), centre.width * scale, {along.x, -along.y}};
        /* One missing point is a blemish in the outline, not a junction. */
        if (last < 0 || i - last > 2 || all->points.at[last].outline != all->points.at[i].outline)
            PUSH(memory, found.runs, (centre_run){0});
        PUSH(memory, found.runs.at[found.runs.count - 1], centre);
        PUSH(memory, widths, (rank){centre.width, 0});
        last = i;
    }
    found.pen = widths.count ? ranking_quantile(widths, 0.6) : pen * scale;
    return found;
}

/* A small outline round paper is a pinhole. */
static dot_list find_dots(arena *memory, outline_list outlines, image mask, placement on_mask, double pen)
{
    dot_list dots = {0};
    EACH (vec2_list, loop, outlines) {
        box2 box = box2_around(loop->at, loop->count);
        if (v2_distance(box.low, box.high) <= LARGEST_DOT * pen && image_at(mask, v2_mix(box.low, box.high, 0.5)))
            PUSH(memory, dots,
                 (box2){placement_from_pixels(on_mask, (vec2){box.low.x, box.high.y}),
                        placement_from_pixels(on_mask, (vec2){box.high.x, box.low.y})});
    }
    return dots;
}

tracing mask_trace(arena *memory, image mask, placement on_mask, double pen)
{
    tracing traced = {.outlines = outlines_trace(memory, mask, SPACING * pen, (int)(LARGEST_SPECK * square(pen)))};
    traced.dots = find_dots(memory, traced.outlines, mask, on_mask, pen);
    arena *scratch = arena_child(memory);
    rim all = gather_rim(scratch, traced.outlines, mask, WIDEST * pen);
    traced.centres = find_runs(memory, &all, on_mask, pen);
    arena_destroy(scratch);
    return traced;
}

tracing figure_trace(arena *memory, const figure *sketch)
{
    return mask_trace(memory, sketch->mask, sketch->on_mask, sketch->pen);
}
