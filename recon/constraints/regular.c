#include "recon/constraints/regular.h"

#include "models/base/ranking.h"
#include "recon/constraints/estimate.h"

/* In standard errors: how far a drawing may be from a symmetry, and from two equal lengths. */
static const double SYMMETRY_DEVIATIONS = 2.2, LENGTH_DEVIATIONS = 1.6;
/* Lengths that differ by more than this share are never made equal, however rough the drawing. */
static const double WIDEST_DIFFERENCE = 0.1;
/* An equality with less variance than this follows from the others. */
static const double IMPLIED_VARIANCE = 1e-5;

typedef struct {
    int low, high; /* datums */
} span;

typedef struct {
    arena *memory;
    const frame *lifted;
    const estimate *known;
    LIST(equality) candidates;
    ranking doubts; /* each candidate's deviations, as a share of those allowed */
} matcher;

static double length_of(const frame *lifted, span between)
{
    return frame_slot_value(lifted, between.high) - frame_slot_value(lifted, between.low);
}

static balance balance_of(equality same)
{
    return (balance){{{same.slots[0], -1}, {same.slots[1], 1}, {same.slots[2], 1}, {same.slots[3], -1}}, 4};
}

static void compare(matcher *match, span a, span b, double allowed)
{
    equality same = {{a.low, a.high, b.low, b.high}};
    double first = length_of(match->lifted, a), second = length_of(match->lifted, b);
    if (fabs(first - second) >= WIDEST_DIFFERENCE * lesser(first, second))
        return;
    PUSH(match->memory, match->doubts,
         (rank){estimate_deviations(match->known, balance_of(same)) / allowed, match->candidates.count});
    PUSH(match->memory, match->candidates, same);
}

/* A part is symmetric along an axis where two datums lie equally far from its two ends. */
static void compare_margins(matcher *match, int axis)
{
    const bool *real = frame_real_datums(match->memory, match->lifted);
    ranking datums = {0};
    for (int slot = axis; slot < match->lifted->slots.count; slot += AXES)
        if (real[slot])
            PUSH(match->memory, datums, (rank){frame_slot_value(match->lifted, slot), slot});
    ranking_sort(datums);
    for (int a = 1; a < datums.count - 1; a++)
        for (int b = a + 1; b < datums.count - 1; b++)
            compare(match, (span){datums.at[0].index, datums.at[a].index},
                    (span){datums.at[b].index, datums.at[datums.count - 1].index}, SYMMETRY_DEVIATIONS);
}

static void compare_lengths(matcher *match)
{
    const frame *lifted = match->lifted;
    LIST(span) spans = {0};
    EACH (bar, edge, lifted->bars) {
        if (edge->axis == AXIS_NONE || !lifted->nodes.at[edge->nodes[0]].is_corner ||
            !lifted->nodes.at[edge->nodes[1]].is_corner)
            continue;
        span own = {frame_datum(lifted, edge->nodes[0], edge->axis), frame_datum(lifted, edge->nodes[1], edge->axis)};
        own = length_of(lifted, own) > 0 ? own : (span){own.high, own.low};
        bool known = false;
        EACH (span, other, spans)
            known |= other->low == own.low && other->high == own.high;
        if (!known)
            PUSH(match->memory, spans, own);
    }
    for (int a = 0; a < spans.count; a++)
        for (int b = a + 1; b < spans.count; b++)
            compare(match, spans.at[a], spans.at[b], LENGTH_DEVIATIONS);
}

bool frame_regularise(arena *memory, frame *lifted)
{
    estimate known;
    if (!estimate_start(memory, lifted, &known))
        return false;
    matcher match = {.memory = memory, .lifted = lifted, .known = &known};
    for (int axis = 0; axis < AXES; axis++)
        compare_margins(&match, axis);
    compare_lengths(&match);
    ranking_sort(match.doubts);
    EACH (rank, doubt, match.doubts) {
        balance sum = balance_of(match.candidates.at[doubt->index]);
        if (doubt->key > 1 || estimate_variance(&known, sum) < IMPLIED_VARIANCE ||
            estimate_deviations(&known, sum) > SYMMETRY_DEVIATIONS)
            continue;
        estimate_impose(&known, sum);
        PUSH(memory, lifted->equalities, match.candidates.at[doubt->index]);
    }
    return lifted->equalities.count > 0;
}
