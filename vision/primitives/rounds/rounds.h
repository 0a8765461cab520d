/* From a sketch and its centre lines to its round marks, and the drawing of the flat-faced part that carries them. */
#ifndef VISION_PRIMITIVES_ROUNDS_ROUNDS_H
#define VISION_PRIMITIVES_ROUNDS_ROUNDS_H

#include "models/drawing/marks.h"
#include "vision/skeleton/centre.h"

typedef struct {
    round_marks marks;    /* empty if nothing is round */
    bool has_circle;      /* a whole one, which no straight lines can be mistaken for */
    vec2_list bends_left; /* where there is surely a curve that is in no mark */
    figure sketch;
    centre_lines centres;
} squared_ink;

/* `hand_noise` is that of the likeliest reading. */
squared_ink rounds_take(arena *memory, const figure *sketch, const centre_lines *centres, double hand_noise);

#endif
