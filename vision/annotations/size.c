#include "vision/annotations/size.h"

#include "models/base/sets.h"
#include "models/result/sheet_words.h"
#include "vision/annotations/angles.h"
#include "vision/annotations/figure_units.h"
#include "vision/annotations/rereading.h"

/* With fewer votes, a size rests on one figure, or on two. */
static const double SECOND_VOTE = 1.25, THIRD_VOTE = 2.5;
/* A figure overrules the drawing if it is within this factor of it. Further off, it belongs to something else. */
static const double MOST_OVERRULED = 2;
/* The stated size stands against an odd scale if it has this share of that one's votes. */
static const double STATED_SHARE = 0.4;
/* Scales that differ by less than this share are one. */
static const double SAME_SCALE = 0.01;
/* The next standard scale, or the next sizes of paper, are within this factor. */
static const double NEXT_SCALE = 2.6;
enum { MOST_DOUBTS = 5 };

static bool overrules(const sizing *job, const measurement *next, double size)
{
    double ratio = sizing_value(job, next) / (size * measurement_drawn(next));
    bool is_square = next->is_of_circle || lesser(fabs(next->is.along.x), fabs(next->is.along.y)) < DEGREE;
    return is_square && (is_reread(job->work, job->reread, next) ||
                         (next->is_plain && greater(ratio, 1 / ratio) < MOST_OVERRULED && !job->work->page->is_scan));
}

static void doubt_figure(const sizing *job, const measurement *next, double size)
{
    box2 place = box_joined(box_at(next->is.from), box_at(next->is.to));
    survey_doubt(
        job->work, place, doubt_usual_remedies(DOUBT_FIGURE),
        arena_printf(job->work->memory, "the dimension \"%s\" is on a length drawn as %.4g%s", next->is.text,
                     measurement_drawn(next) * size / sizing_unit(job, next),
                     next->effect == EFFECT_OVERRULES ? "; the part follows the figure if the others allow it" : ""));
}

/* In millimetres from here on. */
static measurement settled(const sizing *job, measurement next, dimension_effect effect)
{
    next.is.value = sizing_value(job, &next);
    next.is.kind =
        next.is.kind == MEASURE_LENGTH && next.figure.kind == MEASURE_DIAMETER ? MEASURE_DIAMETER : next.is.kind;
    next.play = sizing_play(job, &next);
    next.effect = effect;
    return next;
}

typedef struct {
    bool *lines, *texts; /* that have found their match */
    measurement_list kept;
} matching;

static bool is_matched(const matching *known, const measurement *next)
{
    return known->lines[next->line] || (next->text >= 0 && known->texts[next->text]);
}

static void match(matching *known, const measurement *next)
{
    known->lines[next->line] = true;
    if (next->text >= 0)
        known->texts[next->text] = true;
}

/* On a scan, a missed arrowhead or a misread digit is far likelier than a figure that is so far from its line. */
static bool is_misread(const sizing *job, const measurement *next, double size, int agreeing)
{
    double ratio = sizing_value(job, next) / (size * measurement_drawn(next));
    return job->work->page->is_scan && agreeing >= SECOND_VOTE && !is_reread(job->work, job->reread, next) &&
           (greater(ratio, 1 / ratio) > MOST_OVERRULED ||
            (next->text >= 0 && job->work->page->texts.at[next->text].is_unsure));
}

static void take_the_rest(const sizing *job, double size, matching *known)
{
    int doubts = 0, agreeing = known->kept.count;
    EACH (measurement, next, job->written->measurements) {
        if (!next->sure || is_matched(known, next))
            continue;
        match(known, next);
        bool disagrees = sizing_has_vote(job, next) && !is_misread(job, next, size, agreeing);
        measurement own = settled(job, *next, disagrees && overrules(job, next, size) ? EFFECT_OVERRULES : EFFECT_NONE);
        own.view = disagrees ? own.view : -1;
        PUSH(job->work->memory, *(own.effect == EFFECT_OVERRULES ? &known->kept : &job->written->idle), own);
        if (disagrees && !is_reread(job->work, job->reread, next) && doubts++ < MOST_DOUBTS)
            doubt_figure(job, &own, size);
    }
    if (doubts > MOST_DOUBTS)
        survey_doubt(
            job->work, box2_empty(), doubt_usual_remedies(DOUBT_FIGURE),
            arena_printf(job->work->memory, "%d more dimensions disagree with the drawing", doubts - MOST_DOUBTS));
}

static void add_idle(const sizing *job, measurement next)
{
    next = settled(job, next, EFFECT_NONE);
    next.view = -1;
    PUSH(job->work->memory, job->written->idle, next);
}

/* Figures and callouts that measure no line are still listed. */
static void list_unmatched(const sizing *job, matching *known)
{
    EACH (leader_note, leader, job->written->leaders) {
        int run = leader->words.runs.count ? leader->words.runs.at[0] : -1;
        written_thread thread = thread_read(job->work->memory, leader->words.text);
        written_figure figure =
            thread.callout
                ? (written_figure){.found = true, .kind = MEASURE_DIAMETER, .value = thread.major, .millimetres = 1}
                : figure_find(leader->words.text);
        EACH (int, other, leader->words.runs)
            run = known->texts[*other] ? -1 : run;
        if (run < 0 || !figure.found || figure.kind == MEASURE_ANGLE)
            continue;
        known->texts[run] = true;
        add_idle(job, (measurement){{figure.kind, .text = leader->words.text}, figure, .text = run});
    }
    EACH (measurement, next, job->written->measurements)
        if (next->figure.found && !is_matched(known, next) && (next->text < 0 || job->work->text_claimed[next->text])) {
            match(known, next);
            add_idle(job, *next);
        }
}

/* Exact figures are matched first, since a round one may allow several circles. */
static void keep_agreeing(const sizing *job, double size)
{
    arena *memory = job->work->memory;
    matching known = {NEW(memory, bool, job->written->lines), NEW(memory, bool, job->work->page->texts.count), {0}};
    for (int is_exact = 1; is_exact >= 0; is_exact--)
        EACH (measurement, next, job->written->measurements) {
            if (!sizing_agrees(job, next, size) || sizing_is_exact(job, next, size) != is_exact ||
                (is_exact ? known.lines[next->line] : is_matched(&known, next)))
                continue;
            match(&known, next);
            bool is_typed = is_reread(job->work, job->reread, next);
            PUSH(memory, known.kept,
                 settled(job, *next,
                         is_exact   ? EFFECT_SETTLES
                         : is_typed ? EFFECT_OVERRULES
                                    : EFFECT_NONE));
        }
    take_the_rest(job, size, &known);
    list_unmatched(job, &known);
    job->written->measurements = known.kept;
}

/* Figures that were typed over a drawing may agree with each other by chance, but then on a scale that nobody uses. */
static bool stated_size_stands(const sizing *job, double rival, double its_votes)
{
    double votes = 0;
    EACH (measurement, next, job->written->measurements)
        votes += next->sure && job->stated > 0 && sizing_agrees(job, next, job->stated);
    return votes > 0 && votes >= STATED_SHARE * its_votes && job->paper > 0 &&
           !sizing_is_usual(job, sizing_polished(job, rival));
}

/* A model is drawn full size whatever scale it is plotted to, unless it is drawn inside a border of paper's size. */
static double stated_scale(const survey *work, sheet_hints hints, const title_block *block, box2 border, double paper)
{
    if (hints.scale > 0)
        return hints.scale;
    bool is_on_paper = work->page->is_plot || (border.low.x < border.high.x && is_paper_sized(border, paper));
    return is_on_paper ? block->scale : 0;
}

/* Only its dimensions tell a scan's size, and any one of them may be misread. */
static double size_of_scan(const survey *work, double unit, rereadings reread, annotations *written)
{
    sizing job = {work, written, .unit = unit, .reread = reread};
    figures_choose_reading(&job, 1);
    double votes = 0, rough = sizing_most_allowed(&job, &votes);
    work->meaning->millimetres = rough > 0 ? sizing_polished(&job, rough) : 1;
    work->meaning->sized_by = rough > 0 ? SIZE_FROM_DIMENSIONS : SIZE_UNSTATED;
    if (rough > 0 && votes < SECOND_VOTE)
        survey_doubt(work, box2_empty(), REMEDY_BIT(REMEDY_GIVE_SIZE),
                     "the size rests on one dimension, which may have been misread");
    keep_agreeing(&job, work->meaning->millimetres);
    return job.unit;
}

/* The text on a diameter's line may be only the count of its callout, as where "4X" and "Ø6" are separate runs. */
static void take_whole_callouts(annotations *written)
{
    EACH (leader_note, leader, written->leaders) {
        written_figure whole = figure_read(leader->words.text);
        for (int i = 0; i < written->measurements.count && whole.found && whole.kind == MEASURE_DIAMETER; i++) {
            measurement *next = &written->measurements.at[i];
            if (next->is_of_circle && next->figure.kind == MEASURE_LENGTH && !next->figure.stands_alone &&
                next->is.text != leader->words.text && list_holds(leader->words.runs, next->text)) {
                next->figure = whole;
                next->is.text = leader->words.text;
            }
        }
    }
}

/* The figures have overruled the units and the scale, which is 0 if the sheet names none. Title blocks often keep the
 * scale of their template, and sheets are printed on other paper, so several figures that agree on a
 * nearby scale leave no doubt. */
static void doubt_stated_size(const sizing *job, double votes, double scale)
{
    const survey *work = job->work;
    double size = work->meaning->millimetres, drawn = job->paper / size;
    if (votes < SECOND_VOTE && !sizing_is_usual(job, size)) {
        survey_doubt(work, box2_empty(), REMEDY_BIT(REMEDY_GIVE_SIZE),
                     "the size rests on one dimension, which disagrees with the sheet's units and scale");
    } else if (scale > 0 && fabs(drawn / scale - 1) > SAME_SCALE) {
        const char *sentence =
            arena_printf(work->memory, "the dimensions give a scale of %s, and overrule the stated %s",
                         words_for_scale(work->memory, drawn), words_for_scale(work->memory, scale));
        if (votes < THIRD_VOTE || greater(drawn / scale, scale / drawn) > NEXT_SCALE)
            survey_doubt_file(work, DOUBT_SIZE, box2_empty(), sentence);
        else
            survey_assume(work, sentence);
    }
}

double size_settle(const survey *work, sheet_hints hints, const title_block *block, box2 border, annotations *written)
{
    const sheet *page = work->page;
    sheet_meaning *meaning = work->meaning;
    take_whole_callouts(written);
    if (page->is_scan)
        return size_of_scan(work, hints.millimetres > 0 ? hints.millimetres : block->millimetres, hints.reread,
                            written);
    angles_check(work, written);
    sizing job = {work, written, .reread = hints.reread,
                  .paper = hints.millimetres > 0 ? hints.millimetres : page->millimetres};
    if (job.paper == 0 && !page->is_plot)
        job.paper = block->millimetres;
    double paper = job.paper > 0 ? job.paper : 1, scale = stated_scale(work, hints, block, border, paper);
    meaning->millimetres = paper / (scale > 0 ? scale : 1);
    meaning->sized_by = scale > 0                                 ? SIZE_FROM_SCALE
                        : job.paper == 0                          ? SIZE_UNSTATED
                        : page->is_plot && hints.millimetres == 0 ? SIZE_FROM_PAPER
                                                                  : SIZE_FROM_UNITS;
    job.stated = !page->is_plot || (scale > 0 && job.paper > 0) ? meaning->millimetres : 0;
    job.unit = hints.millimetres > 0 && !page->is_plot ? hints.millimetres : block->millimetres;
    figures_choose_reading(&job, page->is_plot ? 1 : paper);

    double votes = 0, rough = sizing_most_allowed(&job, &votes);
    rough = rough > 0 && stated_size_stands(&job, rough, votes) ? job.stated : rough;
    if (rough > 0) {
        meaning->millimetres = sizing_polished(&job, rough);
        meaning->sized_by = SIZE_FROM_DIMENSIONS;
        meaning->is_size_confirmed = rough == job.stated;
        if (rough != job.stated && job.stated > 0 && job.paper > 0)
            doubt_stated_size(&job, votes, scale > 0 ? scale : block->scale);
    }
    keep_agreeing(&job, meaning->millimetres);
    return job.unit;
}
