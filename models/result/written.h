/* A dimension, a callout or a note as it was read from a sheet, and what came of it in the solid. */
#ifndef MODELS_RESULT_WRITTEN_H
#define MODELS_RESULT_WRITTEN_H

#include "models/drawing/sheet.h"

/* The first four are those of measure_kind. */
typedef enum {
    WRITTEN_LENGTH,
    WRITTEN_DIAMETER,
    WRITTEN_RADIUS,
    WRITTEN_ANGLE,
    WRITTEN_HOLE,
    WRITTEN_NOTE,
    WRITTEN_KINDS
} written_kind;

/* An unused one is on a figure that was set aside, or measures nothing that the solid has. */
typedef enum { OUTCOME_MET, OUTCOME_NOT_MET, OUTCOME_UNUSED, OUTCOMES } written_outcome;

typedef struct {
    written_kind kind;
    const char *text;
    double value;      /* in millimetres or degrees; a hole's diameter */
    box2 place;        /* of the text */
    const char *drove; /* in words; NULL if it changed nothing */
    written_outcome outcome;
    int sheet; /* which of several files it is in */
} written_item;

typedef LIST(written_item) written_items;

#endif
