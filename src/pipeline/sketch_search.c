#include "src/pipeline/sketch_search.h"

#include "models/base/ranking.h"
#include "models/base/sets.h"
#include "models/result/model_size.h"
#include "recon/pictorial/cues.h"
#include "recon/pictorial/graph_fit.h"
#include "recon/pictorial/pictorial.h"
#include "recon/pictorial/place_rounds.h"
#include "recon/sweeps/passes.h"
#include "recon/verify/sketch_view.h"
#include "src/pipeline/stroke_doubts.h"
#include "src/pipeline/swept_search.h"
#include "vision/graph/beautify.h"
#include "vision/graph/directions.h"
#include "vision/graph/edge_ink.h"
#include "vision/graph/follow_strokes.h"
#include "vision/graph/observe_sketch.h"

/* Candidate solids that may be tried for one reading of the ink, and for all together. */
enum { READING_EFFORT = 16, KERNEL_EFFORT = 4, TOTAL_EFFORT = 220 };
/* At least this many are left for the ink that may be edges, when it is read alone. */
enum { EDGES_EFFORT = 50 };
/* If none matches, this many graphs are tried with a line added or dropped. */
enum { REPAIRED_GRAPHS = 3, MOST_REPAIRED_LINES = 120 };
/* A wedge with its hidden lines removed has this many, and no solid has fewer. */
enum { FEWEST_LINES = 5, MOST_LINES = 400 };
/* Other exposures are tried after this many readings of the normal one, if they change this share of the ink. */
enum { FIRST_READINGS = 4, EXPOSURES = EXPOSURE_FAINT_TOO + 1 };
/* After the exposures comes the normal one less the ink whose learned role is no edge. */
enum { EDGES_ALONE = EXPOSURES };
static const double LEAST_CHANGE = 0.04, GREATEST_CHANGE = 0.45;
/* A hand that cuts a corner seems to round it, so unless there is a circle, this many plain readings come first. */
enum { PLAIN_READINGS = 2 };
/* Each task costs this much more than the one before. */
static const double TASK_STEP = SKETCH_COST_SPAN / 200;
/* In a line drawing the pen is no wider than this, and the ink covers no more than this area, in figure units. A fat
 * marker may cover more, if its lines come to no more than this length. */
static const double WIDEST_PEN = 0.065, MOST_INK = 0.125, FEW_LINES = 4;
/* A sketch's lines are at least this long on average, and writing's are shorter. */
static const double SKETCH_LINE_LENGTH = 0.06;
/* Lines that miss their direction by an angle put corners out by about this length times that angle. */
static const double WARP_OF_A_SPREAD = 0.15;
/* A solid that leaves more than this share of the drawing in doubt, or moves a corner this far, is not the one
 * drawn. */
static const double MOST_UNMATCHED = 0.25, FURTHEST_MOVE = 0.06;
/* Against another proposer's solid, moving a corner by a share of the drawing counts as this much of it in doubt, and
 * a unit of score as this much. */
static const double MOVE_HANDICAP = 0.7, SCORE_HANDICAP = 0.004;

static const char TOO_BUSY[] =
    "the picture holds too many marks to be a drawing of one part; pick the sketch with --crop";
static const char NOT_LINES[] =
    "the picture is not a line drawing, or its lines are too thick for its size; draw larger, on plain paper";
static const char NO_FACES[] = "the lines enclose no faces; draw each edge as one straight line, and close the corners";
static const char FLAT[] = "the lines do not run in three directions; draw the part so that three of its sides show";
static const char NO_FIT[] =
    "no solid has these lines as its edges; look in a .png output for a line that is missing, stray or misread";

typedef struct {
    figure sketch;
    tracing traced;
    centre_lines whole; /* with the round things still in it */
    ink_readings readings;
    round_marks marks; /* that were taken out of it */
    vec2_list curves;  /* places where it is surely curved, so that straight lines cannot do it justice */
    bool has_circle;
    unsigned set_aside; /* the kinds of ink that it lacks */
} exposed_ink;

/* A graph that was read and gave no clean solid. */
typedef struct {
    drawing graph;
    view_guess guess;
    const exposed_ink *exposed;
    observations ink;
    double untidiness;
} attempt;

typedef struct {
    arena *memory;
    search *find;
    sketch_terms terms;
    int effort, task_count;
    LIST(attempt) attempts;

    const page_ink *page;
    vec2_list place;
    role_chances **roles;
    traced_strokes strokes;
    bool has_swept;
    bool has_false_perspective; /* in one exact reading, so that looser ones only hide it */
    exposed_ink whole[EDGES_ALONE + 1], squared[EDGES_ALONE + 1]; /* without readings until they are traced */
} sketch_job;

typedef struct {
    sketch_job *job;
    const exposed_ink *exposed;
    int index; /* of a reading, or an exposure */
    drawing graph;
} sketch_task;

typedef struct {
    const sketch_job *job;
    reading read;
} proposal;

static bool goes_on(const sketch_job *job)
{
    return job->effort > 0 && !search_is_settled(job->find);
}

static void add_task(sketch_job *job, void (*run)(search *, void *), sketch_task task)
{
    task.job = job;
    search_add(job->find, (search_task){job->terms.cost + TASK_STEP * job->task_count++, UNLESS_SETTLED, run,
                                        COPY(job->find->scratch, sketch_task, &task, 1)});
}

static double drawn_length(const drawing *graph)
{
    double length = 0;
    for (int line = 0; line < graph->lines.count; line++)
        length += segment_length(drawing_segment(graph, line));
    return length;
}

/* Keeps the first reading of the ink as the flat drawing, in case no solid is found. */
static void keep_flat(sketch_job *job, const read_ink *ink, view_guesses guesses)
{
    model *part = job->terms.part;
    part->read.drawn = part->read.neat = ink->graph;
    part->has_view = guesses.count > 0;
    if (part->has_view) {
        part->read.view = guesses.at[0].view;
        part->read.neat = drawing_beautified(job->memory, &ink->graph, &guesses.at[0]);
    }
    int lines = ink->graph.lines.count;
    part->looks_like_a_sketch = part->has_view && drawn_length(&ink->graph) > SKETCH_LINE_LENGTH * lines;
    part->reason = ink->too_busy || lines > MOST_LINES ? TOO_BUSY
                   : lines < FEWEST_LINES              ? NO_FACES
                   : part->has_view                    ? NO_FIT
                                                       : FLAT;
}

/* The kernel's tolerances are in millimetres, so it judges the solid at its default size. */
static bool is_exportable(arena *memory, reading read)
{
    model sized = {.read = read};
    return model_set_size(memory, &sized, (vec3){{0}});
}

/* A stray may yet prove to be no edge, when the ink under it is looked at. */
static bool is_sure_of_doubt(const reading *read)
{
    EACH (doubt, raised, read->doubts)
        if (raised->kind != DOUBT_STRAY_LINE)
            return true;
    return false;
}

static bool is_worth_checking(const sketch_job *job, const reading *read)
{
    return !search_outdoes(job->find, job, read->score, is_sure_of_doubt(read)) && read->moved < FURTHEST_MOVE &&
           read->unmatched <= MOST_UNMATCHED * drawn_length(&read->drawn);
}

static model_list build_model(search *find, const candidate *winner)
{
    const proposal *made = winner->context;
    model_list models = {0};
    PUSH(find->memory, models, *made->job->terms.part);
    models.at[0].read = made->read;
    return models;
}

static bool has_assumptions(const reading *read)
{
    EACH (doubt, raised, read->doubts)
        if (!raised->is_residual)
            return true;
    return false;
}

/* Most sketches are settled before these are needed. */
static role_chances *const *roles_of(sketch_job *job)
{
    const exposed_ink *normal = &job->whole[EXPOSURE_NORMAL];
    if (job->roles)
        return job->roles;
    job->roles = ink_roles(job->find->scratch, &normal->sketch, &normal->traced.centres, GENRE_PICTORIAL);
    roles_keep_strays(&normal->traced.centres, job->roles);
    return job->roles;
}

static const traced_strokes *strokes_of(sketch_job *job)
{
    const exposed_ink *normal = &job->whole[EXPOSURE_NORMAL];
    if (!job->strokes.strokes.count)
        job->strokes = strokes_follow(job->find->scratch, &normal->sketch, &normal->traced.centres, roles_of(job));
    return &job->strokes;
}

static void propose(sketch_job *job, reading read, round_marks marks, observations ink)
{
    read.marks = marks;
    bool is_sound = !read.body.faces.count || is_worth_checking(job, &read);
    if (marks.count && is_sound) {
        is_sound = rounds_place(job->memory, &read, marks);
        job->effort -= KERNEL_EFFORT;
    }
    if (is_sound && job->page) {
        job->has_false_perspective |= !read.doubts.count && reading_has_false_perspective(&read);
        if (job->has_false_perspective)
            PUSH(job->memory, read.doubts, (doubt){.kind = DOUBT_OTHER_SOLID});
        if (reading_is_needlessly_loose(&read))
            reading_doubt_merged_lines(job->memory, &read, strokes_of(job));
        if (!read.doubts.count && read.moved < RULED_MOVE)
            reading_doubt_borrowed_lines(job->memory, &read, strokes_of(job));
        if (job->has_swept && read.drawn.set_aside & ASIDE_HATCHING)
            reading_doubt_dropped_edges(job->memory, &read, strokes_of(job));
    }
    if (is_sound) {
        candidate next = {.solid = sketch_hypothesis(job->find->scratch, &read, ink),
                          .drawing = job,
                          .is_strained = has_assumptions(&read),
                          .most_misfit = MOST_UNMATCHED,
                          .build = build_model,
                          .finish = job->terms.finish};
        next.moved = read.moved;
        next.handicap = MOVE_HANDICAP * read.moved + SCORE_HANDICAP * read.score;
        next.fits_loosely = read.scatter > 0 && read.moved > read.scatter;
        next.moved_too_far = next.fits_loosely && reading_moved_too_far(job->find->scratch, &read);
        bool wins = search_weigh(job->find, &next);
        reading_take_residuals(job->memory, &read, &next.fit);
        next.context = COPY(job->find->scratch, proposal, (&(proposal){job, read}), 1);
        if (wins && is_exportable(job->memory, read))
            search_keep(job->find, &next);
    }
    debug_reading(job->find->debug, &read);
}

/* With no flat faces left, the round marks may be the whole part. Sweeps tell a chamfer from a bore, so they come
 * first. */
static void try_alone(sketch_job *job, const drawing *graph, round_marks marks, observations ink)
{
    reading read;
    if (rounds_start_alone(marks, graph, &read))
        propose(job, read, marks, ink);
}

/* Lower for a graph that holds most of the ink, in long lines that keep to their directions. */
static double untidiness(const drawing *graph, const view_guess *guess)
{
    double strays = 0;
    EACH (segment, stray, graph->strays)
        strays += segment_length(*stray);
    return guess->cost / graph->lines.count + 5 * strays / drawn_length(graph) + 0.01 * graph->lines.count;
}

static void try_repairs(search *find, void *context)
{
    sketch_job *job = ((sketch_task *)context)->job;
    ranking order = {0};
    for (int i = 0; i < job->attempts.count; i++)
        PUSH(job->memory, order, (rank){job->attempts.at[i].untidiness, i});
    ranking_sort(order);
    int_list sizes = {0}; /* graphs with as many lines are taken to be the same */
    for (int i = 0; i < order.count && sizes.count < REPAIRED_GRAPHS && !search_is_settled(find); i++) {
        const attempt *failed = &job->attempts.at[order.at[i].index];
        if (list_holds(sizes, failed->graph.lines.count) || failed->graph.lines.count > MOST_REPAIRED_LINES)
            continue;
        PUSH(job->memory, sizes, failed->graph.lines.count);
        reading read = pictorial_repair(job->memory, &failed->graph, failed->guess);
        reading_doubt_straightened_curves(job->memory, &read, failed->exposed->curves);
        if (reading_has_solid(&read))
            propose(job, read, failed->exposed->marks, failed->ink);
    }
}

static void try_graph(sketch_job *job, const exposed_ink *exposed, const read_ink *ink, observations observed)
{
    view_guesses guesses = {0};
    if (ink->graph.lines.count >= FEWEST_LINES && ink->graph.lines.count <= MOST_LINES)
        guesses = directions_find(job->memory, &ink->graph);
    debug_directions(job->find->debug, &ink->graph, guesses);
    if (!job->terms.part->reason) {
        keep_flat(job, ink, guesses);
        job->terms.part->read.marks = exposed->marks;
    }
    job->effort -= 1 + ink->graph.lines.count / 40;
    if (!ink->graph.lines.count && (job->has_swept || !job->page))
        try_alone(job, &ink->graph, exposed->marks, observed);
    if (!guesses.count)
        return;
    int effort = READING_EFFORT;
    drawing graph = ink->graph;
    graph.warp = WARP_OF_A_SPREAD * guesses.at[0].spread;
    reading read = pictorial_read(job->memory, &graph, guesses, &effort);
    reading_doubt_straightened_curves(job->memory, &read, exposed->curves);
    if (reading_has_solid(&read))
        propose(job, read, exposed->marks, observed);
    job->effort -= READING_EFFORT - effort;
    PUSH(job->memory, job->attempts,
         (attempt){graph, guesses.at[0], exposed, observed, untidiness(&graph, &guesses.at[0])});
}

static void try_reading(search *find, void *context)
{
    const sketch_task *task = context;
    sketch_job *job = task->job;
    const exposed_ink *exposed = task->exposed;
    if (task->index >= exposed->readings.count || !goes_on(job))
        return;
    read_inks inks =
        graph_read(job->memory, &exposed->sketch, &exposed->traced.centres, exposed->readings.at[task->index]);
    job->effort -= inks.at[0].pieces / 80;
    EACH (read_ink, ink, inks)
        if (goes_on(job)) {
            debug_graph(find->debug, &exposed->sketch, ink);
            ink->graph.set_aside |= exposed->set_aside;
            exposed_ink *own = COPY(find->scratch, exposed_ink, exposed, 1);
            own->marks = marks_on_part(job->memory, &ink->graph, exposed->marks);
            try_graph(job, own, ink, sketch_observe(find->scratch, &own->whole, ink, own->marks));
        }
}

static void add_readings(sketch_job *job, const exposed_ink *exposed, int first, int end)
{
    for (int i = first; i < end; i++)
        add_task(job, try_reading, (sketch_task){.exposed = exposed, .index = i});
}

/* Notes in `whole` where its curves are, and returns the rest, which has no readings if nothing is round. */
static exposed_ink split_off_rounds(sketch_job *job, exposed_ink *whole)
{
    squared_ink squared = rounds_take(job->memory, &whole->sketch, &whole->traced.centres,
                                      whole->readings.count ? whole->readings.at[0].hand_noise : 0);
    whole->curves = squared.bends_left;
    DETACH(job->memory, whole->curves);
    whole->has_circle = squared.has_circle;
    EACH (round_mark, mark, squared.marks)
        PUSH(job->memory, whole->curves,
             mark->kind == MARK_TURNED ? mark->far.centre : mark->rim.at[mark->rim.count / 2]);
    if (!squared.marks.count)
        return (exposed_ink){0};
    debug_rounds(job->find->debug, &whole->sketch, &squared);
    return (exposed_ink){squared.sketch, {.centres = squared.centres}, whole->whole, whole->readings,
                         squared.marks,  squared.bends_left,           false,        0};
}

static void trace(sketch_job *job, figure sketch, exposure which)
{
    debug_figure(job->find->debug, &sketch);
    exposed_ink *exposed = &job->whole[which];
    *exposed = (exposed_ink){.sketch = sketch, .traced = figure_trace(job->memory, &sketch)};
    debug_tracing(job->find->debug, &sketch, &exposed->traced);
    exposed->whole = exposed->traced.centres;
    exposed->readings = graph_readings(job->memory, &sketch, &exposed->traced.centres);
    job->squared[which] = split_off_rounds(job, exposed);
}

static bool is_line_drawing(const figure *sketch)
{
    double pen = sketch->pen / sketch->on_mask.diagonal;
    return pen <= WIDEST_PEN && (pen * sketch->ink_length <= MOST_INK || sketch->ink_length <= FEW_LINES);
}

/* It gets no readings if it changes little, or so much that the lines fall apart. */
static void try_exposure(search *find, void *context)
{
    const sketch_task *task = context;
    sketch_job *job = task->job;
    exposure wanted = (exposure)task->index;
    if (!goes_on(job))
        return;
    page_ink ink = paper_exposed(*job->page, wanted);
    figure sketch = figure_cut_out(find->memory, &ink, job->place);
    double change = fabs(sketch.ink_length / job->whole[EXPOSURE_NORMAL].sketch.ink_length - 1);
    sketch.lacks_faint_ink = wanted == EXPOSURE_FIRM_ONLY;
    if (change >= LEAST_CHANGE && change <= GREATEST_CHANGE)
        trace(job, sketch, wanted);
}

/* It gets no readings if nearly all the ink may be edges. */
static void try_edges_alone(search *find, void *context)
{
    sketch_job *job = ((sketch_task *)context)->job;
    const exposed_ink *normal = &job->whole[EXPOSURE_NORMAL];
    edge_ink edges = ink_of_edges(find->memory, &normal->traced.centres, roles_of(job));
    if (!edges.set_aside)
        return;
    job->effort = job->effort > EDGES_EFFORT ? job->effort : EDGES_EFFORT;
    job->whole[EDGES_ALONE] = (exposed_ink){normal->sketch,
                                            {.centres = edges.centres},
                                            edges.centres,
                                            .readings = graph_readings(job->memory, &normal->sketch, &edges.centres)};
    job->squared[EDGES_ALONE] = split_off_rounds(job, &job->whole[EDGES_ALONE]);
    job->whole[EDGES_ALONE].set_aside = job->squared[EDGES_ALONE].set_aside = edges.set_aside;
}

static void try_sweeps(search *find, void *context)
{
    sketch_job *job = ((sketch_task *)context)->job;
    if (!job->has_swept)
        swept_propose(find, job->terms, strokes_of(job));
    job->has_swept = true;
}

/* Graphs of straight lines cannot do a curved part justice, so its sweeps do not wait for them all. */
static void try_curved_sweeps(search *find, void *context)
{
    if (strokes_are_curved(find->scratch, strokes_of(((sketch_task *)context)->job)))
        try_sweeps(find, context);
}

static sketch_job *job_begin(search *find, sketch_terms terms, int effort)
{
    sketch_job *job = NEW(find->scratch, sketch_job, 1);
    *job = (sketch_job){.memory = find->memory, .find = find, .terms = terms, .effort = effort};
    return job;
}

traced_figure sketch_propose(search *find, sketch_terms terms, const page_ink *ink, vec2_list place, bool briefly)
{
    sketch_job *job = job_begin(find, terms, briefly ? TOTAL_EFFORT / 4 : TOTAL_EFFORT);
    job->page = ink;
    job->place = place;
    figure sketch = figure_cut_out(find->memory, ink, place);
    if (!is_line_drawing(&sketch)) {
        debug_figure(find->debug, &sketch);
        terms.part->reason = NOT_LINES;
        return (traced_figure){.sketch = sketch};
    }
    trace(job, sketch, EXPOSURE_NORMAL);
    const exposed_ink *normal = &job->whole[EXPOSURE_NORMAL], *squared = &job->squared[EXPOSURE_NORMAL];
    int plain_first = normal->has_circle ? 0 : PLAIN_READINGS;
    add_readings(job, normal, 0, plain_first);
    add_readings(job, squared, 0, PLAIN_READINGS);
    if (!briefly)
        add_task(job, try_curved_sweeps, (sketch_task){0});
    add_readings(job, squared, PLAIN_READINGS, FIRST_READINGS + 1);
    add_readings(job, normal, plain_first, FIRST_READINGS);
    for (int other = EXPOSURE_NORMAL + 1; other < EXPOSURES; other++) {
        add_task(job, try_exposure, (sketch_task){.index = other});
        add_readings(job, &job->squared[other], 0, PLAIN_READINGS);
        add_readings(job, &job->whole[other], 0, PLAIN_READINGS);
    }
    for (int i = FIRST_READINGS; i < normal->readings.count; i++) {
        for (int which = EXPOSURE_NORMAL; which < EXPOSURES; which++)
            add_readings(job, &job->whole[which], i, i + 1);
        add_readings(job, squared, i + 1, i + 2);
    }
    add_task(job, try_edges_alone, (sketch_task){0});
    add_readings(job, &job->whole[EDGES_ALONE], 0, PLAIN_READINGS);
    add_readings(job, &job->squared[EDGES_ALONE], 0, PLAIN_READINGS);
    add_readings(job, &job->whole[EDGES_ALONE], PLAIN_READINGS, FIRST_READINGS);
    add_task(job, try_repairs, (sketch_task){0});
    if (!briefly)
        add_task(job, try_sweeps, (sketch_task){0});
    return (traced_figure){sketch, normal->whole};
}

static void try_known_graph(search *find, void *context)
{
    (void)find;
    const sketch_task *task = context;
    if (goes_on(task->job))
        try_graph(task->job, task->exposed, &(read_ink){.graph = task->graph}, (observations){0});
}

void graphs_propose(search *find, sketch_terms terms, drawing_list graphs, round_marks marks)
{
    sketch_job *job = job_begin(find, terms, TOTAL_EFFORT);
    job->squared[EXPOSURE_NORMAL].marks = marks;
    EACH (drawing, graph, graphs)
        add_task(job, try_known_graph, (sketch_task){.exposed = &job->squared[EXPOSURE_NORMAL], .graph = *graph});
    add_task(job, try_repairs, (sketch_task){0});
}

void sketch_finish(arena *memory, model *part, const ink_options *options)
{
    part->found = cues_find(memory, &part->read);
    if (!reading_has_solid(&part->read))
        return;
    reading_add_last_doubts(memory, &part->read);
    part->status = part->read.doubts.count ? MODEL_IN_DOUBT : MODEL_OK;
    part->reason = NULL;
    part->has_view = true;
    const char *problem = model_try_size(memory, part, (vec3){{options->width, options->depth, options->height}});
    if (problem)
        arena_fail(memory, FAULT_INPUT, "%s", problem);
}
