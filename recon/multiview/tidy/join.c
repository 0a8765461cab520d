/* Joins the marks on each track into the longest runs, in which solid ink covers dashes. */
#include <stdlib.h>

#include "recon/multiview/tidy/tidy_stages.h"

/* In millimetres along a line, or radians round a circle. */
typedef struct {
    double from, to;
} run;

typedef LIST(run) run_list;

static int by_start(const void *a, const void *b)
{
    double first = ((const run *)a)->from, second = ((const run *)b)->from;
    return (first > second) - (first < second);
}

/* Runs round a circle lie between 0 and 2 pi. */
static void add_run(arena *memory, run_list *runs, const track *on, const flat_curve *shape)
{
    if (on->kind != TRACK_CIRCLE) {
        double from = ray_position(on->line, shape->from), to = ray_position(on->line, shape->to);
        PUSH(memory, *runs, (run){lesser(from, to), greater(from, to)});
        return;
    }
    double start = v2_angle(v2_sub(shape->from, on->centre));
    double turn = shape->turn + remainder(v2_angle(v2_sub(shape->to, on->centre)) - start - shape->turn, 2 * PI);
    start += start < 0 ? 2 * PI : 0;
    PUSH(memory, *runs, (run){start, lesser(start + turn, 2 * PI)});
    if (start + turn > 2 * PI)
        PUSH(memory, *runs, (run){0, start + turn - 2 * PI});
}

static run_list united(arena *memory, run_list runs, double gap)
{
    run_list joined = {0};
    if (runs.count)
        qsort(runs.at, (size_t)runs.count, sizeof *runs.at, by_start);
    EACH (run, next, runs) {
        if (joined.count && next->from - joined.at[joined.count - 1].to <= gap)
            joined.at[joined.count - 1].to = greater(joined.at[joined.count - 1].to, next->to);
        else
            PUSH(memory, joined, *next);
    }
    return joined;
}

/* What sticks out from under a cover by no more than `stub` is dropped. */
static run_list uncovered(arena *memory, run_list runs, run_list covers, double stub)
{
    run_list left = {0};
    EACH (run, whole, runs) {
        double from = whole->from;
        EACH (run, cover, covers) {
            if (cover->to <= from || cover->from >= whole->to)
                continue;
            if (cover->from - from > stub)
                PUSH(memory, left, (run){from, cover->from});
            from = cover->to;
        }
        if (from == whole->from || whole->to - from > stub)
            PUSH(memory, left, (run){from, whole->to});
    }
    return left;
}

static run_list joined_round(run_list runs, double gap)
{
    if (!runs.count || runs.at[0].from + 2 * PI - runs.at[runs.count - 1].to > gap)
        return runs;
    if (runs.count == 1)
        runs.at[0] = (run){0, 2 * PI};
    else
        runs.at[0].from = runs.at[--runs.count].from - 2 * PI;
    return runs;
}

static flat_curve run_shape(const track *on, run span)
{
    if (on->kind == TRACK_CIRCLE)
        return curve_circle(on->centre, on->radius, span.from, span.to - span.from);
    return curve_line(v2_step(on->line.origin, on->line.along, span.from),
                      v2_step(on->line.origin, on->line.along, span.to));
}

static void add_runs(tidying *work, int index, run_list runs[INK_KINDS])
{
    const track *on = &work->tracks.at[index];
    double gap = on->kind == TRACK_CIRCLE ? lesser(work->plan->reach / on->radius, PI / 4) : work->plan->reach;
    for (ink_kind ink = 0; ink < INK_KINDS; ink++) {
        runs[ink] = united(work->memory, runs[ink], gap);
        run_list shown = uncovered(work->memory, runs[ink], ink == INK_DASHED ? runs[INK_SOLID] : (run_list){0}, gap);
        shown = on->kind == TRACK_CIRCLE ? joined_round(shown, gap) : shown;
        EACH (run, span, shown)
            PUSH(work->memory, work->marks,
                 (mark){index, {run_shape(on, *span), ink}, {{-1, -1}, {-1, -1}}, {-1, -1}, {false, false}});
    }
}

static bool lies_under(const flat_curve *shape, const flat_curve *cover, double slack)
{
    if (!box2_near(curve_box(shape), curve_box(cover), slack))
        return false;
    for (int i = 0; i <= 6; i++)
        if (curve_distance(cover, curve_point(shape, i / 6.0)) > slack)
            return false;
    return true;
}

/* Other curves cannot be joined, but one that repeats another is dropped. */
static void add_other(tidying *work, const mark *piece)
{
    int view = work->tracks.at[piece->track].view;
    double slack = draft_slack(work->plan, &piece->line.shape);
    EACH (mark, kept, work->marks)
        if (work->tracks.at[kept->track].view == view && lies_under(&piece->line.shape, &kept->line.shape, slack) &&
            kept->line.ink <= piece->line.ink)
            return;
    PUSH(work->memory, work->marks, *piece);
}

void join_marks(tidying *work)
{
    run_list(*runs)[INK_KINDS] = arena_alloc(work->memory, (size_t)work->tracks.count, sizeof *runs);
    LIST(mark) others = {0};
    EACH (mark, piece, work->marks) {
        const track *on = &work->tracks.at[piece->track];
        if (on->kind == TRACK_OTHER)
            PUSH(work->memory, others, *piece);
        else
            add_run(work->memory, &runs[piece->track][piece->line.ink], on, &piece->line.shape);
    }
    work->marks.count = 0;
    for (int index = 0; index < work->tracks.count; index++)
        add_runs(work, index, runs[index]);
    for (ink_kind ink = 0; ink < INK_KINDS; ink++)
        EACH (mark, piece, others)
            if (piece->line.ink == ink)
                add_other(work, piece);
}
