#include "vision/primitives/patterns.h"

#include "models/drawing/dash_patterns.h"

/* In pen widths. A junction leaves a hole in a line's own points, and a circle with only a flaw in it is whole. */
static const double HOLE = 0.9, FLAW = 1.3, LEAST_SECTION = 1.5, SHORTEST_STUB = 2.5, PLAIN_GAP = 2, SHORTEST_LONE = 4;
/* The ratios of weights at which a line is cut in two, and at which that is done without a hole. */
static const double PEN_STEP = 1.3, SHARP_PEN_STEP = 1.5;
static const double PEN_BLUR = 2.5; /* in pens: how far from a junction a change of pen may be seen */
/* Breaks that stay this share as dark as the runs between them are no gaps: the line has only faded. */
static const double FADED = 0.7;
/* Printing and scanning change a gap by this share, and make so many false dashes. */
static const double GAP_SPREAD = 0.5;
enum { FALSE_DASHES = 2 };

/* The runs of a course. Each is a span, or the part of one that is in one pen. */
typedef struct {
    const course *on;
    ink_track runs;
    LIST(ranking) points; /* each run's own */
} course_runs;

static double run_length(const ink_run *run)
{
    return run->to - run->from;
}

static double median_of(const scan_work *work, const rank *points, int count, bool of_width)
{
    enum { SAMPLES = 31 };
    rank values[SAMPLES];
    int taken = count < SAMPLES ? count : SAMPLES;
    for (int i = 0; i < taken; i++) {
        const medial_point *point = &work->middle->points.at[points[(2 * i + 1) * count / (2 * taken)].index];
        values[i] = (rank){of_width ? point->width : point->weight, i};
    }
    return ranking_quantile((ranking){values, taken, taken}, 0.5);
}

static bool is_free_end(const scan_work *work, const flat_curve *whole, double end, double inwards, double width)
{
    double pen = work->ink->pen;
    vec2 across = v2_left(course_heading(whole, end));
    for (int i = 0; i < 4; i++) {
        vec2 at = course_point(whole, end + inwards * pen * (i < 2 ? 0.25 : 0.6));
        if (is_inked(work->ink, v2_step(at, across, (i % 2 ? 1 : -1) * (width / 2 + 0.5 * pen + work->wobble / 2))))
            return false;
    }
    return true;
}

static void add_run(const scan_work *work, course_runs *line, double from, double to, ranking own)
{
    ink_run run = {from, to, median_of(work, own.at, own.count, false), .is_foreign = !own.count};
    double width = median_of(work, own.at, own.count, true);
    bool is_dot = own.count == 1 && work->middle->points.at[own.at[0].index].is_dot;
    run.is_free[0] = is_dot || is_free_end(work, &line->on->whole, from, 1, width);
    run.is_free[1] = is_dot || is_free_end(work, &line->on->whole, to, -1, width);
    PUSH(work->memory, line->runs, run);
    PUSH(work->memory, line->points, own);
}

static bool is_step(const scan_work *work, const rank *points, int at, int count)
{
    enum { SIDE = 3 };
    if (at < SIDE || at + SIDE > count)
        return false;
    double before = median_of(work, points + at - SIDE, SIDE, false), after = median_of(work, points + at, SIDE, false);
    return greater(before, after) > SHARP_PEN_STEP * lesser(before, after);
}

/* The number of points up to the next hole or step in weight that leaves a section long enough to weigh. */
static int section_length(const scan_work *work, const rank *points, int count)
{
    double pen = work->ink->pen;
    for (int i = 1; i < count; i++)
        if ((points[i].key - points[i - 1].key > HOLE * pen || is_step(work, points, i, count)) &&
            points[i - 1].key - points[0].key > LEAST_SECTION * pen &&
            points[count - 1].key - points[i].key > LEAST_SECTION * pen)
            return i;
    return count;
}

/* An outline may run straight on into a thin line. */
static void add_span(const scan_work *work, course_runs *line, const inked_span *span)
{
    rank *points = span->own.at;
    double from = span->from;
    int first = 0;
    for (int at = section_length(work, points, span->own.count); at < span->own.count;) {
        int length = section_length(work, points + at, span->own.count - at);
        double ratio = median_of(work, points + first, at - first, false) / median_of(work, points + at, length, false);
        if (ratio > PEN_STEP || ratio < 1 / PEN_STEP) {
            double cut = (points[at - 1].key + points[at].key) / 2;
            add_run(work, line, from, cut, (ranking){points + first, at - first, 0});
            from = cut;
            first = at;
        }
        at += length;
    }
    add_run(work, line, from, span->to, (ranking){first ? points + first : points, span->own.count - first, 0});
}

/* A dashed line reaches across its last gap to the ink beyond. */
static void reach_across(traced_line *line, int end, ink_track runs, const dash_stretch *own, double pen)
{
    const dash_stretch *next = end ? own + 1 : own - 1;
    const ink_run *last = &runs.at[end ? own->last : own->first], *beyond = end ? last + 1 : last - 1;
    const dash_style *style = own->style ? own->style : next->style;
    double gap = end ? beyond->from - last->to : last->from - beyond->to;
    if (gap <= 0)
        line->slack[end] += PEN_BLUR * pen;
    if (!style || !last->is_free[end] || !dash_gap_fits(style, gap))
        return;
    if (own->pattern == PATTERN_DASHED) {
        line->slack[end] = gap + lesser(run_length(beyond), style->dash + pen);
        line->ends[end] += end ? line->slack[end] : -line->slack[end];
    } else if (own->pattern == PATTERN_SOLID) {
        line->slack[end] = style->dash + pen; /* the first dash may have run into it */
    }
}

static traced_line line_of(const scan_work *work, const course_runs *all, const dash_stretch *stretch)
{
    traced_line line = {all->on->whole,
                        {all->runs.at[stretch->first].from, all->runs.at[stretch->last].to},
                        .pattern = stretch->pattern,
                        .course = all->on};
    for (int i = stretch->first; i <= stretch->last; i++) {
        ranking own = all->points.at[i];
        line.weight += all->runs.at[i].weight * own.count;
        line.width += median_of(work, own.at, own.count, true) * own.count;
        line.points += own.count;
    }
    line.weight /= greater(1, line.points);
    line.width /= greater(1, line.points);
    /* Past its own points, the ink may be that of a line which it grazes. */
    ranking first = all->points.at[stretch->first], last = all->points.at[stretch->last];
    if (first.count)
        line.slack[0] = first.at[0].key - line.ends[0];
    if (last.count)
        line.slack[1] = line.ends[1] - last.at[last.count - 1].key;
    return line;
}

static double darkness_across(const scan_work *work, const flat_curve *whole, double position)
{
    vec2 at = course_point(whole, position), across = v2_left(course_heading(whole, position));
    double darkest = 0;
    for (int i = -2; i <= 2; i++)
        darkest = greater(darkest, darkness_at(work->ink, v2_step(at, across, i * work->ink->pen / 4)));
    return darkest;
}

/* A pale or worn line comes and goes along its course, and would pass for a dashed one. */
static bool has_only_faded(const scan_work *work, const flat_curve *whole, const ink_run *first, const ink_run *last)
{
    double in_gaps = 0, in_runs = 0;
    for (const ink_run *run = first; run < last; run++)
        if (run[1].from > run->to) {
            in_gaps += darkness_across(work, whole, (run->to + run[1].from) / 2);
            in_runs += darkness_across(work, whole, (run->from + run->to) / 2);
        }
    return in_gaps > FADED * in_runs;
}

static void add_lines(const scan_work *work, const course_runs *all, dash_stretches stretches, traced_lines *found)
{
    double pen = work->ink->pen;
    EACH (dash_stretch, stretch, stretches) {
        const ink_run *a = &all->runs.at[stretch->first], *b = &all->runs.at[stretch->last];
        traced_line line = line_of(work, all, stretch);
        if (stretch->first)
            reach_across(&line, 0, all->runs, stretch, pen);
        if (stretch->last + 1 < all->runs.count)
            reach_across(&line, 1, all->runs, stretch, pen);
        line.is_loose[0] = a->is_free[0] && line.ends[0] == a->from;
        line.is_loose[1] = b->is_free[1] && line.ends[1] == b->to;
        int loose_ends = line.is_loose[0] + line.is_loose[1];
        double ink = run_length(a) + (a == b ? 0 : run_length(b));
        bool is_speck =
            b - a < 2 && loose_ends && ink < (loose_ends == 2 || a != b ? SHORTEST_LONE : SHORTEST_STUB) * pen;
        if (all->on->is_closed && stretches.count == 1 &&
            (line.pattern != PATTERN_SOLID || b->to - a->from > 2 * PI * curve_radius(&line.whole) - FLAW * pen))
            line.ends[1] = line.ends[0] + 2 * PI * curve_radius(&line.whole);
        if (line.pattern != PATTERN_SOLID && has_only_faded(work, &line.whole, a, b))
            line.pattern = PATTERN_SOLID;
        if (line.points && !is_speck)
            PUSH(work->memory, found->lines, line);
    }
}

/* A circle that was followed from within a span has that span at both ends. */
static void close_up(const scan_work *work, course *ring)
{
    double round = 2 * PI * curve_radius(&ring->whole);
    if (!ring->is_closed || ring->spans.count < 2 ||
        ring->spans.at[0].from + round - ring->spans.at[ring->spans.count - 1].to > work->ink->pen / 3)
        return;
    inked_span *last = &ring->spans.at[ring->spans.count - 1];
    last->to = ring->spans.at[0].to + round;
    EACH (rank, point, ring->spans.at[0].own)
        PUSH(work->memory, last->own, (rank){point->key + round, point->index});
    ring->spans.at++;
    ring->spans.count--;
}

traced_lines patterns_read(const scan_work *work, course_list courses)
{
    course_runs *all = NEW(work->memory, course_runs, courses.count);
    ink_track *tracks = NEW(work->memory, ink_track, courses.count);
    for (int i = 0; i < courses.count; i++) {
        close_up(work, &courses.at[i]);
        all[i].on = &courses.at[i];
        EACH (inked_span, span, courses.at[i].spans)
            add_span(work, &all[i], span);
        tracks[i] = all[i].runs;
    }
    dash_model dashes =
        dashes_learn(work->memory, tracks, courses.count, (dash_noise){work->ink->pen, GAP_SPREAD, FALSE_DASHES});
    traced_lines found = {.gap = dashes.styles.count ? dashes.styles.at->gap : PLAIN_GAP * work->ink->pen};
    for (int i = 0; i < courses.count; i++)
        add_lines(work, &all[i], dashes_detect(work->memory, &dashes, tracks[i]), &found);
    return found;
}
