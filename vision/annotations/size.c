#include "vision/annotations/size.h"

#include "models/base/sets.h"
#include "vision/annotations/angles.h"
#include "vision/annotations/rereading.h"

/* A drawn length may be out by this many noises, and by this share of itself. */
static const double LENGTH_NOISES = 3, LENGTH_SHARE = 1e-6, TRACED_SHARE = 0.002;
/* No figure is taken as finer than this, however many places it has. */
static const double LEAST_PLAY_MM = 0.004;
/* Votes: a figure that may belong to something else, and the size that the file or the title block states. */
static const double UNSURE_VOTE = 0.3, STATED_VOTE = 0.6, SECOND_VOTE = 1.25;
/* A scale this near a usual one suggests the unit that gives it. */
static const double NEAR_USUAL = 0.005;
static const double USUAL_SCALES[] = {1, 2, 2.5, 4, 5, 8, 10, 20, 25, 50, 100};
/* A figure overrules the drawing if it is within this factor of it. Further off, it belongs to something else. */
static const double MOST_OVERRULED = 2;
/* The stated size stands against an odd scale if it has this share of that one's votes. */
static const double STATED_SHARE = 0.4;
enum { MOST_DOUBTS = 5 };

typedef struct {
    const survey *work;
    annotations *written;
    double unit;  /* millimetres to a figure that names no unit */
    double paper; /* millimetres to a unit of the sheet, before any scale */
    rereadings reread;
    double stated; /* the part's millimetres to a unit of the sheet, going by units and scale; 0 if unknown */
} sizing;

typedef struct {
    double low, high;
} range;

static double unit_of(const sizing *job, const measurement *next)
{
    return next->figure.millimetres > 0 ? next->figure.millimetres : job->unit;
}

static double value_of(const sizing *job, const measurement *next)
{
    return next->figure.value * unit_of(job, next);
}

static double drawn_length(const measurement *next)
{
    bool is_round = next->is.kind != MEASURE_LENGTH;
    return is_round ? v2_distance(next->is.from, next->is.to) : measured_length(&next->is) + next->left_out;
}

static double error_of(const sizing *job, const measurement *next)
{
    const sheet *page = job->work->page;
    return LENGTH_NOISES * page->noise + (page->is_plot ? TRACED_SHARE : LENGTH_SHARE) * drawn_length(next);
}

static bool has_a_vote(const sizing *job, const measurement *next)
{
    return next->figure.found && next->view >= 0 && drawn_length(next) > 2 * error_of(job, next);
}

/* The sizes that a figure allows. */
static range allowed_by(const sizing *job, const measurement *next)
{
    double play = greater((next->figure.rounding + next->figure.tolerance) * unit_of(job, next), LEAST_PLAY_MM);
    double value = value_of(job, next);
    return (range){(value - play) / (drawn_length(next) + error_of(job, next)),
                   (value + play) / (drawn_length(next) - error_of(job, next))};
}

static bool agrees(const sizing *job, const measurement *next, double size)
{
    return has_a_vote(job, next) && allowed_by(job, next).low <= size && size <= allowed_by(job, next).high;
}

static double vote_of(const measurement *next)
{
    return next->sure ? 1 : UNSURE_VOTE;
}

/* A size that the most figures allow, or 0 if too little speaks for any. */
static double most_allowed(const sizing *job, double *most)
{
    ranking events = {0};
    int count = job->written->measurements.count;
    for (int i = 0; i < count; i++) {
        const measurement *next = &job->written->measurements.at[i];
        if (has_a_vote(job, next)) {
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
        votes += (index < count ? 1 : -1) * (vote_of(next) + 0.01 * drawn_length(next) / job->work->size);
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

static bool is_usual(const sizing *job, double size)
{
    return job->paper > 0 && fabs(usual_scale(job->paper / size) * size / job->paper - 1) < NEAR_USUAL;
}

static bool is_exact_at(const sizing *job, const measurement *next, double size)
{
    return fabs(value_of(job, next) / size - drawn_length(next)) <= error_of(job, next);
}

/* The size that fits the agreeing figures best, or a usual scale where they cannot tell the two apart. */
static double polished(const sizing *job, double rough)
{
    ranking ratios = {0};
    EACH (measurement, next, job->written->measurements)
        for (int i = 0; i <= 2 * next->sure && agrees(job, next, rough); i++)
            PUSH(job->work->memory, ratios, (rank){value_of(job, next) / drawn_length(next), 0});
    double products = 0, squares = 0, longest = 0, middle = ranking_quantile(ratios, 0.5);
    EACH (measurement, next, job->written->measurements)
        if (agrees(job, next, rough) && (next->sure || is_exact_at(job, next, middle))) {
            products += value_of(job, next) * drawn_length(next);
            squares += square(drawn_length(next));
            longest = greater(longest, drawn_length(next));
        }
    double size = products / squares, usual = job->paper > 0 ? job->paper / usual_scale(job->paper / size) : 0;
    bool is_stated = rough == job->stated, allowed = true, is_exact = true;
    EACH (measurement, next, job->written->measurements)
        if (agrees(job, next, rough) && (next->sure || is_exact_at(job, next, middle))) {
            allowed = allowed && agrees(job, next, usual);
            is_exact = is_exact && is_exact_at(job, next, size);
        }
    double nominal = is_stated ? job->stated : allowed ? usual : 0;
    bool is_close = fabs(nominal / size - 1) < LENGTH_NOISES * job->work->page->noise / longest + LENGTH_SHARE;
    return nominal > 0 && (is_close || !is_exact || (is_stated && !job->work->page->is_plot)) ? nominal : size;
}

/* Where nothing names the figures' unit: the one that gives the stated size or a usual scale, or suits their style. */
static double likeliest_unit(sizing job, double own)
{
    double units[] = {own, own == INCH ? 1 : INCH}, scores[] = {0.5, 0};
    for (int i = 0; i < COUNT_OF(units); i++) {
        job.unit = units[i];
        double votes = 0, size = most_allowed(&job, &votes);
        scores[i] += size == 0 ? 0 : size == job.stated ? 4 : is_usual(&job, polished(&job, size)) ? 2 : 0;
        bool styled = false;
        EACH (measurement, next, job.written->measurements)
            styled |=
                units[i] == INCH ? next->figure.lacks_zero || next->figure.millimetres == INCH : next->figure.has_comma;
        scores[i] += styled + 2 * votes;
    }
    return units[scores[1] > scores[0]];
}

static bool overrules(const sizing *job, const measurement *next, double size)
{
    double ratio = value_of(job, next) / (size * drawn_length(next));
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
                     drawn_length(next) * size / unit_of(job, next),
                     next->effect == EFFECT_OVERRULES ? "; the part follows the figure if the others allow it" : ""));
}

/* In millimetres from here on. */
static measurement settled(const sizing *job, measurement next, dimension_effect effect)
{
    next.is.value = value_of(job, &next);
    next.is.kind =
        next.is.kind == MEASURE_LENGTH && next.figure.kind == MEASURE_DIAMETER ? MEASURE_DIAMETER : next.is.kind;
    next.play = (next.figure.rounding + next.figure.tolerance) * unit_of(job, &next);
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

static void take_the_rest(const sizing *job, double size, matching *known)
{
    int doubts = 0;
    EACH (measurement, next, job->written->measurements) {
        if (!next->sure || is_matched(known, next))
            continue;
        match(known, next);
        bool disagrees = has_a_vote(job, next);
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
            if (!agrees(job, next, size) || is_exact_at(job, next, size) != is_exact ||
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
        votes += next->sure && job->stated > 0 && agrees(job, next, job->stated);
    return votes > 0 && votes >= STATED_SHARE * its_votes && job->paper > 0 && !is_usual(job, polished(job, rival));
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
    job.unit = unit > 0 ? unit : likeliest_unit(job, 1);
    double votes = 0, rough = most_allowed(&job, &votes);
    work->meaning->millimetres = rough > 0 ? polished(&job, rough) : 1;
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
    meaning->sized_by = scale > 0 ? SIZE_FROM_SCALE : job.paper > 0 ? SIZE_FROM_UNITS : SIZE_UNSTATED;
    job.stated = !page->is_plot || (scale > 0 && job.paper > 0) ? meaning->millimetres : 0;
    job.unit = hints.millimetres > 0 && !page->is_plot ? hints.millimetres : block->millimetres;
    if (job.unit == 0)
        job.unit = likeliest_unit(job, page->is_plot ? 1 : paper);

    double votes = 0, rough = most_allowed(&job, &votes);
    rough = rough > 0 && stated_size_stands(&job, rough, votes) ? job.stated : rough;
    if (rough > 0) {
        meaning->millimetres = polished(&job, rough);
        meaning->sized_by = SIZE_FROM_DIMENSIONS;
        if (rough != job.stated && job.stated > 0 && job.paper > 0 && votes < SECOND_VOTE &&
            !is_usual(&job, meaning->millimetres))
            survey_doubt(work, box2_empty(), REMEDY_BIT(REMEDY_GIVE_SIZE),
                         "the size rests on one dimension, which disagrees with the sheet's units and scale");
    }
    keep_agreeing(&job, meaning->millimetres);
    return job.unit;
}
