#include "vision/strokes/graph.h"

#include "vision/strokes/chain.h"
#include "vision/strokes/dashes.h"
#include "vision/strokes/junctions.h"
#include "vision/strokes/pieces.h"
#include "vision/strokes/tidy.h"

enum { MOST_PIECES = 4000, MOST_STROKES = 500 };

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
    read.graph = junctions_find(memory, read.strokes, &drawn,
                                junctions_suggest_wireframe(read.strokes, &drawn) != reading.contrary);
    graph_tidy(memory, &read.graph);
    dashes_mark(memory, &read.graph, read.strokes, &drawn);
    return read;
}
