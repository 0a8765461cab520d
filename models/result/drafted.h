/* From a model's cleaned drawing to the entities that a draughtsman would make of it: curves, texts, fills, whole
 * dimensions and hatched regions. Lengths are millimetres of the part. */
#ifndef MODELS_RESULT_DRAFTED_H
#define MODELS_RESULT_DRAFTED_H

#include "models/result/model.h"

typedef struct {
    sheet_area area;
    sheet_layer layer;
} layered_fill;

typedef LIST(layered_fill) layered_fills;

/* What it holds is nowhere else in the drawing. */
typedef struct {
    drawn_dimension is;
    sheet_text figure;
    flat_curves lines;
    sheet_areas heads;
} drafted_dimension;

typedef struct {
    sheet_area area;
    ray line;     /* one of its lines */
    double pitch; /* from that to the next */
} drafted_hatch;

typedef struct {
    layered_curves curves;
    LIST(sheet_text) texts;
    layered_fills fills;
    LIST(drafted_dimension) dimensions;
    LIST(drafted_hatch) hatches;
    box2 extent;
    double lettering; /* the usual height of text */
} drafted_sheet;

drafted_sheet drafted_from(arena *memory, const model *part);

#endif
