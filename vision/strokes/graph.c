#include "vision/strokes/graph.h"

#include "vision/strokes/chain.h"
#include "vision/strokes/dashes.h"
#include "vision/strokes/hatching.h"
#include "vision/strokes/junctions.h"
#include "vision/strokes/pieces.h"
#include "vision/strokes/tidy.h"

enum { MOST_PIECES = 2500, MOST_STROKES = 300 };

/* Ink this far from every line, beyond what the pen and the slop explain, has been lost. */
static const double LOST_INK_REACH = 0.009;

static const ink_reading RULED[] = {{0, false},      {0, true},      {0.001, false},
                                    {0.0025, false}, {0.005, false}, {0.01, false}};
static const ink_reading FREEHAND[] = {{0.004, false},  {0.006, false}, {0.0025, false}, {0.004, true}, {0.009, false},
                                       {0.0015, false}, {0.014, false}, {0.02, false},   {0.028, false}};

ink_readings graph_readings(arena *memory, const figure *sketch, const centre_lines *centres)
{
    bool ruled = pieces_are_ruled(memory, centres, sketch);
    ink_readings readings = {0};
    for (int i = 0; i < (ruled ? COUNT_OF(RULED) : COUNT_OF(FREEHAND)); i++)
        PUSH(memory, readings, (ruled ? RULED : FREEHAND)[i]);
    return readings;
}

static bool lies_along_any(vec2 point, stroke_list strokes, double reach)
{
    EACH (stroke, line, strokes) {
        double position = ray_position(line->axis, point);
        if (position > line->low - reach && position < line->high + reach && stroke_miss(line, point) < reach)
            return true;
    }
    return false;
}

/* A loose reading may swallow real lines, and must not pass for a clean one. Hatching is meant to go. */
static void note_lost_ink(arena *memory, drawing *graph, stroke_list pieces, stroke_list strokes, stroke_list chained)
{
    stroke_list accounted = {0};
    EACH (stroke, line, chained) {
        int index = 0;
        while (index < strokes.count && strokes.at[index].samples.at != line->samples.at)
            index++;
        bool used = index == strokes.count;
        EACH (drawn_line, edge, graph->lines)
            used |= edge->stroke == index;
        if (used)
            PUSH(memory, accounted, *line);
    }
    vec2_list hull = convex_hull(memory, graph->vertices);
    double reach = LOST_INK_REACH + graph->pen + 0.3 * graph->slop;
    EACH (stroke, piece, pieces) {
        bool known = stroke_length(piece) < 2 * reach || !polygon_contains(hull, piece->axis.origin) ||
                     lies_along_any(piece->axis.origin, accounted, reach);
        EACH (segment, stray, graph->strays)
            known |= segment_distance(*stray, piece->axis.origin) < reach;
        if (!known)
            PUSH(memory, graph->strays, (segment){stroke_exit(piece, 0).origin, stroke_exit(piece, 1).origin});
    }
}

static read_ink join_strokes(arena *memory, stroke_list strokes, const hand *drawn, ink_reading reading)
{
    read_ink read = {.strokes = strokes, .too_busy = strokes.count > MOST_STROKES};
    if (read.too_busy)
        return read;
    read.graph =
        junctions_find(memory, strokes, drawn, junctions_suggest_wireframe(strokes, drawn) != reading.contrary);
    graph_tidy(memory, &read.graph);
    dashes_mark(memory, &read.graph, strokes, drawn);
    return read;
}

read_inks graph_read(arena *memory, const figure *sketch, const centre_lines *centres, ink_reading reading)
{
    hand drawn = {.sketch = sketch, .pen = centres->pen, .slop = reading.slop};
    read_inks inks = {0};
    stroke_list pieces = pieces_cut(memory, centres, &drawn);
    if (pieces.count > MOST_PIECES) {
        PUSH(memory, inks, (read_ink){.too_busy = true});
        return inks;
    }
    pieces_measure_dashes(memory, pieces, &drawn);
    stroke_list strokes = strokes_chain(memory, pieces, &drawn), unshaded = hatching_remove(memory, strokes, &drawn);
    PUSH(memory, inks, join_strokes(memory, strokes, &drawn, reading));
    if (unshaded.count < strokes.count)
        PUSH(memory, inks, join_strokes(memory, unshaded, &drawn, reading));
    EACH (read_ink, ink, inks) {
        ink->pieces = pieces.count;
        note_lost_ink(memory, &ink->graph, pieces, ink->strokes, strokes);
    }
    return inks;
}
