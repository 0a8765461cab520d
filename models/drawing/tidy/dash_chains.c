#include "models/drawing/tidy/dash_chains.h"

#include "models/geometry/nearby.h"

/* Finding the nearest point of an ellipse takes as long as so many steps of a search. */
enum { ELLIPSE_STEPS = 200 };

/* In noises. A dot has no direction, and a short chord too little of one to be called straight on. */
static const double TOUCH = 2, LEAST_GAP = 3, DOT = 4, LONG_CHORD = 40;
/* A gap is no longer than this share of the sheet's diagonal, nor than so many times the longer of its dashes. */
static const double WIDEST_GAP = 0.05, GAP_TO_DASH = 2.2;
/* Of a dash made of chords; and at either end of a gap. */
static const double SHARPEST_BEND = 30 * DEGREE;
/* A bend of one radian counts as so many lengths of the gap. */
static const double BEND_COST = 20;
static const double PARALLEL = 2 * DEGREE, LEAST_SLACK = 1e-4;

typedef struct {
    const sheet *page;
    stroke_runs items; /* the would-be dashes */
    run_end *ends;
    double *lengths;
} chainer;

static double slack_for(const chainer *chain, double length)
{
    return LEAST_SLACK + TOUCH * chain->page->noise / length;
}

/* Lines that go straight on are kept apart, since a dash may start where an edge ends. */
static double bend_cost(const void *context, int end, int other)
{
    const chainer *chain = context;
    const sheet_stroke *a = &chain->page->strokes.at[end / 2], *b = &chain->page->strokes.at[other / 2];
    double turn = PI - v2_turn(chain->ends[end].outwards, chain->ends[other].outwards);
    double shorter = lesser(chain->lengths[end / 2], chain->lengths[other / 2]);
    bool are_lines = a->shape.kind == FLAT_LINE && b->shape.kind == FLAT_LINE;
    bool are_long = shorter > LONG_CHORD * chain->page->noise;
    if (!strokes_alike(a, b) || shorter == 0 || (are_lines && are_long && turn < slack_for(chain, shorter)))
        return INFINITY;
    return turn < SHARPEST_BEND + slack_for(chain, shorter) ? turn : INFINITY;
}

static const sheet_stroke *first_stroke(const chainer *chain, int item)
{
    return &chain->page->strokes.at[chain->items.at[item].entries.at[0] / 2];
}

static double signed_turn(vec2 from, vec2 to)
{
    return atan2(v2_cross(from, to), v2_dot(from, to));
}

/* On one curve, both ends of a gap bend the same way. */
static double gap_cost(const void *context, int end, int other)
{
    const chainer *chain = context;
    const run_end *a = &chain->ends[end], *b = &chain->ends[other];
    vec2 gap = v2_sub(b->at, a->at);
    double length = v2_length(gap), shortest = length;
    if (length < LEAST_GAP * chain->page->noise ||
        !strokes_alike(first_stroke(chain, end / 2), first_stroke(chain, other / 2)))
        return INFINITY;
    double bends[] = {0, 0};
    if (v2_length(a->outwards) > 0) {
        bends[0] = signed_turn(a->outwards, gap);
        shortest = lesser(shortest, chain->lengths[end / 2]);
    }
    if (v2_length(b->outwards) > 0) {
        bends[1] = signed_turn(gap, v2_scale(b->outwards, -1));
        shortest = lesser(shortest, chain->lengths[other / 2]);
    }
    double sum = fabs(bends[0]) + fabs(bends[1]), slack = slack_for(chain, shortest);
    bool steps_aside = bends[0] * bends[1] < 0 && lesser(fabs(bends[0]), fabs(bends[1])) > slack;
    if (steps_aside || greater(fabs(bends[0]), fabs(bends[1])) > SHARPEST_BEND)
        return INFINITY;
    return length * (1 + BEND_COST * sum);
}

/* Makes each stroke an item, and then each bent run of them. */
static chainer items_of(arena *memory, const sheet *page)
{
    chainer single = {
        page, {0}, NEW(memory, run_end, 2 * page->strokes.count), NEW(memory, double, page->strokes.count)};
    box2 box = box2_empty();
    for (int i = 0; i < page->strokes.count; i++) {
        const sheet_stroke *stroke = &page->strokes.at[i];
        stroke_ends(stroke, single.ends + 2 * i);
        single.ends[2 * i].reach = single.ends[2 * i + 1].reach = TOUCH * page->noise;
        single.lengths[i] = curve_length(&stroke->shape);
        box2_include(&box, stroke->shape.from);
        box2_include(&box, stroke->shape.to);
    }
    chainer chain = {.page = page,
                     .items =
                         runs_find(memory, &(run_search){page->strokes.count, single.ends, &single, bend_cost, true})};
    chain.ends = NEW(memory, run_end, 2 * chain.items.count);
    chain.lengths = NEW(memory, double, chain.items.count);
    for (int i = 0; i < chain.items.count; i++) {
        int_list entries = chain.items.at[i].entries;
        EACH (int, entry, entries)
            chain.lengths[i] += single.lengths[*entry / 2];
        run_end *ends = chain.ends + 2 * i;
        ends[0] = single.ends[entries.at[0]];
        ends[1] = single.ends[entries.at[entries.count - 1] ^ 1];
        const sheet_stroke *stroke = first_stroke(&chain, i);
        bool is_dot = chain.lengths[i] < DOT * page->noise;
        bool may_be_dash = stroke->pattern == PATTERN_SOLID && stroke->role == ROLE_UNKNOWN &&
                           (is_dot || v2_distance(ends[0].at, ends[1].at) > TOUCH * page->noise);
        double reach =
            lesser(WIDEST_GAP * v2_distance(box.low, box.high), is_dot ? INFINITY : GAP_TO_DASH * chain.lengths[i]);
        for (int end = 0; end < 2; end++)
            ends[end] = (run_end){ends[end].at, v2_scale(ends[end].outwards, !is_dot), may_be_dash ? reach : -1};
    }
    return chain;
}

static bool starts_at(const chainer *chain, const sheet_stroke *stroke, const run_end *tip)
{
    run_end own[2];
    stroke_ends(stroke, own);
    for (int i = 0; i < 2; i++)
        if (v2_distance(own[i].at, tip->at) <= TOUCH * chain->page->noise && v2_dot(own[i].outwards, tip->outwards) < 0)
            return true;
    return false;
}

/* A stroke of the same kind that runs along the dash is another line drawn over it, and holds nothing, unless it
 * carries the dash on into its gap. */
static bool holds_end(const chainer *chain, const sheet_stroke *stroke, int end)
{
    const run_end *tip = &chain->ends[end];
    double share = curve_share(&stroke->shape, tip->at);
    if (v2_distance(curve_point(&stroke->shape, share), tip->at) > TOUCH * chain->page->noise)
        return false;
    bool is_same_kind = (stroke->shape.kind == FLAT_LINE) == (first_stroke(chain, end / 2)->shape.kind == FLAT_LINE);
    return !is_same_kind || starts_at(chain, stroke, tip) ||
           v2_skew(curve_heading(&stroke->shape, share), tip->outwards) >
               PARALLEL + slack_for(chain, chain->lengths[end / 2]);
}

/* A gap that solid ink fills is none: dimension lines stop at their arrowheads. */
static void hold_at_fills(const sheet *page, nearby *index, int_list ends, bool *is_held)
{
    vec2 margin = {TOUCH * page->noise, TOUCH * page->noise};
    EACH (sheet_area, area, page->fills)
        EACH (vec2_list, loop, *area) {
            box2 box = box2_around(loop->at, loop->count);
            int_list near = nearby_in(index, (box2){v2_sub(box.low, margin), v2_add(box.high, margin)});
            index->steps_left -= (long)near.count * loop->count;
            EACH (int, place, near)
                if (index->steps_left > 0 && polygon_rim_distance(*loop, index->points.at[*place]) <= margin.x)
                    is_held[ends.at[*place]] = true;
        }
}

/* By end of an item. Only the ends of items in chains are looked at. */
static bool *held_ends(arena *memory, const chainer *chain, stroke_runs chains)
{
    int_list ends = {0};
    vec2_list places = {0};
    EACH (stroke_run, run, chains)
        for (int i = 0; i < 2 * run->entries.count && run->entries.count > 1; i++) {
            int end = run->entries.at[i / 2] ^ i % 2;
            PUSH(memory, ends, end);
            PUSH(memory, places, chain->ends[end].at);
        }
    bool *is_held = NEW(memory, bool, 2 * chain->items.count);
    if (!ends.count)
        return is_held;
    nearby index = nearby_create(memory, places);
    vec2 margin = {TOUCH * chain->page->noise, TOUCH * chain->page->noise};
    for (int item = 0; item < chain->items.count; item++)
        EACH (int, entry, chain->items.at[item].entries) {
            const sheet_stroke *stroke = &chain->page->strokes.at[*entry / 2];
            box2 box = curve_box(&stroke->shape);
            int_list near = nearby_in(&index, (box2){v2_sub(box.low, margin), v2_add(box.high, margin)});
            index.steps_left -=
                (long)near.count * (stroke->shape.kind == FLAT_ELLIPSE ? ELLIPSE_STEPS : stroke->shape.points.count);
            EACH (int, place, near) {
                int end = ends.at[*place];
                is_held[end] =
                    is_held[end] || (end / 2 != item && index.steps_left > 0 && holds_end(chain, stroke, end));
            }
        }
    hold_at_fills(chain->page, &index, ends, is_held);
    for (int end = 0; end < 2 * chain->items.count && index.steps_left <= 0; end++)
        is_held[end] = true; /* nothing is known to be free */
    return is_held;
}

static dash dash_of(arena *memory, const chainer *chain, int entry)
{
    int_list own = chain->items.at[entry / 2].entries;
    dash found = {.length = chain->lengths[entry / 2]};
    for (int i = 0; i < own.count; i++)
        PUSH(memory, found.entries, entry % 2 ? own.at[own.count - 1 - i] ^ 1 : own.at[i]);
    return found;
}

dash_chains chains_find(arena *memory, const sheet *page)
{
    chainer chain = items_of(memory, page);
    stroke_runs runs = runs_find(memory, &(run_search){chain.items.count, chain.ends, &chain, gap_cost, false});
    const bool *is_held = held_ends(memory, &chain, runs);
    dash_chains chains = {0};
    EACH (stroke_run, run, runs) {
        dash_chain dashes = {0};
        for (int i = 0; i < run->entries.count && run->entries.count > 1; i++) {
            dash next = dash_of(memory, &chain, run->entries.at[i]);
            int exit = run->entries.at[i] ^ 1, entry = run->entries.at[(i + 1) % run->entries.count];
            next.is_free[0] = !is_held[exit ^ 1];
            next.is_free[1] = !is_held[exit];
            if (i + 1 < run->entries.count || run->is_loop)
                next.gap = v2_distance(chain.ends[exit].at, chain.ends[entry].at);
            PUSH(memory, dashes, next);
        }
        if (dashes.count)
            PUSH(memory, chains, dashes);
    }
    return chains;
}
