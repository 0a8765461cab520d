#include "src/pipeline/sketch_search.h"

#include "models/base/ranking.h"
#include "models/base/sets.h"
#include "recon/pictorial/pictorial.h"
#include "recon/pictorial/place_rounds.h"
#include "recon/verify/check_curves.h"
#include "vision/graph/beautify.h"
#include "vision/graph/directions.h"

/* Candidate solids that may be tried for one reading of the ink, and for all together. */
enum { READING_EFFORT = 16, KERNEL_EFFORT = 4, TOTAL_EFFORT = 220 };
/* If none matches, this many graphs are tried with a line added or dropped. */
enum { REPAIRED_GRAPHS = 3, MOST_REPAIRED_LINES = 120 };
/* A wedge with its hidden lines removed has this many, and no solid has fewer. */
enum { FEWEST_LINES = 5, MOST_LINES = 400 };
/* Other exposures are tried after this many readings of the normal one, if they change this share of the ink. */
enum { FIRST_READINGS = 4 };
static const double LEAST_CHANGE = 0.04, GREATEST_CHANGE = 0.45;
/* A hand that cuts a corner seems to round it, so unless there is a circle, this many plain readings come first. */
enum { PLAIN_READINGS = 2 };
/* In a line drawing the pen is no wider than this, and the ink covers no more than this area, in figure units. */
static const double WIDEST_PEN = 0.055, MOST_INK = 0.125;
/* A sketch's lines are at least this long on average, and writing's are shorter. */
static const double SKETCH_LINE_LENGTH = 0.06;
/* Lines that miss their direction by an angle put corners out by about this length times that angle. */
static const double WARP_OF_A_SPREAD = 0.15;
/* A solid that leaves more than this share of the drawing in doubt, or moves a corner this far, is not the one
 * drawn. */
static const double MOST_UNMATCHED = 0.25, FURTHEST_MOVE = 0.06;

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
    ink_readings readings;
    round_marks marks; /* that were taken out of it */
    vec2_list curves;  /* places where it is surely curved, so that straight lines cannot do it justice */
    bool has_circle;
} exposed_ink;

/* A graph that was read and gave no clean solid. */
typedef struct {
    drawing graph;
    view_guess guess;
    exposed_ink exposed;
    double untidiness;
} attempt;

typedef struct {
    arena *memory;
    debug_sink *debug;
    model *part;
    int effort;
    LIST(attempt) attempts;
} search;

static bool goes_on(const search *find)
{
    return find->effort > 0 && !reading_is_clean(&find->part->read);
}

static double drawn_length(const drawing *graph)
{
    double length = 0;
    for (int line = 0; line < graph->lines.count; line++)
        length += segment_length(drawing_segment(graph, line));
    return length;
}

/* Keeps the first reading of the ink as the flat drawing, in case no solid is found. */
static void keep_flat(search *find, const read_ink *ink, view_guesses guesses)
{
    model *part = find->part;
    part->read.drawn = part->read.neat = ink->graph;
    part->has_view = guesses.count > 0;
    if (part->has_view) {
        part->read.view = guesses.at[0].view;
        part->read.neat = drawing_beautified(find->memory, &ink->graph, &guesses.at[0]);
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

static bool is_worth_keeping(const search *find, const reading *read)
{
    return reading_is_better(read, &find->part->read) && read->moved < FURTHEST_MOVE &&
           read->unmatched <= MOST_UNMATCHED * drawn_length(&read->drawn);
}

static void consider(search *find, reading read, round_marks marks)
{
    bool valid = true;
    read.marks = marks;
    if (marks.count && (!read.body.faces.count || is_worth_keeping(find, &read))) {
        rounds_place(find->memory, &read, marks);
        valid = reading_check_curves(find->memory, &read, marks);
        find->effort -= KERNEL_EFFORT;
    }
    debug_reading(find->debug, &read);
    if (valid && is_worth_keeping(find, &read) && is_exportable(find->memory, read))
        find->part->read = read;
}

/* With no flat faces left, the round marks may be the whole part. */
static void try_alone(search *find, const drawing *graph, round_marks marks)
{
    reading read;
    if (!rounds_start_alone(marks, graph, &read))
        return;
    EACH (segment, stray, graph->strays)
        PUSH(find->memory, read.doubts, (doubt){DOUBT_STRAY_LINE, *stray});
    read.score = read.doubts.count;
    consider(find, read, marks);
}

static void doubt_curves(arena *memory, reading *read, const exposed_ink *exposed)
{
    if (!exposed->readings.count)
        return;
    bool strict = read->neat.hand_noise <= exposed->readings.at[PLAIN_READINGS - 1].hand_noise;
    reading_check_missed_curves(memory, read, exposed->curves, strict && !exposed->has_circle);
}

/* Lower for a graph that holds most of the ink, in long lines that keep to their directions. */
static double untidiness(const drawing *graph, const view_guess *guess)
{
    double strays = 0;
    EACH (segment, stray, graph->strays)
        strays += segment_length(*stray);
    return guess->cost / graph->lines.count + 5 * strays / drawn_length(graph) + 0.01 * graph->lines.count;
}

static void try_repairs(search *find)
{
    ranking order = {0};
    for (int i = 0; i < find->attempts.count; i++)
        PUSH(find->memory, order, (rank){find->attempts.at[i].untidiness, i});
    ranking_sort(order);
    int_list sizes = {0}; /* graphs with as many lines are taken to be the same */
    for (int i = 0; i < order.count && sizes.count < REPAIRED_GRAPHS && !reading_is_clean(&find->part->read); i++) {
        const attempt *failed = &find->attempts.at[order.at[i].index];
        if (list_holds(sizes, failed->graph.lines.count) || failed->graph.lines.count > MOST_REPAIRED_LINES)
            continue;
        PUSH(find->memory, sizes, failed->graph.lines.count);
        reading read = pictorial_repair(find->memory, &failed->graph, failed->guess);
        doubt_curves(find->memory, &read, &failed->exposed);
        if (reading_has_solid(&read))
            consider(find, read, failed->exposed.marks);
    }
}

static void try_graph(search *find, const exposed_ink *exposed, const read_ink *ink)
{
    view_guesses guesses = {0};
    if (ink->graph.lines.count >= FEWEST_LINES && ink->graph.lines.count <= MOST_LINES)
        guesses = directions_find(find->memory, &ink->graph);
    debug_directions(find->debug, &ink->graph, guesses);
    if (!find->part->reason) {
        keep_flat(find, ink, guesses);
        find->part->read.marks = exposed->marks;
    }
    find->effort -= 1 + ink->graph.lines.count / 40;
    if (!ink->graph.lines.count)
        try_alone(find, &ink->graph, exposed->marks);
    if (!guesses.count)
        return;
    int effort = READING_EFFORT;
    drawing graph = ink->graph;
    graph.warp = WARP_OF_A_SPREAD * guesses.at[0].spread;
    reading read = pictorial_read(find->memory, &graph, guesses, &effort);
    doubt_curves(find->memory, &read, exposed);
    if (reading_has_solid(&read))
        consider(find, read, exposed->marks);
    find->effort -= READING_EFFORT - effort;
    PUSH(find->memory, find->attempts, (attempt){graph, guesses.at[0], *exposed, untidiness(&graph, &guesses.at[0])});
}

static void try_readings(search *find, const exposed_ink *exposed, int first, int end)
{
    for (int i = first; i < end && i < exposed->readings.count && goes_on(find); i++) {
        read_inks inks = graph_read(find->memory, &exposed->sketch, &exposed->traced.centres, exposed->readings.at[i]);
        find->effort -= inks.at[0].pieces / 80;
        EACH (read_ink, ink, inks)
            if (goes_on(find)) {
                debug_graph(find->debug, &exposed->sketch, ink);
                try_graph(find, exposed, ink);
            }
    }
}

static exposed_ink trace(search *find, figure sketch)
{
    debug_figure(find->debug, &sketch);
    exposed_ink exposed = {.sketch = sketch, .traced = figure_trace(find->memory, &sketch)};
    debug_tracing(find->debug, &sketch, &exposed.traced);
    exposed.readings = graph_readings(find->memory, &sketch, &exposed.traced.centres);
    return exposed;
}

/* Notes in `whole` where its curves are, and returns the rest, which has no readings if nothing is round. */
static exposed_ink split_off_rounds(search *find, exposed_ink *whole)
{
    squared_ink squared = rounds_take(find->memory, &whole->sketch, &whole->traced.centres,
                                      whole->readings.count ? whole->readings.at[0].hand_noise : 0);
    whole->curves = squared.bends_left;
    DETACH(find->memory, whole->curves);
    whole->has_circle = squared.has_circle;
    EACH (round_mark, mark, squared.marks)
        PUSH(find->memory, whole->curves,
             mark->kind == MARK_TURNED ? mark->far.centre : mark->rim.at[mark->rim.count / 2]);
    if (!squared.marks.count)
        return (exposed_ink){0};
    debug_rounds(find->debug, &whole->sketch, &squared);
    return (exposed_ink){squared.sketch, {.centres = squared.centres}, whole->readings,
                         squared.marks,  squared.bends_left,           false};
}

static bool is_line_drawing(const figure *sketch)
{
    double pen = sketch->pen / sketch->on_mask.diagonal;
    return pen <= WIDEST_PEN && pen * sketch->ink_length <= MOST_INK;
}

/* The result has no readings if the exposure changes little, or so much that the lines fall apart. */
static exposed_ink try_exposure(search *find, page_ink ink, vec2_list place, const figure *normal, exposure wanted)
{
    if (!goes_on(find))
        return (exposed_ink){0};
    ink = paper_exposed(ink, wanted);
    figure sketch = figure_cut_out(find->memory, &ink, place);
    double change = fabs(sketch.ink_length / normal->ink_length - 1);
    if (change < LEAST_CHANGE || change > GREATEST_CHANGE)
        return (exposed_ink){0};
    sketch.lacks_faint_ink = wanted == EXPOSURE_FIRM_ONLY;
    exposed_ink exposed = trace(find, sketch), squared = split_off_rounds(find, &exposed);
    try_readings(find, &squared, 0, PLAIN_READINGS);
    try_readings(find, &exposed, 0, PLAIN_READINGS);
    return exposed;
}

void search_solid(arena *memory, debug_sink *debug, const page_ink *ink, vec2_list place, bool briefly, model *part)
{
    search find = {memory, debug, part, briefly ? TOTAL_EFFORT / 4 : TOTAL_EFFORT, {0}};
    figure sketch = figure_cut_out(memory, ink, place);
    if (!is_line_drawing(&sketch)) {
        debug_figure(debug, &sketch);
        part->reason = NOT_LINES;
        return;
    }
    exposed_ink normal = trace(&find, sketch), squared = split_off_rounds(&find, &normal);
    int plain_first = normal.has_circle ? 0 : PLAIN_READINGS;
    try_readings(&find, &normal, 0, plain_first);
    try_readings(&find, &squared, 0, FIRST_READINGS + 1);
    try_readings(&find, &normal, plain_first, FIRST_READINGS);
    exposed_ink firm = try_exposure(&find, *ink, place, &sketch, EXPOSURE_FIRM_ONLY);
    exposed_ink faint = try_exposure(&find, *ink, place, &sketch, EXPOSURE_FAINT_TOO);
    for (int i = FIRST_READINGS; i < normal.readings.count; i++) {
        try_readings(&find, &normal, i, i + 1);
        try_readings(&find, &firm, i, i + 1);
        try_readings(&find, &faint, i, i + 1);
        try_readings(&find, &squared, i + 1, i + 2);
    }
    try_repairs(&find);
}

void search_marked_graphs(arena *memory, debug_sink *debug, drawing_list graphs, round_marks marks, model *part)
{
    search find = {memory, debug, part, TOTAL_EFFORT, {0}};
    EACH (drawing, graph, graphs)
        if (goes_on(&find))
            try_graph(&find, &(exposed_ink){.marks = marks}, &(read_ink){.graph = *graph});
    try_repairs(&find);
}

void search_graphs(arena *memory, debug_sink *debug, drawing_list graphs, model *part)
{
    search_marked_graphs(memory, debug, graphs, (round_marks){0}, part);
}
