#include "vision/graph/straight_pieces.h"

#include "models/base/ranking.h"

enum { MOST_SAMPLES = 16, LEAST_POINTS = 3 };
/* Ruling is judged on pieces this long, cut as for a hand with this hand noise, by their wobble in pens. */
static const double TELLING_LENGTH = 0.08, TRIAL_HAND_NOISE = 0.006, RULED_WOBBLE = 0.075;

typedef struct {
    arena *memory;
    const hand *drawn;
    double spacing;
    stroke_list pieces;
} cutter;

static void add_piece(cutter *cut, const centre_point *points, int count)
{
    stroke piece = {0};
    int samples = count < MOST_SAMPLES ? count : MOST_SAMPLES;
    for (int i = 0; i < samples; i++) {
        const centre_point *point = &points[i * (count - 1) / (samples - 1)];
        PUSH(cut->memory, piece.samples, (ink_sample){point->at, point->width, cut->spacing * count / samples});
    }
    stroke_fit(&piece, cut->drawn);
    PUSH(cut->memory, cut->pieces, piece);
}

/* The point that strays furthest from the chord, or 0 if all lie close to it. */
static int sharpest_bend(const centre_point *points, int count, double tolerance)
{
    segment chord = {points[0].at, points[count - 1].at};
    int sharpest = 0;
    for (int i = 1; i < count - 1; i++) {
        double distance = segment_distance(chord, points[i].at);
        if (distance > tolerance) {
            tolerance = distance;
            sharpest = i;
        }
    }
    return sharpest;
}

/* Douglas and Peucker's method. */
static void cut_run(cutter *cut, centre_run run)
{
    int_list stops = {0};
    PUSH(cut->memory, stops, run.count - 1);
    for (int first = 0; stops.count;) {
        int count = stops.at[stops.count - 1] - first + 1;
        int bend = sharpest_bend(run.at + first, count, 0.35 * cut->drawn->pen + 0.4 * cut->drawn->hand_noise);
        if (bend) {
            PUSH(cut->memory, stops, first + bend);
            continue;
        }
        if (count >= LEAST_POINTS)
            add_piece(cut, run.at + first, count);
        first = stops.at[--stops.count];
    }
}

stroke_list pieces_cut(arena *memory, const centre_lines *centres, const hand *drawn)
{
    cutter cut = {memory, drawn, centres->spacing, {0}};
    EACH (centre_run, run, centres->runs)
        cut_run(&cut, *run);
    return cut.pieces;
}

bool pieces_are_ruled(arena *memory, const centre_lines *centres, const figure *sketch)
{
    hand drawn = {.sketch = sketch, .pen = centres->pen, .hand_noise = TRIAL_HAND_NOISE};
    stroke_list pieces = pieces_cut(memory, centres, &drawn);
    ranking wobbles = {0};
    EACH (stroke, piece, pieces) {
        if (stroke_length(piece) < TELLING_LENGTH)
            continue;
        ranking offsets = {0};
        EACH (ink_sample, sample, piece->samples)
            PUSH(memory, offsets, (rank){fabs(ray_offset(piece->axis, sample->at)), 0});
        PUSH(memory, wobbles, (rank){ranking_quantile(offsets, 0.5), 0});
    }
    return wobbles.count && ranking_quantile(wobbles, 0.6) < RULED_WOBBLE * lesser(drawn.pen, 0.004);
}
