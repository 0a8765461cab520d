/* Each course's points are labelled together, by Viterbi's method. A pattern changes only at a junction or a gap. */
#include "vision/primitives/stretches.h"

/* In pixels: the space that a junction leaves between a line's own points, the widest flaw in a solid line, and the
 * shortest line that stands alone. */
static const double HOLE = 2, FLAW = 3.5, SHORTEST = 5;
/* A line may break off for this share of its length. */
static const double FLAW_SHARE = 0.01;
/* Costs are minus log-likelihoods, summed over points. Neighbours err together, so a change costs many points' worth.
 */
static const double CHANGE_COST = 12, GAP_COST = 3, LEAST_CHANCE = 0.02;
/* Far from its ends and junctions, one plain line looks like another. So between two junctions, the points count for at
 * most so many. */
static const double MOST_POINTS = 40;
/* A line that joins another shows this far to its side, in pixels. */
static const double BRANCH_REACH = 4;
/* How far from a junction, in pixels, a change of pattern may be seen. */
static const double CHANGE_BLUR = 8;
/* What is left of a worn line is this dark. It shows over so many pens, with paper this many pens to each side. */
static const double WORN_INK = 0.35, WORN_LENGTH = 20, PAPER_REACH = 1.5;

enum { PATTERNS = PATTERN_CHAIN + 1 };

typedef struct {
    double at;
    const inked_span *span;
    double chances[PATTERNS];
    bool starts_section;
    line_pattern pattern, before[PATTERNS];
} sample;

typedef LIST(sample) sample_list;

static bool has_branch(const scan_work *work, const flat_curve *whole, double from, double to)
{
    for (int i = 0; to - from > HOLE && i < 2 * (to - from + 2 * BRANCH_REACH); i++) {
        double at = from - BRANCH_REACH + i / 2.0;
        vec2 point =
            v2_step(course_point(whole, at), v2_left(course_heading(whole, at)), i % 2 ? BRANCH_REACH : -BRANCH_REACH);
        if (image_at(work->chances, (vec2){point.x, -point.y}))
            return true;
    }
    return false;
}

static sample_list samples_of(arena *memory, const scan_work *work, const course *line)
{
    sample_list samples = {0};
    EACH (inked_span, span, line->spans)
        EACH (rank, point, span->own) {
            sample next = {point->key, span, .starts_section = true};
            if (point > span->own.at)
                next.starts_section = has_branch(work, &line->whole, point[-1].key, point->key);
            vec2 at = work->middle->points.at[point->index].at;
            next.chances[PATTERN_SOLID] = lesser(1, separation_role(&work->ink->scores, at, DRAWN_EDGE) +
                                                        separation_role(&work->ink->scores, at, DRAWN_ANNOTATION));
            next.chances[PATTERN_DASHED] = separation_role(&work->ink->scores, at, DRAWN_HIDDEN);
            next.chances[PATTERN_CHAIN] = separation_role(&work->ink->scores, at, DRAWN_CENTRE);
            PUSH(memory, samples, next);
        }
    return samples;
}

static double gap_before(const sample *own)
{
    return own->span == own[-1].span ? 0 : own->span->from - own[-1].span->to;
}

static line_pattern cheapest(const double totals[PATTERNS])
{
    int best = 0;
    for (int pattern = 1; pattern < PATTERNS; pattern++)
        best = totals[pattern] < totals[best] ? pattern : best;
    return (line_pattern)best;
}

/* Of giving each pattern to the points from one on, as far as the next junction or gap. Returns their number. */
static int weigh_section(sample_list samples, int first, double costs[PATTERNS])
{
    double means[PATTERNS] = {0};
    int count = 0;
    do {
        for (int pattern = 0; pattern < PATTERNS; pattern++)
            means[pattern] += samples.at[first + count].chances[pattern];
    } while (first + ++count < samples.count && !samples.at[first + count].starts_section);
    for (int pattern = 0; pattern < PATTERNS; pattern++)
        costs[pattern] = MOST_POINTS * count / (MOST_POINTS + count) * -log(means[pattern] / count + LEAST_CHANCE);
    return count;
}

static void label(sample_list samples)
{
    double totals[PATTERNS] = {0}, costs[PATTERNS];
    for (int first = 0; first < samples.count;) {
        sample *own = &samples.at[first];
        line_pattern best = cheapest(totals);
        double changed = totals[best] + (first && gap_before(own) < FLAW ? CHANGE_COST : GAP_COST);
        first += weigh_section(samples, first, costs);
        for (int pattern = 0; pattern < PATTERNS; pattern++) {
            own->before[pattern] = totals[pattern] <= changed ? (line_pattern)pattern : best;
            totals[pattern] = lesser(totals[pattern], changed) + costs[pattern];
        }
    }
    line_pattern pattern = cheapest(totals);
    for (int i = samples.count - 1; i >= 0; i--) {
        samples.at[i].pattern = pattern;
        pattern = samples.at[i].starts_section ? samples.at[i].before[pattern] : pattern;
    }
}

/* The gaps of a broken line have been filled in, but a wide one may have been missed. */
static bool goes_on(const sample *own, double length)
{
    return own->pattern == own[-1].pattern &&
           (own->pattern != PATTERN_SOLID || gap_before(own) < greater(FLAW, FLAW_SHARE * length));
}

static traced_line line_of(const course *on, sample_list all, const sample *first, const sample *last)
{
    traced_line line = {on->whole, {first->span->from, last->span->to}, {0}, first->pattern, {false}};
    bool is_cut[2] = {first > all.at && first[-1].span == first->span,
                      last + 1 < all.at + all.count && last[1].span == last->span};
    if (is_cut[0])
        line.ends[0] = (first[-1].at + first->at - REDRAWN_WIDTH) / 2;
    if (is_cut[1])
        line.ends[1] = (last[1].at + last->at + REDRAWN_WIDTH) / 2;
    /* Past its own points, the ink may be that of a line which it grazes. */
    line.slack[0] = first->at - line.ends[0] + is_cut[0] * CHANGE_BLUR;
    line.slack[1] = line.ends[1] - last->at + is_cut[1] * CHANGE_BLUR;
    return line;
}

/* A line that wears thin in places looks broken, but a hair of ink runs all along one side of it. */
static bool is_only_worn(const sheet_ink *ink, const traced_line *line)
{
    int steps = (int)(line->ends[1] - line->ends[0] - 2 * ink->pen), hairs = 0;
    for (int i = 0; i < steps; i++) {
        double at = line->ends[0] + ink->pen + i, darkest = 0, beside = 0;
        vec2 point = course_point(&line->whole, at), across = v2_left(course_heading(&line->whole, at));
        for (int k = -3; k <= 3; k++)
            darkest = greater(darkest, sheet_ink_at(ink, v2_step(point, across, k * ink->pen / 4)));
        for (int side = -1; side <= 1; side += 2)
            beside = greater(beside, sheet_ink_at(ink, v2_step(point, across, side * PAPER_REACH * ink->pen)));
        if (darkest < WORN_INK)
            return false;
        hairs += sheet_ink_at(ink, point) < darkest / 2 && beside < darkest / 2;
    }
    return steps > WORN_LENGTH * ink->pen && hairs > steps / WORN_LENGTH;
}

/* A circle was followed from any point of it, so one stretch may lie at both ends. */
static void close_up(const course *ring, traced_lines *lines, int first)
{
    double round = 2 * PI * curve_radius(&ring->whole);
    traced_line *start = &lines->at[first], *end = &lines->at[lines->count - 1];
    bool is_broken = start->pattern != PATTERN_SOLID;
    if (start->pattern != end->pattern || (!is_broken && start->ends[0] + round - end->ends[1] > FLAW))
        return;
    if (start == end) {
        start->ends[1] = start->ends[0] + round;
        return;
    }
    start->ends[0] = end->ends[0] - round;
    start->slack[0] = end->slack[0];
    lines->count--;
}

static void add_stretches(const scan_work *work, const course *line, traced_lines *found)
{
    arena *scratch = arena_child(work->memory);
    sample_list samples = samples_of(scratch, work, line);
    label(samples);
    int known = found->count;
    for (int first = 0, end = 1; first < samples.count; first = end++) {
        double length = samples.at[samples.count - 1].at - samples.at[0].at;
        while (end < samples.count && goes_on(&samples.at[end], length))
            end++;
        traced_line next = line_of(line, samples, &samples.at[first], &samples.at[end - 1]);
        if (next.pattern != PATTERN_SOLID && is_only_worn(work->ink, &next))
            next.pattern = PATTERN_SOLID;
        if (next.ends[1] - next.ends[0] > SHORTEST)
            PUSH(work->memory, *found, next);
    }
    if (line->is_closed && found->count > known)
        close_up(line, found, known);
    arena_destroy(scratch);
}

traced_lines stretches_find(const scan_work *work, course_list courses)
{
    traced_lines found = {0};
    EACH (course, line, courses)
        add_stretches(work, line, &found);
    return found;
}
