#include "vision/graph/graph.h"

#include "vision/graph/chain.h"
#include "vision/graph/dashed_strokes.h"
#include "vision/graph/junctions.h"
#include "vision/graph/lost_ink.h"
#include "vision/graph/shading.h"
#include "vision/graph/sketched_dimensions.h"
#include "vision/graph/straight_pieces.h"
#include "vision/graph/tidy_graph.h"

enum { MOST_PIECES = 2500, MOST_STROKES = 300 };
/* So many strokes in rows are hardly edges, and reading them as edges takes much of a search. */
enum { SURE_HATCHING = 8 };

static const ink_reading RULED[] = {{.hand_noise = 0, .doubts_hatching = true},
                                    {.hand_noise = 0, .contrary = true},
                                    {.hand_noise = 0.001},
                                    {.hand_noise = 0.0025},
                                    {.hand_noise = 0.0015, .few_dashes = true},
                                    {.hand_noise = 0.005},
                                    {.hand_noise = 0.008, .far_reaching = true},
                                    {.hand_noise = 0.013, .far_reaching = true},
                                    {.hand_noise = 0.02, .far_reaching = true}};
static const ink_reading FREEHAND[] = {{.hand_noise = 0.004, .doubts_hatching = true},
                                       {.hand_noise = 0.006},
                                       {.hand_noise = 0.0025},
                                       {.hand_noise = 0.008, .far_reaching = true},
                                       {.hand_noise = 0.004, .contrary = true},
                                       {.hand_noise = 0.009, .few_dashes = true},
                                       {.hand_noise = 0.005, .few_dashes = true},
                                       {.hand_noise = 0.013, .far_reaching = true},
                                       {.hand_noise = 0.0015},
                                       {.hand_noise = 0.014},
                                       {.hand_noise = 0.02, .far_reaching = true},
                                       {.hand_noise = 0.028}};

ink_readings graph_readings(arena *memory, const figure *sketch, const centre_lines *centres)
{
    bool ruled = pieces_are_ruled(memory, centres, sketch);
    ink_readings readings = {0};
    for (int i = 0; i < (ruled ? COUNT_OF(RULED) : COUNT_OF(FREEHAND)); i++)
        PUSH(memory, readings, (ruled ? RULED : FREEHAND)[i]);
    return readings;
}

static read_ink join_strokes(arena *memory, stroke_list strokes, const hand *drawn, ink_reading reading,
                             unsigned set_aside)
{
    read_ink read = {.strokes = strokes, .too_busy = strokes.count > MOST_STROKES};
    if (read.too_busy)
        return read;
    read.graph = junctions_find(memory, strokes, drawn, junctions_suggest_wireframe(strokes, drawn) != reading.contrary,
                                reading.far_reaching);
    read.graph.set_aside = set_aside | (drawn->sketch->lacks_faint_ink ? ASIDE_FAINT_INK : 0);
    graph_tidy(memory, &read.graph);
    dashes_mark(memory, &read.graph, strokes, drawn);
    return read;
}

/* People often dash only some hidden edges. Such dashes cannot close a wireframe, but they can still be checked. */
static read_ink without_dashes(arena *memory, const read_ink *whole, const hand *drawn, ink_reading reading)
{
    stroke_list solid_strokes = {0};
    segment_list dashed = {0};
    for (int index = 0; index < whole->strokes.count; index++) {
        stroke line = whole->strokes.at[index];
        segment_list own = {0};
        for (int i = 0; i < whole->graph.lines.count; i++)
            if (whole->graph.lines.at[i].stroke == index && whole->graph.lines.at[i].style == LINE_DASHED)
                PUSH(memory, own, drawing_segment(&whole->graph, i));
        line.samples.at = NULL;
        line.samples.count = line.samples.room = 0;
        EACH (ink_sample, sample, whole->strokes.at[index].samples) {
            bool hidden = false;
            EACH (segment, part, own)
                hidden |= fabs(segment_share(*part, sample->at) - 0.5) < 0.5;
            if (!hidden)
                PUSH(memory, line.samples, *sample);
        }
        EACH (segment, part, own)
            PUSH(memory, dashed, *part);
        if (line.samples.count < 2)
            continue;
        stroke_fit(&line, drawn);
        if (line.inked > drawn->dash || !own.count)
            PUSH(memory, solid_strokes, line);
    }
    hand plain = {.sketch = drawn->sketch, .pen = drawn->pen, .hand_noise = drawn->hand_noise};
    read_ink read = join_strokes(memory, solid_strokes, &plain, reading, whole->graph.set_aside);
    EACH (segment, line, dashed)
        PUSH(memory, read.graph.strays, *line);
    return read;
}

/* Any reading may have dropped them as loose strokes. One that it kept as an edge is no dimension. */
static void note_dimension_lines(arena *memory, drawing *graph, segment_list found)
{
    EACH (segment, shaft, found) {
        bool is_edge = false;
        for (int i = 0; i < graph->lines.count; i++) {
            segment line = drawing_segment(graph, i);
            is_edge |= segment_distance(line, v2_mix(shaft->from, shaft->to, 0.3)) < graph->pen + graph->hand_noise &&
                       v2_skew(segment_span(line), segment_span(*shaft)) < 10 * DEGREE;
        }
        if (!is_edge)
            PUSH(memory, graph->dimension_lines, *shaft);
    }
}

read_inks graph_read(arena *memory, const figure *sketch, const centre_lines *centres, ink_reading reading)
{
    hand drawn = {.sketch = sketch, .pen = centres->pen, .hand_noise = reading.hand_noise};
    read_inks inks = {0};
    stroke_list pieces = pieces_cut(memory, centres, &drawn);
    if (pieces.count > MOST_PIECES) {
        PUSH(memory, inks, (read_ink){.too_busy = true});
        return inks;
    }
    dashes_measure(memory, pieces, &drawn);
    stroke_list strokes = strokes_chain(memory, pieces, &drawn), unshaded = hatching_remove(memory, strokes, &drawn);
    segment_list dimension_lines = {0};
    stroke_list bare = dimensions_remove(memory, strokes, &drawn, &dimension_lines);
    bool is_hatched = strokes.count - unshaded.count >= SURE_HATCHING && !reading.doubts_hatching;
    if (!is_hatched)
        PUSH(memory, inks, join_strokes(memory, strokes, &drawn, reading, 0));
    if (bare.count < strokes.count && !is_hatched)
        PUSH(memory, inks, join_strokes(memory, bare, &drawn, reading, ASIDE_DIMENSIONS));
    if (unshaded.count < strokes.count)
        PUSH(memory, inks, join_strokes(memory, unshaded, &drawn, reading, ASIDE_HATCHING));
    EACH (read_ink, ink, inks) {
        ink->pieces = pieces.count;
        note_dimension_lines(memory, &ink->graph, dimension_lines);
        ink->aside = lost_ink_note(memory, &ink->graph, sketch, (ink_account){pieces, strokes, ink->strokes});
    }
    read_ink first = inks.at[0];
    if (reading.few_dashes && drawing_has_dashes(&first.graph))
        PUSH(memory, inks, without_dashes(memory, &first, &drawn, reading));
    return inks;
}
