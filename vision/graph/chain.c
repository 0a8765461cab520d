#include "vision/graph/chain.h"

#include "models/base/merge.h"
#include "models/base/ranking.h"

/* The longest stretch without a centre line that a stroke is carried over. It must be nearly all ink. */
static const double LONGEST_BRIDGE = 0.12;
/* A stroke may bow by this many hand noises of its length, up to a share of it. */
static const double BOW_HAND_NOISES = 3, GREATEST_BOW = 0.07;
static const double DASH_GAP_LEEWAY = 1.7;

typedef struct {
    arena *memory;
    const hand *drawn;
    stroke_list strokes;
    stroke trial;
} chainer;

/* Where two strokes run together, the middle of the ink is off the middle of either. */
static double fat_allowance(double width, const hand *drawn)
{
    return greater(0, width - drawn->pen) / 2;
}

static double longest_bridge(const hand *drawn)
{
    return LONGEST_BRIDGE + drawn->sketch->widest_cover;
}

static double allowed_turn(const stroke *shorter, const hand *drawn)
{
    double blur = 0.6 * drawn->pen + 0.3 * drawn->hand_noise + 2 * fat_allowance(shorter->width, drawn);
    return lesser(1.5 * DEGREE + 22 * drawn->hand_noise, 22 * DEGREE) + blur / greater(stroke_length(shorter), 1e-6);
}

static bool gap_is_bridgeable(segment gap, const hand *drawn)
{
    double step = greater(drawn->pen, drawn->hand_noise) / 3, length = segment_length(gap), run = 0, blank = 0;
    double limit = greater(1.2 * drawn->pen + 1.6 * drawn->hand_noise, DASH_GAP_LEEWAY * drawn->dash_gap);
    vec2 along = v2_unit(segment_span(gap));
    for (int i = 1; i * step < length; i++) {
        bool inked = hand_inked(drawn, v2_step(gap.from, along, i * step), along, 0.3 * drawn->hand_noise);
        run = inked ? 0 : run + step;
        blank += inked ? 0 : step;
        if (run > limit || blank > 2 * limit + (drawn->dash > 0 ? 0.4 * length : 0))
            return false;
    }
    return true;
}

/* How badly the shorter stroke takes up from the longer where they are nearest: at most 1 for a match. */
static double local_misfit(const stroke *longer, const stroke *shorter, const hand *drawn, segment *gap)
{
    vec2 ends[2] = {stroke_point(shorter, shorter->low), stroke_point(shorter, shorter->high)};
    double beyond[2], positions[2];
    for (int end = 0; end < 2; end++) {
        positions[end] = ray_position(longer->axis, ends[end]);
        beyond[end] = fabs(positions[end] - clamp(positions[end], longer->low, longer->high));
    }
    int near = beyond[1] < beyond[0];
    double position = clamp(positions[near], longer->low, longer->high);
    *gap = (segment){beyond[near] > 0 ? stroke_point(longer, position) : ends[near], ends[near]};
    double turn =
        v2_skew(stroke_tangent(longer, position), stroke_tangent(shorter, near ? shorter->high : shorter->low));
    double leeway = hand_sideways(drawn) + fat_allowance(greater(shorter->width, longer->width), drawn) +
                    0.5 * beyond[near] * allowed_turn(longer, drawn);
    return greater(turn / allowed_turn(shorter, drawn), stroke_miss(longer, ends[near]) / leeway);
}

static void combine(arena *memory, stroke *whole, const stroke *a, const stroke *b, const hand *drawn)
{
    whole->samples.count = 0;
    EACH (ink_sample, sample, a->samples)
        PUSH(memory, whole->samples, *sample);
    EACH (ink_sample, sample, b->samples)
        PUSH(memory, whole->samples, *sample);
    stroke_fit(whole, drawn);
}

static double overall_misfit(const stroke *whole, const hand *drawn)
{
    double worst = 0;
    EACH (ink_sample, sample, whole->samples)
        worst = greater(worst, stroke_miss(whole, sample->at) - fat_allowance(sample->width, drawn));
    double bow =
        0.5 * hand_sideways(drawn) + lesser(BOW_HAND_NOISES * drawn->hand_noise, GREATEST_BOW) * stroke_length(whole);
    return greater(worst / hand_sideways(drawn), stroke_bow(whole) / bow);
}

static double chain_cost(void *context, int a, int b)
{
    chainer *chain = context;
    const stroke *longer = &chain->strokes.at[a], *shorter = &chain->strokes.at[b];
    if (!box2_near(longer->box, shorter->box, longest_bridge(chain->drawn)))
        return INFINITY;
    if (stroke_length(longer) < stroke_length(shorter)) {
        longer = shorter;
        shorter = &chain->strokes.at[a];
    }
    if (fabs(ray_offset(longer->axis, shorter->axis.origin)) >
        4 * hand_sideways(chain->drawn) + 0.2 * v2_distance(longer->axis.origin, shorter->axis.origin))
        return INFINITY;
    segment gap;
    double local = local_misfit(longer, shorter, chain->drawn, &gap);
    if (local > 1 || segment_length(gap) > longest_bridge(chain->drawn) || !gap_is_bridgeable(gap, chain->drawn))
        return INFINITY;
    combine(chain->memory, &chain->trial, longer, shorter, chain->drawn);
    double overall = overall_misfit(&chain->trial, chain->drawn);
    /* Short pieces agree with anything, so they wait until the long ones have settled. */
    double vagueness = 2 * chain->drawn->pen / (stroke_length(shorter) + chain->drawn->pen) +
                       4 * chain->drawn->pen / (stroke_length(longer) + chain->drawn->pen);
    return overall > 1 ? INFINITY : local + overall + vagueness + segment_length(gap) / LONGEST_BRIDGE;
}

static void chain_pair(void *context, int kept, int absorbed)
{
    chainer *chain = context;
    stroke whole = {0};
    combine(chain->memory, &whole, &chain->strokes.at[kept], &chain->strokes.at[absorbed], chain->drawn);
    chain->strokes.at[kept] = whole;
}

static bool lies_along(const ink_sample *sample, stroke_list others, const hand *drawn)
{
    double reach = 1.3 * hand_sideways(drawn) + fat_allowance(sample->width, drawn);
    EACH (stroke, other, others) {
        double position = ray_position(other->axis, sample->at);
        if (position > other->low - reach && position < other->high + reach && stroke_miss(other, sample->at) < reach)
            return true;
    }
    return false;
}

static bool adds_ink(const stroke *line, stroke_list longer, const hand *drawn)
{
    double own = 0;
    EACH (ink_sample, sample, line->samples)
        own += lies_along(sample, longer, drawn) ? 0 : sample->length;
    return own > greater(0.8 * drawn->pen + 0.3 * drawn->hand_noise, 0.2 * line->inked);
}

stroke_list strokes_chain(arena *memory, stroke_list pieces, const hand *drawn)
{
    chainer chain = {.memory = memory, .drawn = drawn, .strokes = pieces};
    DETACH(memory, chain.strokes);
    bool *gone = NEW(memory, bool, pieces.count);
    merge_best_first(memory, &(merge_job){pieces.count, 0, &chain, chain_cost, chain_pair}, gone);
    ranking lengths = {0};
    for (int i = 0; i < pieces.count; i++)
        if (!gone[i])
            PUSH(memory, lengths, (rank){-stroke_length(&chain.strokes.at[i]), i});
    ranking_sort(lengths);
    stroke_list kept = {0};
    EACH (rank, entry, lengths)
        if (adds_ink(&chain.strokes.at[entry->index], kept, drawn))
            PUSH(memory, kept, chain.strokes.at[entry->index]);
    return kept;
}
