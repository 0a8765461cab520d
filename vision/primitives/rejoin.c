#include "vision/primitives/rejoin.h"

#include "vision/primitives/meet.h"

/* In pixels: a gap in a ring that needs no ink in it, the longest that other ink may cover, and how far out of line the
 * two may be at their joint, beyond the wobble. */
static const double BARE_GAP = 3, COVERED_GAP = 60, JOG = 0.9;
/* In wobbles: a gap where a line has only faded. */
static const double BARE_WOBBLES = 8;
/* A straight line may bow by this share of its length, and break off for this share for each pixel of wobble. */
static const double BOW_SHARE = 0.003, GAP_SHARE = 0.02;
/* A ring with no greater share missing is closed, if the scan is dark there. A thread's arc lacks more. */
static const double RING_GAP = 0.12;
enum { SAMPLES = 8, ROUNDS = 3 };

static double length_of(const traced_line *line)
{
    return line->ends[1] - line->ends[0];
}

static vec2 sample_of(const traced_line *line, int index)
{
    return course_point(&line->whole, line->ends[0] + length_of(line) * index / SAMPLES);
}

/* Through both, each counting for its length. */
static moment_fit course_through(const traced_line *first, const traced_line *second)
{
    moments sums = {.origin = sample_of(first, 0)};
    int count = (int)ceil(4 * SAMPLES * length_of(second) / length_of(first));
    for (int i = 0; i < 4 * SAMPLES; i++)
        moments_add(&sums, course_point(&first->whole, first->ends[0] + length_of(first) * (i + 0.5) / (4 * SAMPLES)));
    for (int i = 0; i < count; i++)
        moments_add(&sums, course_point(&second->whole, second->ends[0] + length_of(second) * (i + 0.5) / count));
    return first->whole.kind == FLAT_LINE ? moments_line(&sums) : moments_circle(&sums);
}

/* With its ends in order, near a position on that course. */
static traced_line moved_onto(traced_line line, const flat_curve *whole, double near)
{
    double middle = course_position(whole, sample_of(&line, SAMPLES / 2), near);
    double from = course_position(whole, sample_of(&line, 0), middle - length_of(&line) / 2);
    double to = course_position(whole, sample_of(&line, SAMPLES), middle + length_of(&line) / 2);
    bool is_turned = from > to;
    return (traced_line){*whole,
                         {lesser(from, to), greater(from, to)},
                         {line.slack[is_turned], line.slack[!is_turned]},
                         line.pattern,
                         {false}};
}

static bool lie_along(const traced_line *first, const traced_line *second, const flat_curve *whole, double reach)
{
    for (int i = 0; i <= SAMPLES; i++)
        if (greater(course_offset(whole, sample_of(first, i)), course_offset(whole, sample_of(second, i))) > reach)
            return false;
    return true;
}

/* Their least distance from each other, between two positions on a course that runs along both. */
static double jog_between(const traced_line *first, const traced_line *second, const flat_curve *whole, double from,
                          double to)
{
    double least = INFINITY;
    for (int i = 0; i <= SAMPLES; i++) {
        vec2 joint = course_point(whole, from + (to - from) * i / SAMPLES);
        least = lesser(least, course_offset(&first->whole,
                                            course_point(&second->whole, course_position(&second->whole, joint, 0))));
    }
    return least;
}

/* The `longer` takes in the other. */
static bool absorb(const scan_work *work, traced_line *longer, const traced_line *other)
{
    moment_fit fit = course_through(longer, other);
    double span = length_of(longer) + length_of(other), bow = longer->whole.kind == FLAT_LINE ? BOW_SHARE * span : 0;
    if (isinf(fit.error) ||
        !lie_along(longer, other, &fit.shape, greater(greater(JOG + work->wobble / 2, 2 * work->wobble), bow)))
        return false;
    traced_line own = moved_onto(*longer, &fit.shape, 0);
    traced_line added = moved_onto(*other, &fit.shape, (own.ends[0] + own.ends[1]) / 2);
    int end = added.ends[0] + added.ends[1] > own.ends[0] + own.ends[1];
    double gap = (end ? 1 : -1) * (added.ends[!end] - own.ends[end]);
    if (jog_between(longer, other, &fit.shape, own.ends[end], added.ends[!end]) >
            greater(JOG + work->wobble, 2.5 * work->wobble) ||
        (gap > work->wobble * greater(BARE_WOBBLES, GAP_SHARE * span) &&
         (gap > lesser(COVERED_GAP, span) || !course_is_dark(work->ink, &fit.shape, own.ends[end], added.ends[!end]))))
        return false;
    if ((added.ends[end] > own.ends[end]) == end) {
        own.ends[end] = added.ends[end];
        own.slack[end] = added.slack[end];
    }
    *longer = own;
    return true;
}

static void close_ring(const scan_work *work, traced_line *line)
{
    double round = 2 * PI * curve_radius(&line->whole), gap = round - length_of(line);
    if (line->whole.kind == FLAT_CIRCLE &&
        (gap < BARE_GAP ||
         (gap < RING_GAP * round && course_is_dark(work->ink, &line->whole, line->ends[1], line->ends[0] + round))))
        line->ends[1] = line->ends[0] + round;
}

static void rejoin_once(const scan_work *work, traced_lines *traced)
{
    line_neighbours all = neighbours_among(work, traced);
    ranking order = {0};
    for (int i = 0; i < traced->count; i++)
        PUSH(work->memory, order, (rank){-length_of(&traced->at[i]), i});
    ranking_sort(order);
    bool *is_done = NEW(work->memory, bool, traced->count);
    traced->count = 0;
    EACH (rank, next, order) {
        if (is_done[next->index])
            continue;
        traced_line own = all.lines[next->index];
        is_done[next->index] = true;
        for (int end = 0; end < 2 && !line_is_closed(&own); end++) {
            box_index_find(work->memory, &all.index, box_at(sample_of(&own, end * SAMPLES)), COVERED_GAP, &all.near);
            EACH (int, index, all.near) {
                const traced_line *other = &all.lines[*index];
                if (!is_done[*index] && other->pattern == own.pattern && other->whole.kind == own.whole.kind &&
                    course_offset(&own.whole, sample_of(other, SAMPLES / 2)) <
                        2 * REDRAWN_WIDTH + length_of(other) / SAMPLES)
                    is_done[*index] = absorb(work, &own, other);
            }
        }
        close_ring(work, &own);
        traced->at[traced->count++] = own;
    }
}

void lines_rejoin(const scan_work *work, traced_lines *traced)
{
    for (int round = 0, before = -1; round < ROUNDS && traced->count != before; round++) {
        before = traced->count;
        rejoin_once(work, traced);
    }
}
