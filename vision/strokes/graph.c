#include "vision/strokes/graph.h"

#include "vision/strokes/chain.h"
#include "vision/strokes/dashes.h"
#include "vision/strokes/junctions.h"
#include "vision/strokes/pieces.h"
#include "vision/strokes/tidy.h"

enum { MOST_PIECES = 4000, MOST_STROKES = 500 };

static const double RULED_SLOPS[] = {0, 0.001, 0.0025, 0.005, 0.01};
static const double FREEHAND_SLOPS[] = {0.005, 0.0035, 0.007, 0.002, 0.01, 0.014, 0.02, 0.028};

ink_readings graph_readings(arena *memory, const figure *sketch, const centre_lines *centres)
{
    bool ruled = pieces_are_ruled(memory, centres, sketch);
    ink_readings readings = {0};
    for (int i = 0; i < (ruled ? COUNT_OF(RULED_SLOPS) : COUNT_OF(FREEHAND_SLOPS)); i++)
        PUSH(memory, readings, (ink_reading){(ruled ? RULED_SLOPS : FREEHAND_SLOPS)[i]});
    return readings;
}

read_ink graph_read(arena *memory, const figure *sketch, const centre_lines *centres, ink_reading reading)
{
    hand drawn = {.sketch = sketch, .pen = centres->pen, .slop = reading.slop};
    stroke_list pieces = pieces_cut(memory, centres, &drawn);
    if (pieces.count > MOST_PIECES)
        return (read_ink){.too_busy = true};
    pieces_measure_dashes(memory, pieces, &drawn);
    read_ink read = {.strokes = strokes_chain(memory, pieces, &drawn)};
    read.too_busy = read.strokes.count > MOST_STROKES;
    if (read.too_busy)
        return read;
    read.graph = junctions_find(memory, read.strokes, &drawn);
    graph_tidy(memory, &read.graph);
    dashes_mark(memory, &read.graph, read.strokes, &drawn);
    return read;
}
