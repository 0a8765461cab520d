#include "vision/annotations/figure_units.h"

#include "vision/annotations/unit_names.h"

/* Scores: for the unit that is likeliest beforehand, for giving the stated size or a usual scale, for each vote, and
 * for the style of the figures. */
static const double OWN_SCORE = 0.5, STATED_SCORE = 4, USUAL_SCORE = 2, VOTE_SCORE = 2, STYLE_SCORE = 1;
/* A sheet on other paper is within this factor of its stated size, which then scores this much. */
static const double OTHER_PAPER = 1.5, NEAR_STATED_SCORE = 3;
/* Few parts are drawn larger than this, so such a scale is more likely inches that were taken for millimetres. */
static const double GREAT_ENLARGEMENT = 12, ENLARGEMENT_SCORE = -1.6;
/* One way to read 2,400 needs this many more votes than the other. A usual scale does not decide: both often have one.
 */
static const double CLEAR_LEAD = 0.5;
/* Figures that all have four places are inches. */
static const double INCH_ROUNDING = 1e-4;
/* Sizes that differ by less than this share are one. */
static const double SAME_SIZE = 0.01;
/* In millimetres: a part whose longest figure is under this is less likely than one a thousand times its size. */
static const double SMALL_PART = 10;

typedef struct {
    double unit, size, votes, score;
    bool is_stated; /* its size is the one that the units and the scale give */
    bool is_near_stated, is_usual, is_enlarged;
} figure_reading;

static bool has_style_of(const sizing *job)
{
    bool is_styled = job->work->page->is_scan && job->unit == INCH && job->written->measurements.count;
    EACH (measurement, next, job->written->measurements)
        is_styled &= !next->figure.found || (next->figure.rounding < INCH_ROUNDING && next->figure.grouped == 0);
    EACH (measurement, next, job->written->measurements)
        is_styled |= job->unit == INCH ? next->figure.lacks_zero || next->figure.millimetres == INCH
                                       : next->figure.has_comma && next->figure.grouped == 0;
    return is_styled;
}

static figure_reading reading_in(sizing job, double unit)
{
    job.unit = unit;
    double votes = 0, size = sizing_most_allowed(&job, &votes);
    figure_reading read = {unit, size, votes, .is_stated = size > 0 && size == job.stated};
    read.is_near_stated = size > 0 && job.stated > 0 && greater(size / job.stated, job.stated / size) < OTHER_PAPER;
    read.is_usual = size > 0 && sizing_is_usual(&job, sizing_polished(&job, size));
    read.is_enlarged =
        size > 0 && job.work->page->is_plot && job.paper > GREAT_ENLARGEMENT * size && !read.is_near_stated;
    read.score = STYLE_SCORE * has_style_of(&job) + VOTE_SCORE * votes + ENLARGEMENT_SCORE * read.is_enlarged +
                 (read.is_stated        ? STATED_SCORE
                  : read.is_near_stated ? NEAR_STATED_SCORE
                                        : USUAL_SCORE * read.is_usual);
    return read;
}

/* Millimetres and inches may be at any scale. A rarer unit has to give the stated size. Centimetres may instead be
 * millimetres drawn ten times over, and so need a scale in writing. */
static figure_reading likeliest_reading(const sizing *job, double own)
{
    if (job->unit > 0)
        return reading_in(*job, job->unit);
    const double others[] = {1, INCH, 1000, FOOT, job->work->meaning->sized_by == SIZE_FROM_SCALE ? 10 : 1};
    figure_reading best = reading_in(*job, own);
    best.score += OWN_SCORE;
    for (int i = 0; i < COUNT_OF(others); i++) {
        figure_reading read = others[i] == own ? best : reading_in(*job, others[i]);
        bool is_common = others[i] == INCH || (others[i] == 1 && own == INCH);
        best = read.score > best.score && (is_common || read.is_stated) ? read : best;
    }
    return best;
}

/* The longest of the figures that can be read in two ways, or NULL. */
static const measurement *longest_in_two_ways(const sizing *job)
{
    const measurement *longest = NULL;
    EACH (measurement, next, job->written->measurements)
        if (next->sure && next->figure.grouped > 0 && sizing_has_vote(job, next) &&
            (!longest || next->figure.grouped > longest->figure.grouped))
            longest = next;
    return longest;
}

/* A point is seldom anything but decimal, so only a comma leaves a doubt. */
static figure_reading with_groups_decided(sizing *job, double own)
{
    figure_reading decimal = likeliest_reading(job, own);
    const measurement *open = longest_in_two_ways(job);
    if (!open)
        return decimal;
    job->has_groups = true;
    figure_reading grouped = likeliest_reading(job, own);
    bool is_one_size = decimal.size > 0 && fabs(grouped.size / decimal.size - 1) < SAME_SIZE;
    bool is_open =
        grouped.is_stated == decimal.is_stated && !is_one_size && fabs(grouped.votes - decimal.votes) < CLEAR_LEAD;
    job->has_groups =
        is_open ? open->figure.has_comma && open->figure.value < SMALL_PART : grouped.score > decimal.score;
    if (is_open && open->figure.has_comma)
        survey_doubt_file(job->work, DOUBT_SIZE, box_joined(box_at(open->is.from), box_at(open->is.to)),
                          arena_printf(job->work->memory,
                                       "the comma in \"%s\" may part thousands or decimals, and was taken to part %s",
                                       open->is.text, job->has_groups ? "thousands" : "decimals"));
    return job->has_groups ? grouped : decimal;
}

/* A note on units may be left over from a template. The paper and the scale together outweigh it. */
static void check_note(sizing *job, figure_reading noted)
{
    sizing unnoted = *job;
    unnoted.unit = 0;
    figure_reading other = likeliest_reading(&unnoted, 1);
    if (noted.is_stated || !other.is_stated || !job->work->page->is_plot)
        return;
    bool is_overruled = !sizing_is_usual(job, sizing_polished(job, noted.size));
    survey_doubt_file(
        job->work, DOUBT_SIZE, box2_empty(),
        arena_printf(job->work->memory,
                     "a note gives the figures in %s, but at the sheet's scale they are %s; they were taken as %s",
                     unit_words(noted.unit), unit_words(other.unit),
                     unit_words(is_overruled ? other.unit : noted.unit)));
    job->unit = is_overruled ? other.unit : noted.unit;
}

/* As millimetres they are drawn greatly enlarged, and as inches at no scale that bears them out. */
static bool is_either(const sizing *job, figure_reading best)
{
    figure_reading metric = reading_in(*job, 1), imperial = reading_in(*job, INCH);
    sizing chosen = *job;
    chosen.unit = best.unit;
    return metric.is_enlarged && !best.is_near_stated && !has_style_of(&chosen) &&
           !(best.unit == INCH && imperial.is_usual);
}

void figures_choose_reading(sizing *job, double own)
{
    bool is_noted = job->unit > 0;
    figure_reading best = with_groups_decided(job, own);
    job->unit = best.unit;
    if (is_noted && best.size > 0)
        check_note(job, best);
    else if (!is_noted && is_either(job, best))
        survey_doubt_file(job->work, DOUBT_SIZE, box2_empty(),
                          arena_printf(job->work->memory,
                                       "the figures may be inches or millimetres, and were taken as %s",
                                       unit_words(best.unit)));
    else if (best.unit == 10 && own != 10)
        survey_doubt_file(
            job->work, DOUBT_SIZE, box2_empty(),
            "at the sheet's scale the figures are centimetres, and were taken as that, though no note says so");
}
