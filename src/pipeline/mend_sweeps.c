#include "src/pipeline/mend_sweeps.h"

#include "recon/verify/sketch_view.h"
#include "src/pipeline/swept_search.h"

/* In figure units: how far a line may lie from the saved solid's edge, and the longest stretch that may go unmatched.
 */
static const double EDGE_REACH = 0.012, LEAST_MISMATCH = 0.04;
/* The pen of a drawing that has no straight line to tell it by. */
static const double USUAL_PEN = 0.003;
/* A solid that leaves more than this share of the drawing in doubt is not the one drawn. */
static const double MOST_UNMATCHED = 0.25;
/* In figure units: a drawing of one part has less line than this. */
static const double MOST_INK = 100;

static const char NO_FIT[] =
    "no solid has these lines and curves as its edges; look for a line that is missing or stray";

typedef struct {
    vec2_list points;
    bool is_dashed;
} mended_line;

typedef struct {
    sketch_terms terms;
    const mending *wanted;
    LIST(mended_line) lines;
    traced_strokes traced;
    model saved;
} sweeps_job;

bool mending_has_curves(const mending *wanted)
{
    EACH (round_mark, mark, wanted->part.read.marks)
        if (mark->kind == MARK_CURVE)
            return true;
    return false;
}

static void add_straight(arena *memory, sweeps_job *job, segment line, bool is_dashed)
{
    mended_line own = {.is_dashed = is_dashed};
    PUSH(memory, own.points, line.from);
    PUSH(memory, own.points, line.to);
    if (segment_length(line) > 0)
        PUSH(memory, job->lines, own);
}

/* False if there is too much of them. */
static bool gather_lines(arena *memory, sweeps_job *job)
{
    const reading *read = &job->wanted->part.read;
    for (int i = 0; i < read->drawn.lines.count; i++)
        add_straight(memory, job, drawing_segment(&read->drawn, i), read->drawn.lines.at[i].style == LINE_DASHED);
    EACH (segment, stray, read->drawn.strays)
        add_straight(memory, job, *stray, false);
    EACH (round_mark, mark, read->marks)
        if (mark->kind == MARK_CURVE && path_length(mark->rim, false) > 0)
            PUSH(memory, job->lines, (mended_line){mark->rim, false});
    double length = 0;
    EACH (mended_line, line, job->lines)
        length += path_length(line->points, false);
    return length > 0 && length < MOST_INK;
}

/* Each point stands for an equal stretch of the line, and lies in its middle. */
static traced_stroke stroke_along(arena *memory, const mended_line *line)
{
    double length = path_length(line->points, false), passed = 0;
    double step = length / greater(round(length / TRACED_SPACING), 2);
    traced_stroke stroke = {0};
    for (int i = 1; i < line->points.count; i++) {
        segment piece = {line->points.at[i - 1], line->points.at[i]};
        while ((stroke.count + 0.5) * step < passed + segment_length(piece)) {
            vec2 along = v2_unit(segment_span(piece)),
                 at = v2_step(piece.from, along, (stroke.count + 0.5) * step - passed);
            PUSH(memory, stroke, (traced_point){at, along, step, .chance = 1, .is_dashed = line->is_dashed});
        }
        passed += segment_length(piece);
    }
    return stroke;
}

static hypothesis saved_hypothesis(arena *memory, const sweeps_job *job, const reading *read)
{
    drawn_view view = {.eye = read->view,
                       .region = WHOLE_PLANE,
                       .hidden = read->kind == DRAWN_WIREFRAME ? HIDDEN_AS_SEEN
                                 : read->kind == DRAWN_DASHED  ? HIDDEN_SOME_DASHED
                                                               : HIDDEN_OMITTED,
                       .size = 1,
                       .least = {LEAST_MISMATCH, LEAST_MISMATCH, INFINITY, 0, 0, 0}};
    EACH (mended_line, line, job->lines) {
        const vec2 *points = line->points.at;
        flat_curve shape = line->points.count == 2 ? curve_line(points[0], points[1]) : curve_free(line->points);
        PUSH(memory, view.ink, observed_as(shape, STYLE_EITHER, EDGE_REACH, ROLE_PART));
    }
    hypothesis candidate = {.body = read->facets};
    PUSH(memory, candidate.views, view);
    return candidate;
}

static model_list build_saved(search *find, const candidate *winner)
{
    model_list models = {0};
    PUSH(find->memory, models, ((const sweeps_job *)winner->context)->saved);
    return models;
}

/* The lines of a swept solid are its own edges. So ink that it left unexplained is not among them, and stays a doubt
 * for as long as the solid stays. */
static void try_saved(search *find, void *context)
{
    sweeps_job *job = context;
    const reading *old = &job->wanted->saved;
    job->saved = *job->terms.part;
    reading *read = &job->saved.read;
    read->view = old->view;
    read->sweeps = old->sweeps;
    read->facets = old->facets;
    read->kind = old->kind;
    read->back_assumed = old->kind != DRAWN_WIREFRAME;
    candidate next = {.solid = saved_hypothesis(find->scratch, job, read),
                      .drawing = job,
                      .most_misfit = MOST_UNMATCHED,
                      .build = build_saved,
                      .context = job,
                      .finish = job->terms.finish};
    if (!search_weigh(find, &next))
        return;
    reading_take_residuals(find->memory, read, &next.fit);
    EACH (doubt, raised, old->doubts)
        PUSH(find->memory, read->doubts, *raised);
    search_keep(find, &next);
}

static void try_sweeps(search *find, void *context)
{
    sweeps_job *job = context;
    swept_propose(find, job->terms, &job->traced);
}

void mended_sweeps_propose(search *find, sketch_terms terms, const mending *wanted)
{
    sweeps_job *job = NEW(find->scratch, sweeps_job, 1);
    *job = (sweeps_job){terms, wanted, .traced.is_ruled = true};
    bool has_curves = mending_has_curves(wanted);
    if (has_curves) {
        terms.part->read.neat = terms.part->read.drawn;
        terms.part->reason = NO_FIT;
    }
    if (!gather_lines(find->scratch, job))
        return;
    job->traced.pen = wanted->part.read.drawn.pen > 0 ? wanted->part.read.drawn.pen : USUAL_PEN;
    EACH (mended_line, line, job->lines)
        PUSH(find->scratch, job->traced.strokes, stroke_along(find->scratch, line));
    double cost = terms.cost + SKETCH_COST_SPAN;
    if (wanted->saved.sweeps.count)
        search_add(find, (search_task){cost, UNLESS_SETTLED, try_saved, job});
    search_add(find, (search_task){cost, has_curves ? UNLESS_SETTLED : UNLESS_ANY_SOLID, try_sweeps, job});
}
