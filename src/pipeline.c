#include "src/pipeline.h"

#include "models/solid/exact.h"
#include "recon/cues/cues.h"
#include "recon/pictorial/pictorial.h"
#include "src/debug.h"
#include "vision/cues/beautify.h"
#include "vision/cues/directions.h"

/* Candidate solids that may be tried for one reading of the ink, and for all together. */
enum { READING_EFFORT = 16, TOTAL_EFFORT = 80 };
/* A wedge with its hidden lines removed has this many, and no solid has fewer. */
enum { FEWEST_LINES = 5, MOST_LINES = 600 };
/* A solid that leaves more than this share of the drawing in doubt is not the one that was drawn. */
static const double MOST_UNMATCHED = 0.3;

static const char BLANK[] = "the page is blank, or its lines are too faint; scan it darker, or draw with a pen";
static const char TOO_BUSY[] = "the picture holds too many marks to be a drawing of one part; crop it to the sketch";
static const char NO_FACES[] = "the lines enclose no faces; draw each edge as one straight line, and close the corners";
static const char FLAT[] = "the lines do not run in three directions; draw the part so that three of its sides show";
static const char NO_FIT[] =
    "no solid has these lines as its edges; look in the .png output for a line that is missing, stray or misread";

typedef struct {
    arena *memory;
    debug_sink debug;
    figure sketch;
    tracing traced;
    model part;
    int effort;
} conversion;

static double drawn_length(const drawing *graph)
{
    double length = 0;
    for (int line = 0; line < graph->lines.count; line++)
        length += segment_length(drawing_segment(graph, line));
    return length;
}

/* Keeps the first reading of the ink as the flat drawing, in case no solid is found. */
static void keep_flat(conversion *work, const read_ink *ink, view_guesses guesses)
{
    model *part = &work->part;
    part->read.drawn = part->read.neat = ink->graph;
    part->has_view = guesses.count > 0;
    if (part->has_view) {
        part->read.view = guesses.at[0].view;
        part->read.neat = drawing_beautified(work->memory, &ink->graph, &guesses.at[0]);
    }
    int lines = ink->graph.lines.count;
    part->reason = ink->too_busy || lines > MOST_LINES ? TOO_BUSY
                   : lines < FEWEST_LINES              ? NO_FACES
                   : part->has_view                    ? NO_FIT
                                                       : FLAT;
}

static void try_reading(conversion *work, ink_reading how)
{
    read_ink ink = graph_read(work->memory, &work->sketch, &work->traced.centres, how);
    debug_graph(&work->debug, &work->sketch, &ink);
    view_guesses guesses = {0};
    if (ink.graph.lines.count >= FEWEST_LINES && ink.graph.lines.count <= MOST_LINES)
        guesses = directions_find(work->memory, &ink.graph);
    debug_directions(&work->debug, &ink.graph, guesses);
    if (!work->part.reason)
        keep_flat(work, &ink, guesses);
    if (!guesses.count)
        return;
    int effort = READING_EFFORT;
    reading read = pictorial_read(work->memory, &ink.graph, guesses, &effort);
    work->effort -= READING_EFFORT - effort;
    debug_reading(&work->debug, &read);
    if (reading_is_better(&read, &work->part.read) && read.unmatched < MOST_UNMATCHED * drawn_length(&read.drawn) &&
        exact_is_valid(work->memory, &read.body))
        work->part.read = read;
}

static bool find_ink(conversion *work)
{
    arena *scratch = arena_child(work->memory);
    page_ink page = paper_remove(scratch, work->part.picture);
    debug_paper(&work->debug, &page);
    bool found = figure_find(work->memory, &page, &work->sketch);
    arena_destroy(scratch);
    if (!found)
        return false;
    debug_figure(&work->debug, &work->sketch);
    work->part.on_picture = work->sketch.on_picture;
    work->traced = figure_trace(work->memory, &work->sketch);
    debug_tracing(&work->debug, &work->sketch, &work->traced);
    return true;
}

static void find_solid(conversion *work)
{
    ink_readings readings = graph_readings(work->memory, &work->sketch, &work->traced.centres);
    EACH (ink_reading, how, readings)
        if (work->effort > 0 && !reading_is_clean(&work->part.read))
            try_reading(work, *how);
}

static void finish(arena *memory, model *part, const ink_options *options)
{
    part->found = cues_find(memory, &part->read);
    if (!reading_has_solid(&part->read))
        return;
    if (part->read.has_rival)
        PUSH(memory, part->read.doubts, (doubt){DOUBT_OTHER_SOLID, {part->read.rival_at, part->read.rival_at}});
    part->status = part->read.doubts.count ? MODEL_IN_DOUBT : MODEL_OK;
    part->reason = NULL;
    part->has_view = true;
    model_set_size(memory, part, (vec3){{options->width, options->depth, options->height}});
}

model pipeline_convert(arena *memory, file_contents file, const ink_options *options)
{
    conversion work = {.memory = memory,
                       .debug = debug_start(memory, options),
                       .effort = TOTAL_EFFORT,
                       .part = {.status = MODEL_NO_SOLID, .read.score = INFINITY}};
    image picture = work.part.picture = decode_picture(memory, file);
    work.part.on_picture =
        (placement){{picture.width / 2.0, picture.height / 2.0}, hypot(picture.width, picture.height)};
    debug_picture(&work.debug, picture);
    if (find_ink(&work))
        find_solid(&work);
    else
        work.part.reason = BLANK;
    finish(memory, &work.part, options);
    return work.part;
}
