#include "vision/layout/break_lengths.h"

#include "models/base/ranking.h"
#include "models/base/sets.h"
#include "vision/annotations/size.h"

/* Views in line with each other are broken at the same places, and such breaks share one length. */
typedef struct {
    sheet_contents *contents;
    int *places;    /* sets of the breaks */
    bool *is_known; /* of each set's root */
    double unit, millimetres;
} length_job;

bool break_lies_in(const view_break *gap, const laid_view *view)
{
    return box_holds(view->box, box_at(box_centre(gap->band)), 0);
}

static int *places_of(arena *memory, view_breaks breaks)
{
    int *places = sets_create(memory, breaks.count);
    for (int i = 0; i < breaks.count; i++)
        for (int k = 0; k < i; k++)
            if (breaks.at[i].axis == breaks.at[k].axis &&
                box_overlap(breaks.at[i].band, breaks.at[k].band, breaks.at[i].axis) > 0)
                sets_join(places, i, k);
    return places;
}

static int_list places_spanned(const length_job *job, const measurement *next)
{
    const sheet_contents *contents = job->contents;
    int_list spanned = {0};
    for (int i = 0; i < contents->breaks.count && next->view >= 0; i++)
        if (break_lies_in(&contents->breaks.at[i], &contents->layout.views.at[next->view]) &&
            break_is_spanned(&contents->breaks.at[i], &next->is))
            list_add_once(contents->work.memory, &spanned, sets_find(job->places, i));
    return spanned;
}

static double left_out_at(const length_job *job, int_list places)
{
    double sum = 0;
    EACH (int, place, places)
        sum += job->contents->breaks.at[*place].left_out;
    return sum;
}

/* The sheet's scale is that of the figures that span no break. Returns whether anything gave it. */
static bool find_scale(length_job *job, sheet_hints hints, box2 border)
{
    const sheet_contents *contents = job->contents;
    sheet_meaning trial = {0};
    survey work = contents->work;
    annotations whole = {.lines = contents->written.lines};
    work.meaning = &trial;
    EACH (measurement, next, contents->written.measurements)
        if (!places_spanned(job, next).count)
            PUSH(work.memory, whole.measurements, *next);
    job->unit = size_settle(&work, hints, &contents->block, border, &whole);
    job->millimetres = trial.millimetres;
    return trial.sized_by >= SIZE_FROM_SCALE || !(work.page->is_plot || work.page->is_scan);
}

/* True if nothing but lines that run right through lies between the breaks, so that only their sum matters. */
static bool is_plain_between(const length_job *job, int_list places)
{
    const sheet_contents *contents = job->contents;
    int axis = contents->breaks.at[places.at[0]].axis;
    box2 between = box2_empty();
    EACH (int, place, places)
        between = box_joined(between, contents->breaks.at[*place].band);
    EACH (laid_view, view, contents->layout.views)
        EACH (int, index, view->figure.strokes) {
            double shared = box_overlap(contents->work.boxes[*index], between, axis);
            if (shared >= 0 && shared < box_extent(between, axis) - contents->work.touch)
                return false;
        }
    return true;
}

/* A figure gives the length of the one break that it spans and that is still open, or else `may_share` it out. */
static bool take_figure(const length_job *job, const measurement *next, bool may_share)
{
    const survey *work = &job->contents->work;
    int_list spanned = places_spanned(job, next), open = {0};
    EACH (int, place, spanned)
        if (!job->is_known[*place])
            PUSH(work->memory, open, *place);
    double unit = next->figure.millimetres > 0 ? next->figure.millimetres : job->unit;
    double missing =
        next->figure.value * unit / job->millimetres - measured_length(&next->is) - left_out_at(job, spanned);
    if (!open.count || (open.count > 1 && !may_share) ||
        missing < work->touch + next->figure.rounding * unit / job->millimetres)
        return false;
    EACH (int, place, open) {
        job->contents->breaks.at[*place].left_out = missing / open.count;
        job->is_known[*place] = true;
    }
    if (open.count > 1 && !is_plain_between(job, open))
        survey_doubt(work, measurement_place(work, next), 0,
                     arena_printf(work->memory,
                                  "the dimension \"%s\" spans several breaks, and no other places what lies between "
                                  "them, so they were taken to leave out equal lengths",
                                  next->is.text));
    return true;
}

/* The most exact figures come first. */
static void take_figures(const length_job *job)
{
    measurement_list all = job->contents->written.measurements;
    ranking order = {0};
    for (int i = 0; i < all.count; i++)
        if (all.at[i].sure && all.at[i].figure.found)
            PUSH(job->contents->work.memory, order, (rank){all.at[i].figure.rounding + all.at[i].figure.tolerance, i});
    ranking_sort(order);
    for (int round = 0; round < job->contents->breaks.count; round++) {
        bool is_taken = false;
        for (int i = 0; i < 2 * order.count && !is_taken; i++)
            is_taken = take_figure(job, &all.at[order.at[i % order.count].index], i >= order.count);
    }
}

static void tell_of_breaks(const length_job *job, bool has_scale)
{
    const survey *work = &job->contents->work;
    for (int i = 0; i < job->contents->breaks.count; i++) {
        const view_break *gap = &job->contents->breaks.at[i];
        if (sets_find(job->places, i) != i)
            continue;
        if (!job->is_known[i])
            survey_doubt(work, gap->band, 0,
                         "a view is shortened by a break, and no dimension across it gives the true length, so the "
                         "part was built as short as it is drawn");
        else if (!has_scale)
            survey_doubt(work, gap->band, 0,
                         "a view is shortened by a break, and nothing but a dimension across it gives the scale");
        else
            survey_assume(work, "the part runs on unchanged through the breaks in its views");
    }
}

void break_lengths_settle(sheet_contents *contents, sheet_hints hints, box2 border)
{
    arena *memory = contents->work.memory;
    view_breaks breaks = contents->breaks;
    if (!breaks.count)
        return;
    length_job job = {contents, places_of(memory, breaks), .is_known = NEW(memory, bool, breaks.count)};
    bool has_scale = find_scale(&job, hints, border);
    take_figures(&job);
    tell_of_breaks(&job, has_scale);
    for (int i = 0; i < breaks.count; i++)
        breaks.at[i].left_out = breaks.at[sets_find(job.places, i)].left_out;
    EACH (measurement, next, contents->written.measurements)
        next->left_out = left_out_at(&job, places_spanned(&job, next));
}
