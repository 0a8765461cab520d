/* The filled shapes of a vector file, in the order in which they were painted, with their exact rims and colours. */
#ifndef MODELS_FORMATS_READER_PAINTING_H
#define MODELS_FORMATS_READER_PAINTING_H

#include "models/drawing/sheet.h"

/* How much of each primary is taken from white, from 0 to 1. */
typedef struct {
    double cyan, magenta, yellow;
} tint;

#define TINT_WHITE ((tint){0, 0, 0})
#define TINT_BLACK ((tint){1, 1, 1})
/* A smaller difference in one primary is not seen. */
#define VISIBLE_CONTRAST 0.04

static inline double tint_darkness(tint colour)
{
    return 0.3 * colour.cyan + 0.59 * colour.magenta + 0.11 * colour.yellow;
}

static inline bool tints_match(tint a, tint b)
{
    return greater(fabs(a.cyan - b.cyan), greater(fabs(a.magenta - b.magenta), fabs(a.yellow - b.yellow))) <
           VISIBLE_CONTRAST;
}

/* A run of curves in order, though any of them may run backwards. */
typedef struct {
    flat_curves sides;
    int sense; /* 1 or -1: the way round in which it was drawn */
} painted_loop;

typedef LIST(painted_loop) painted_loops;

typedef struct {
    painted_loops loops;
    sheet_area area; /* a polygon for each loop */
    const char *layer;
    tint colour;
    bool is_nonzero;  /* the fill rule; otherwise it is even-odd */
    bool is_stroked;  /* its rim is among the sheet's strokes */
    bool had_pen;     /* but is so small that it was kept only as a fill */
    bool is_opaque;   /* and meant to be: it hides what lies under it */
    bool is_sheer;    /* a highlight or hatching, through which the drawing shows */
    bool covers_page; /* as a backdrop does */
    bool is_clipped;  /* partly, so that its rim is not all that it shows */
} painted_shape;

typedef struct {
    LIST(painted_shape) shapes;
    tint paper;
    bool has_no_picture; /* the file cannot be read as one, so even thin fills have to be outlined */
} painting;

/* The corners of a loop. No chord strays from a side by more than the share `sag` of that side's size. */
vec2_list loop_polygon(arena *memory, flat_curves sides, double sag);
/* Its area over its length squared, as a share of a circle's. */
double loop_roundness(vec2_list corners);

#endif
