#include "src/search.h"

#include "models/solid/exact.h"
#include "recon/pictorial/pictorial.h"
#include "vision/cues/beautify.h"
#include "vision/cues/directions.h"

/* Candidate solids that may be tried for one reading of the ink, and for all together. */
enum { READING_EFFORT = 16, TOTAL_EFFORT = 150 };
/* A wedge with its hidden lines removed has this many, and no solid has fewer. */
enum { FEWEST_LINES = 5, MOST_LINES = 400 };
/* Other exposures are tried after this many readings of the normal one, if they change this share of the ink. */
enum { FIRST_READINGS = 4 };
static const double EXPOSURE_CHANGE = 0.04;
/* A sketch's lines are at least this long on average, and writing's are shorter. */
static const double SKETCH_LINE_LENGTH = 0.06;
/* Lines that miss their direction by an angle put corners out by about this length times that angle. */
static const double WARP_OF_A_SPREAD = 0.15;
/* A solid that leaves more than this share of the drawing in doubt is not the one that was drawn. */
static const double MOST_UNMATCHED = 0.3;

static const char TOO_BUSY[] =
    "the picture holds too many marks to be a drawing of one part; pick the sketch with --crop";
static const char NO_FACES[] = "the lines enclose no faces; draw each edge as one straight line, and close the corners";
static const char FLAT[] = "the lines do not run in three directions; draw the part so that three of its sides show";
static const char NO_FIT[] =
    "no solid has these lines as its edges; look in a .png output for a line that is missing, stray or misread";

typedef struct {
    figure sketch;
    tracing traced;
    ink_readings readings;
} exposed_ink;

typedef struct {
    arena *memory;
    debug_sink *debug;
    model *part;
    int effort;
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
    model_set_size(memory, &sized, (vec3){{0}});
    return exact_is_valid(memory, &sized.body);
}

static void consider(search *find, reading read)
{
    debug_reading(find->debug, &read);
    if (reading_is_better(&read, &find->part->read) && read.unmatched < MOST_UNMATCHED * drawn_length(&read.drawn) &&
        is_exportable(find->memory, read))
        find->part->read = read;
}

static void try_graph(search *find, const exposed_ink *exposed, const read_ink *ink)
{
    debug_graph(find->debug, &exposed->sketch, ink);
    view_guesses guesses = {0};
    if (ink->graph.lines.count >= FEWEST_LINES && ink->graph.lines.count <= MOST_LINES)
        guesses = directions_find(find->memory, &ink->graph);
    debug_directions(find->debug, &ink->graph, guesses);
    if (!find->part->reason)
        keep_flat(find, ink, guesses);
    find->effort -= 1 + ink->graph.lines.count / 20 + ink->pieces / 100;
    if (!guesses.count)
        return;
    int effort = READING_EFFORT;
    drawing graph = ink->graph;
    graph.warp = WARP_OF_A_SPREAD * guesses.at[0].spread;
    consider(find, pictorial_read(find->memory, &graph, guesses, &effort));
    find->effort -= READING_EFFORT - effort;
}

static void try_readings(search *find, const exposed_ink *exposed, int first, int end)
{
    for (int i = first; i < end && i < exposed->readings.count && goes_on(find); i++) {
        read_inks inks = graph_read(find->memory, &exposed->sketch, &exposed->traced.centres, exposed->readings.at[i]);
        EACH (read_ink, ink, inks)
            if (goes_on(find))
                try_graph(find, exposed, ink);
    }
}

static exposed_ink trace(search *find, figure sketch)
{
    debug_figure(find->debug, &sketch);
    exposed_ink exposed = {sketch, figure_trace(find->memory, &sketch), {0}};
    debug_tracing(find->debug, &sketch, &exposed.traced);
    exposed.readings = graph_readings(find->memory, &sketch, &exposed.traced.centres);
    return exposed;
}

void search_solid(arena *memory, debug_sink *debug, const page_ink *ink, vec2_list place, model *part)
{
    search find = {memory, debug, part, TOTAL_EFFORT};
    exposed_ink exposures[EXPOSURES] = {trace(&find, figure_cut_out(memory, ink, place))};
    try_readings(&find, &exposures[EXPOSURE_NORMAL], 0, FIRST_READINGS);
    for (exposure other = EXPOSURE_FIRM_ONLY; other < EXPOSURES && goes_on(&find); other++) {
        page_ink changed = paper_exposed(*ink, other);
        figure sketch = figure_cut_out(memory, &changed, place);
        if (fabs(sketch.ink_length / exposures[EXPOSURE_NORMAL].sketch.ink_length - 1) > EXPOSURE_CHANGE)
            exposures[other] = trace(&find, sketch);
        try_readings(&find, &exposures[other], 0, FIRST_READINGS / 2);
    }
    for (int i = FIRST_READINGS; i < exposures[EXPOSURE_NORMAL].readings.count; i++)
        for (exposure each = EXPOSURE_NORMAL; each < EXPOSURES; each++)
            try_readings(&find, &exposures[each], i, i + 1);
}
