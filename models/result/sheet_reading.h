/* What was read from a sheet of orthographic views, and the doubts about its solid. The model holds it, and this
 * gives its strokes in layers for the writers. */
#ifndef MODELS_RESULT_SHEET_READING_H
#define MODELS_RESULT_SHEET_READING_H

#include "models/drawing/views.h"
#include "models/result/hypothesis.h"
#include "models/result/reading.h"
#include "models/result/written.h"

typedef struct {
    doubt_kind kind;
    const char *message;
    int view;       /* or NO_VIEW, if it is about no one line */
    view_line line; /* in that view's coordinates */
    box2 place;     /* on the page */
    unsigned remedies;
} sheet_doubt;

typedef struct {
    sheet page;        /* as drawn, at the part's size in millimetres; several files lie side by side */
    double plot_scale; /* millimetres on paper to one of those */
    double scan_scale; /* the same for a scan that states its scale and size; else 0 */
    view_set views;    /* each `to_sheet` leads to `page`; there are none if the sheet was not understood */
    LIST(sheet_doubt) doubts;
    written_items written; /* with their places on the page */
} sheet_reading;

/* The layers of the cleaned drawing. */
typedef enum {
    LAYER_VISIBLE,
    LAYER_HIDDEN,
    LAYER_SUPPLIED,
    LAYER_CENTRE,
    LAYER_DIMENSIONS,
    LAYER_HATCHING,
    LAYER_CUTTING_PLANES,
    LAYER_THREADS,
    LAYER_FRAME,
    LAYER_NOTES,
    LAYER_ASIDE,
    LAYER_OTHER,
    LAYER_TEXT,
    SHEET_LAYERS
} sheet_layer;

typedef struct {
    flat_curve shape; /* on the page */
    line_pattern pattern;
    sheet_layer layer;
} layered_curve;

typedef LIST(layered_curve) layered_curves;

/* In lower case, such as "cutting_planes". */
const char *sheet_layer_name(sheet_layer layer);
/* Every stroke as it was drawn. */
layered_curves sheet_as_drawn(arena *memory, const sheet *page);
/* With the views' tidied lines in place of the part's strokes, and with the lines that the solid supplied. */
layered_curves sheet_cleaned(arena *memory, const sheet_reading *read);
flat_curve
sheet_doubt_curve(arena *memory, const sheet_reading *read,
                  const sheet_doubt *raised); /* On the page: round its line, or if it has none, round all the views. */
box2 sheet_doubt_box(arena *memory, const sheet_reading *read, const sheet_doubt *raised);

/* Holds the strokes, areas and text. It always has some width and height. */
box2 sheet_extent(const sheet *page);
/* Adds another sheet's strokes, areas, text and figures, scaled and then shifted, and its omissions
 * without their places. Returns that map. */
homography sheet_paste(arena *memory, sheet *onto, const sheet *from, double scale, vec2 shift);

#endif
