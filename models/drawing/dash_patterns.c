#include "models/drawing/dash_patterns.h"

#include "models/base/ranking.h"

/* A chain line has up to three dots in a row, and may end in two runs that make no whole period. Dots have no
 * direction to agree in, so it takes several to count as one dash. */
enum { MOST_STYLES = 32, MOST_CHAIN_DOTS = 3, CHAIN_TAIL = 2, DOTS_TO_A_DASH = 6 };
/* So many dashes show a style beyond chance, or that a short one among them is no dot. */
enum { SURE_DASHES = 3, MOST_EQUALS = 3 };

/* In noises: the widest break that is only a flaw in a solid line, and the shortest long dash of a chain line. */
static const double FLAW = 1.3, SHORTEST_CHAIN_DASH = 5;
/* In noises: a gap so wide is measured too well to be like another by chance. */
static const double CLEAR_GAP = 5;
/* The ratio of weights at which two runs are surely in different pens. */
static const double OTHER_PEN = 1.5;
/* In usual dashes: the longest one, since those at a line's ends are stretched. So many of those may run together. */
static const double LONGEST_DASH = 1.9, RUN_TOGETHER = 1.5;
/* Lines are stretched to fit their length, so the gaps of different ones vary by at least this share. */
static const double STRETCH = 0.3;
/* A dash that sets a style is at most this many gaps long, over the noise's share. A dot is shorter than that many. */
static const double MOST_DUTY = 6, DOT_TO_GAP = 0.1;
/* A chain line's long dashes are this many times as long as its short ones, plus twice the noise's share. The last
 * may be cut off, down to the second ratio. */
static const double CHAIN_CONTRAST = 1.6, CUT_CONTRAST = 1.3;

typedef struct {
    line_pattern pattern;
    const dash_style *style;
} label;

/* A track, with a label for each run. */
typedef struct {
    const ink_run *runs;
    label *labels;
    int count;
    dash_noise noise;
} labelling;

static double length_of(const labelling *track, int run)
{
    return track->runs[run].to - track->runs[run].from;
}

/* Towards the track's start (side 0) or its end (1). */
static int neighbour(int run, int side)
{
    return side ? run + 1 : run - 1;
}

/* INFINITY where the track ends. */
static double gap_beside(const labelling *track, int run, int side)
{
    int before = run - !side;
    return before < 0 || before + 1 >= track->count ? INFINITY : track->runs[before + 1].from - track->runs[before].to;
}

static bool is_open_gap(const labelling *track, int run, int side)
{
    double gap = gap_beside(track, run, side);
    return gap > 0 && !isinf(gap) && track->runs[run].is_free[side] && track->runs[neighbour(run, side)].is_free[!side];
}

static bool lengths_agree(dash_noise noise, double a, double b)
{
    return lesser(a, b) > 0 && !isinf(a + b) && fabs(a - b) <= noise.share * greater(a, b) + noise.length / 2;
}

/* A clear gap that repeats an open one next to it is a gap, even if other lines happen to touch its ends. */
static bool keeps_step(const labelling *track, int run, int side)
{
    double gap = gap_beside(track, run, side);
    return !isinf(gap) && gap > CLEAR_GAP * track->noise.length && is_open_gap(track, neighbour(run, side), side) &&
           lengths_agree(track->noise, gap, gap_beside(track, neighbour(run, side), side));
}

static bool share_a_pen(const ink_run *a, const ink_run *b)
{
    return greater(a->weight, b->weight) <= OTHER_PEN * lesser(a->weight, b->weight);
}

/* How many runs as long as this one follow it on one side, after gaps like that on its other side. */
static int count_equals(const labelling *track, int run, int side)
{
    int count = 0;
    for (int at = run; count < MOST_EQUALS; at = neighbour(at, side), count++)
        if (!lengths_agree(track->noise, gap_beside(track, at, side), gap_beside(track, run, !side)) ||
            !lengths_agree(track->noise, length_of(track, run), length_of(track, neighbour(at, side))))
            break;
    return count;
}

/* The length of the runs between two others, if they are alike and evenly spaced; else INFINITY. One end in all may
 * happen to fall on another line. */
static double dot_between(const labelling *track, int first, int last)
{
    double dot = 0;
    int held = !track->runs[first].is_free[1] + !track->runs[last].is_free[0];
    for (int i = first + 1; i < last; i++) {
        held += !track->runs[i].is_free[0] + !track->runs[i].is_free[1];
        if (!lengths_agree(track->noise, gap_beside(track, i, 0), gap_beside(track, i, 1)) ||
            (i > first + 1 && fabs(length_of(track, i) - dot) > track->noise.length))
            return INFINITY;
        dot = greater(dot, length_of(track, i));
    }
    return held > (gap_beside(track, first, 1) > CLEAR_GAP * track->noise.length) ? INFINITY : dot;
}

/* Short dashes between two long ones. A short one may be lost in a crossing. Among many equal dashes it is only one
 * that was cut short. */
static bool is_chain_period(const labelling *track, int first, int last)
{
    const ink_run *a = &track->runs[first], *b = &track->runs[last];
    double dot = dot_between(track, first, last), least = (CHAIN_CONTRAST + 2 * track->noise.share) * dot;
    double longer = greater(length_of(track, first), length_of(track, last)),
           shorter = lesser(length_of(track, first), length_of(track, last));
    bool has_one_dot = last == first + 2;
    return !a->is_foreign && !b->is_foreign && share_a_pen(a, b) &&
           longer > greater(least, SHORTEST_CHAIN_DASH * track->noise.length) &&
           shorter > (has_one_dot ? CUT_CONTRAST * dot : 2 * least) &&
           count_equals(track, first, 0) + count_equals(track, last, 1) < MOST_EQUALS;
}

/* Takes in what is left of a chain line's row of like gaps, if that is less than a period. */
static void extend_chain(const labelling *track, int end, int other_end)
{
    int run = end, taken = 0, side = end > other_end;
    double longest = LONGEST_DASH * greater(length_of(track, end), length_of(track, other_end));
    for (; taken <= CHAIN_TAIL && is_open_gap(track, run, side); taken++) {
        int next = neighbour(run, side);
        if (track->labels[next].pattern == PATTERN_CHAIN || !share_a_pen(&track->runs[end], &track->runs[next]) ||
            length_of(track, next) > longest ||
            !lengths_agree(track->noise, gap_beside(track, run, side), gap_beside(track, end, !side)))
            break;
        run = next;
    }
    for (; taken <= CHAIN_TAIL && run != end; run = neighbour(run, !side))
        track->labels[run].pattern = PATTERN_CHAIN;
}

/* Chain lines show by their own contrast, and need no style. */
static labelling label_chains(arena *memory, ink_track runs, dash_noise noise)
{
    labelling track = {runs.at, NEW(memory, label, runs.count), runs.count, noise};
    int_list periods = {0};
    for (int first = 0; first < track.count; first++)
        for (int last = first + 2; last < track.count && last - first <= MOST_CHAIN_DOTS + 1; last++)
            if (is_chain_period(&track, first, last)) {
                for (int i = first; i <= last; i++)
                    track.labels[i].pattern = PATTERN_CHAIN;
                PUSH(memory, periods, first);
                PUSH(memory, periods, last);
            }
    for (int i = 0; i < periods.count; i++)
        extend_chain(&track, periods.at[i], periods.at[i ^ 1]);
    return track;
}

/* A free run with like gaps on both sides is a sample of a style. */
static bool is_sample(const labelling *track, int run)
{
    const ink_run *own = &track->runs[run];
    double before = gap_beside(track, run, 0), after = gap_beside(track, run, 1);
    return track->labels[run].pattern == PATTERN_SOLID && !own->is_foreign && own->is_free[0] && own->is_free[1] &&
           lengths_agree(track->noise, before, after) && (is_open_gap(track, run, 0) || is_open_gap(track, run, 1)) &&
           length_of(track, run) * track->noise.share <= MOST_DUTY * (before + after) / 2;
}

typedef struct {
    double dash, gap;
} dash_sample;

typedef LIST(dash_sample) dash_samples;

static dash_sample sample_at(const labelling *track, int run)
{
    return (dash_sample){length_of(track, run), (gap_beside(track, run, 0) + gap_beside(track, run, 1)) / 2};
}

bool dash_gap_fits(const dash_style *style, double gap)
{
    return gap > greater(0, style->least_gap) && gap <= style->widest_gap;
}

static bool sample_fits(const dash_style *style, dash_sample sample)
{
    return dash_gap_fits(style, sample.gap) && sample.dash <= style->longest_dash;
}

/* The median gap, and the median of the dashes that go with it. */
static dash_style usual_style(arena *memory, dash_samples samples, dash_noise noise)
{
    ranking gaps = {0}, dashes = {0};
    EACH (dash_sample, sample, samples)
        PUSH(memory, gaps, (rank){sample->gap, 0});
    double gap = ranking_quantile(gaps, 0.5), share = greater(noise.share, STRETCH);
    dash_style style = {.gap = gap,
                        .least_gap = (1 - share) * gap - noise.length,
                        .widest_gap = (1 + share) * (1 + share / 2) * gap + noise.length / 2};
    EACH (dash_sample, sample, samples)
        if (dash_gap_fits(&style, sample->gap))
            PUSH(memory, dashes, (rank){sample->dash, 0});
    style.dash = ranking_quantile(dashes, 0.5);
    style.longest_dash = LONGEST_DASH * greater(style.dash, gap) + 1.5 * noise.length;
    return style;
}

/* Removes the samples that fit a style, and returns how many dashes they count for. */
static int take_samples(dash_samples *samples, const dash_style *style)
{
    int kept = 0, dots = 0;
    EACH (dash_sample, sample, *samples)
        if (sample_fits(style, *sample))
            dots += sample->dash < DOT_TO_GAP * sample->gap ? 1 : DOTS_TO_A_DASH;
        else
            samples->at[kept++] = *sample;
    samples->count = kept;
    return dots / DOTS_TO_A_DASH;
}

dash_model dashes_learn(arena *memory, const ink_track *tracks, int count, dash_noise noise)
{
    arena *scratch = arena_child(memory);
    dash_samples samples = {0};
    for (int i = 0; i < count; i++) {
        labelling track = label_chains(scratch, tracks[i], noise);
        for (int run = 0; run < track.count; run++)
            if (is_sample(&track, run))
                PUSH(scratch, samples, sample_at(&track, run));
    }
    dash_style styles[MOST_STYLES];
    ranking order = {0};
    for (int i = 0; i < MOST_STYLES && samples.count; i++) {
        styles[i] = usual_style(scratch, samples, noise);
        styles[i].seen = take_samples(&samples, &styles[i]);
        if (styles[i].seen > noise.false_dashes)
            PUSH(scratch, order, (rank){-styles[i].seen, i});
    }
    ranking_sort(order);
    dash_model model = {.noise = noise};
    EACH (rank, next, order)
        PUSH(memory, model.styles, styles[next->index]);
    arena_destroy(scratch);
    return model;
}

static bool shows_style(const labelling *track, const dash_style *style)
{
    for (int run = 0; run < track->count; run++)
        if (is_sample(track, run) && sample_fits(style, sample_at(track, run)))
            return true;
    return false;
}

static bool is_dash(const labelling *track, int run)
{
    return track->labels[run].pattern == PATTERN_DASHED;
}

static bool is_near(const labelling *track, int run, int side, const dash_style *style)
{
    return gap_beside(track, run, side) <= style->widest_gap;
}

/* Where a style is not expected, only a gap with both its ends free counts. */
static bool has_gap_of(const labelling *track, int run, int side, const dash_style *style, bool is_expected)
{
    return dash_gap_fits(style, gap_beside(track, run, side)) &&
           (is_expected ? track->runs[run].is_free[side] || keeps_step(track, run, side)
                        : is_open_gap(track, run, side));
}

static void label_dashes(const labelling *track, const dash_style *style, bool is_expected)
{
    for (int i = 0; i < track->count; i++)
        if (track->labels[i].pattern == PATTERN_SOLID && !track->runs[i].is_foreign &&
            length_of(track, i) <= style->longest_dash &&
            (has_gap_of(track, i, 0, style, is_expected) || has_gap_of(track, i, 1, style, is_expected)))
            track->labels[i] = (label){PATTERN_DASHED, style};
    /* Two dashes may run together where a line crosses between them. */
    for (int i = 1; i + 1 < track->count; i++)
        if (track->labels[i].pattern == PATTERN_SOLID && is_dash(track, i - 1) && is_dash(track, i + 1) &&
            is_near(track, i, 0, style) && is_near(track, i, 1, style) &&
            track->runs[i].weight <= OTHER_PEN * track->runs[i + 1].weight &&
            length_of(track, i) <= RUN_TOGETHER * style->longest_dash)
            track->labels[i] = (label){PATTERN_DASHED, style};
}

/* One dash makes a dashed line only between two lines. */
static void demote_lone_dashes(const labelling *track)
{
    for (int i = 0; i < track->count; i++) {
        bool has_mate = false, is_loose = false;
        for (int side = 0; side < 2 && is_dash(track, i); side++) {
            bool has_neighbour = is_near(track, i, side, track->labels[i].style);
            has_mate |= has_neighbour && is_dash(track, neighbour(i, side)) && gap_beside(track, i, side) > 0;
            is_loose |= !has_neighbour && track->runs[i].is_free[side];
        }
        if (is_loose && !has_mate)
            track->labels[i] = (label){PATTERN_SOLID, NULL};
    }
}

static bool runs_on(const labelling *track, int run)
{
    const ink_run *a = &track->runs[run], *b = a + 1;
    label own = track->labels[run], next = track->labels[run + 1];
    if (own.pattern != next.pattern)
        return false;
    if (own.pattern == PATTERN_DASHED)
        return (is_near(track, run, 1, own.style) || is_near(track, run, 1, next.style)) &&
               (a->is_free[1] || b->is_free[0] || keeps_step(track, run, 1));
    if (own.pattern == PATTERN_CHAIN)
        return true;
    if (a->is_foreign || b->is_foreign)
        return a->is_foreign && b->is_foreign;
    return is_open_gap(track, run, 1) && gap_beside(track, run, 1) < FLAW * track->noise.length && share_a_pen(a, b);
}

dash_stretches dashes_detect(arena *memory, const dash_model *model, ink_track runs)
{
    labelling track = label_chains(memory, runs, model->noise);
    /* The commonest style is expected on any line if it is sure. A rare one that is not may be a coincidence. */
    EACH (dash_style, style, model->styles) {
        bool is_commonest = style == model->styles.at, is_sure = style->seen >= SURE_DASHES;
        bool is_expected = (is_commonest && is_sure) || shows_style(&track, style);
        if (is_expected || is_commonest || is_sure)
            label_dashes(&track, style, is_expected);
    }
    demote_lone_dashes(&track);
    dash_stretches found = {0};
    for (int i = 0; i < track.count; i++)
        if (i && runs_on(&track, i - 1))
            found.at[found.count - 1].last = i;
        else
            PUSH(memory, found, (dash_stretch){i, i, track.labels[i].pattern, track.labels[i].style});
    return found;
}
