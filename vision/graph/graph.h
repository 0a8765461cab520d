/* Takes centre lines, and gives drawing graphs: several, since how much a hand missed by cannot be measured. */
#ifndef VISION_GRAPH_GRAPH_H
#define VISION_GRAPH_GRAPH_H

#include "vision/graph/stroke.h"

typedef struct {
    double hand_noise;
    bool contrary;        /* takes a wireframe for a drawing with hidden lines removed, and the other way round */
    bool far_reaching;    /* closes wide gaps at corners */
    bool few_dashes;      /* allows that only some hidden edges were dashed */
    bool doubts_hatching; /* tries even long rows of parallel strokes as edges */
} ink_reading;

typedef LIST(ink_reading) ink_readings;

typedef struct {
    stroke_list strokes;
    stroke_list aside; /* as hatching or dimensions */
    drawing graph;
    int pieces;    /* that the strokes were made from: a measure of the work done */
    bool too_busy; /* more strokes than a drawing of one part has; the graph is empty */
} read_ink;

typedef LIST(read_ink) read_inks;

/* Likeliest first. */
ink_readings graph_readings(arena *memory, const figure *sketch, const centre_lines *centres);
/* Likeliest first: with and without whatever may be dimensions or hatching. */
read_inks graph_read(arena *memory, const figure *sketch, const centre_lines *centres, ink_reading reading);

#endif
