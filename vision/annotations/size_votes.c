#include "vision/annotations/size_votes.h"

/* A drawn length may be out by this many noises, and by this share of itself. */
static const double LENGTH_NOISES = 3, LENGTH_SHARE = 1e-6, TRACED_SHARE = 0.002;
/* No figure is taken as finer than this, however many places it has. */
static const double LEAST_PLAY_MM = 0.004;
/* Votes: a figure that may belong to something else, and the size that the file or the title block states. */
static const double UNSURE_VOTE = 0.3, STATED_VOTE = 0.6;
/* A scale this near a usual one suggests the unit that gives it. */
static const double NEAR_USUAL = 0.005;
static const double USUAL_SCALES[] = {1, 2, 2.5, 4, 5, 8, 10, 20, 25, 50, 100};

typedef struct {
    double low, high;
} range;

double sizing_unit(const sizing *job, const measurement *next)
{
    return next->figure.millimetres > 0 ? next->figure.millimetres : job->unit;
}

double sizing_value(const sizing *job, const measurement *next)
{
    bool is_grouped = job->has_groups && next->figure.grouped > 0;
    return (is_grouped ? next->figure.grouped : next->figure.value) * sizing_unit(job, next);
}

double sizing_play(const sizing *job, const measurement *next)
{
    double rounding = job->has_groups && next->figure.grouped > 0 ? 0.5 : next->figure.rounding;
    return (rounding + next->figure.tolerance) * sizing_unit(job, next);
}

double measurement_drawn(const measurement *next)
{
    bool is_round = next->is.kind != MEASURE_LENGTH;
    return is_round ? v2_distance(next->is.from, next->is.to) : measured_length(&next->is) + next->left_out;
}

static double error_of(const sizing *job, const measurement *next)
{
    const sheet *page = job->work->page;
    return LENGTH_NOISES * page->noise + (page->is_plot ? TRACED_SHARE : LENGTH_SHARE) * measurement_drawn(next);
}

bool sizing_has_vote(const sizing *job, const measurement *next)
{
    return next->figure.found && next->view >= 0 && measurement_drawn(next) > 2 * error_of(job, next);
}

/* The sizes that a figure allows. */
static range allowed_by(const sizing *job, const measurement *next)
{
    double play = greater(sizing_play(job, next), LEAST_PLAY_MM);
    double value = sizing_value(job, next);
    return (range){(value - play) / (measurement_drawn(next) + error_of(job, next)),
                   (value + play) / (measurement_drawn(next) - error_of(job, next))};
}

bool sizing_agrees(const sizing *job, const measurement *next, double size)
{
    return sizing_has_vote(job, next) && allowed_by(job, next).low <= size && size <= allowed_by(job, next).high;
}

static double vote_of(const measurement *next)
{
    return next->sure ? 1 : UNSURE_VOTE;
}

double sizing_most_allowed(const sizing *job, double *most)
{
    ranking events = {0};
    int count = job->written->measurements.count;
    for (int i = 0; i < count; i++) {
        const measurement *next = &job->written->measurements.at[i];
        if (sizing_has_vote(job, next)) {
            PUSH(job->work->memory, events, (rank){allowed_by(job, next).low, i});
            PUSH(job->work->memory, events, (rank){allowed_by(job, next).high, count + i});
        }
    }
    ranking_sort(events);
    double votes = 0, best = 0;
    *most = 0;
    for (int i = 0; i + 1 < events.count; i++) {
        int index = events.at[i].index;
        const measurement *next = &job->written->measurements.at[index % count];
        /* Of two figures that disagree, the longer is the better measured. */
        votes += (index < count ? 1 : -1) * (vote_of(next) + 0.01 * measurement_drawn(next) / job->work->size);
        bool holds_stated = events.at[i].key <= job->stated && job->stated <= events.at[i + 1].key;
        if (votes > UNSURE_VOTE / 2 && votes + holds_stated * STATED_VOTE > *most) {
            *most = votes + holds_stated * STATED_VOTE;
            best = holds_stated ? job->stated : (events.at[i].key + events.at[i + 1].key) / 2;
        }
    }
    return *most > 2.5 * UNSURE_VOTE ? best : 0;
}

/* The usual scale nearest to one. */
static double usual_scale(double scale)
{
    double best = 1, ratio = greater(scale, 1 / scale);
    for (int i = 0; i < COUNT_OF(USUAL_SCALES); i++)
        best = fabs(log(USUAL_SCALES[i] / ratio)) < fabs(log(best / ratio)) ? USUAL_SCALES[i] : best;
    return scale < 1 ? 1 / best : best;
}

bool sizing_is_usual(const sizing *job, double size)
{
    return job->paper > 0 && fabs(usual_scale(job->paper / size) * size / job->paper - 1) < NEAR_USUAL;
}

bool sizing_is_exact(const sizing *job, const measurement *next, double size)
{
    return fabs(sizing_value(job, next) / size - measurement_drawn(next)) <= error_of(job, next);
}

double sizing_polished(const sizing *job, double rough)
{
    ranking ratios = {0};
    EACH (measurement, next, job->written->measurements)
        for (int i = 0; i <= 2 * next->sure && sizing_agrees(job, next, rough); i++)
            PUSH(job->work->memory, ratios, (rank){sizing_value(job, next) / measurement_drawn(next), 0});
    double products = 0, squares = 0, longest = 0, middle = ranking_quantile(ratios, 0.5);
    EACH (measurement, next, job->written->measurements)
        if (sizing_agrees(job, next, rough) && (next->sure || sizing_is_exact(job, next, middle))) {
            products += sizing_value(job, next) * measurement_drawn(next);
            squares += square(measurement_drawn(next));
            longest = greater(longest, measurement_drawn(next));
        }
    double size = products / squares, usual = job->paper > 0 ? job->paper / usual_scale(job->paper / size) : 0;
    bool is_stated = rough == job->stated, allowed = true, is_exact = true;
    EACH (measurement, next, job->written->measurements)
        if (sizing_agrees(job, next, rough) && (next->sure || sizing_is_exact(job, next, middle))) {
            allowed = allowed && sizing_agrees(job, next, usual);
            is_exact = is_exact && sizing_is_exact(job, next, size);
        }
    double nominal = is_stated ? job->stated : allowed ? usual : 0;
    bool is_close = fabs(nominal / size - 1) < LENGTH_NOISES * job->work->page->noise / longest + LENGTH_SHARE;
    return nominal > 0 && (is_close || !is_exact || (is_stated && !job->work->page->is_plot)) ? nominal : size;
}
