/* A drawing that a person has corrected, and what they say about the solid that it shows. The JSON reader makes it, and
 * the pipeline solves it again. */
#ifndef MODELS_RESULT_MENDING_H
#define MODELS_RESULT_MENDING_H

#include "models/result/model.h"

/* The stroke of a line that was added or moved, and so may meet others anywhere. */
enum { STROKE_BY_HAND = -1 - (1 << 30) };

typedef struct {
    segment line; /* in figure units, or on a sheet in one view's coordinates */
    double millimetres;
} known_length;

typedef struct {
    model part;    /* has no solid: only `read.drawn`, `read.marks` and `written`, or `from_sheet`, and its names */
    reading saved; /* the solid that it had, with its camera, if that was swept; otherwise empty */
    int reading;   /* from 0, the likeliest; -1 if none was chosen */
    bool flip;     /* to the other depth order */
    vec3 extents;  /* 0 where free */
    LIST(known_length) lengths;
} mending;

#endif
