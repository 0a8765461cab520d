/* From a run of strokes to the lines, arcs and free curves that it stands for. */
#ifndef MODELS_DRAWING_TIDY_SPLIT_RUNS_H
#define MODELS_DRAWING_TIDY_SPLIT_RUNS_H

#include "models/drawing/curve.h"

/* What the links of a path are. */
typedef enum {
    LINKS_CHORDS, /* straight lines, whose ends alone lie on the curve */
    LINKS_SMOOTH, /* Béziers and splines, which may stray a little from the curve between their ends */
    LINKS_EXACT,  /* arcs */
} link_nature;

/* Link i runs from the point joints[i] to the point joints[i + 1]. */
typedef struct {
    link_nature nature;
    vec2_list points;
    int_list joints;
    double noise;
} linked_path;

/* The links from `first` up to `last`, as one curve. */
typedef struct {
    int first, last;
    flat_curve shape;
    double miss; /* how far it is from the points that are to be trusted */
} path_piece;

typedef LIST(path_piece) path_pieces;

/* In order. Links that are best left as they are belong to no piece. Free curves borrow the path's points. */
path_pieces path_cut(arena *memory, const linked_path *path);

#endif
