/* From the ends of strokes to runs of strokes that follow one another, end to end or across gaps. */
#ifndef MODELS_DRAWING_TIDY_STROKE_RUNS_H
#define MODELS_DRAWING_TIDY_STROKE_RUNS_H

#include "models/drawing/sheet.h"

/* Item i has the ends 2 i and 2 i + 1. */
typedef struct {
    vec2 at, outwards; /* a unit vector, or zero if the item is too short to have one */
    double reach;      /* how far off its mate may be; negative if it takes none */
} run_end;

typedef struct {
    int count; /* of items */
    const run_end *ends;
    const void *context;
    /* INFINITY if the two ends do not go together. */
    double (*cost)(const void *context, int end, int other);
    bool in_order_only; /* items must also be neighbours in their list */
} run_search;

/* The end by which the run enters each of its items. */
typedef struct {
    int_list entries;
    bool is_loop;
} stroke_run;

typedef LIST(stroke_run) stroke_runs;

/* Every item is in one run. Neighbours in the list are paired first, as writers draw a line's pieces in order. The
 * other ends are paired cheapest first. */
stroke_runs runs_find(arena *memory, const run_search *search);

/* The two ends of a stroke. */
void stroke_ends(const sheet_stroke *stroke, run_end ends[2]);
bool strokes_alike(const sheet_stroke *a, const sheet_stroke *b);
/* Closes up the list without the strokes that are flagged. */
void strokes_drop(sheet *page, const bool *is_gone);
/* Adds the points of the stroke that is entered by this end, without the first if `is_joined`. */
void stroke_add_points(arena *memory, const sheet *page, int entry, bool is_joined, vec2_list *points);

#endif
