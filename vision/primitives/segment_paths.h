/* Takes paths, and gives the fewest lines and arcs that fit them. */
#ifndef VISION_PRIMITIVES_SEGMENT_PATHS_H
#define VISION_PRIMITIVES_SEGMENT_PATHS_H

#include "vision/primitives/moments.h"
#include "vision/skeleton/medial_paths.h"

typedef struct {
    flat_curve whole; /* the line or circle, as moments give it */
    int_list points;  /* in order */
    double length;
} path_piece;

typedef LIST(path_piece) path_pieces;

/* How far the points of a straight line stray from it, at the most: by the grain of a scan, or the hand's tremor. */
double paths_wobble(arena *memory, const medial_axis *middle, medial_paths paths, double pen);
path_pieces paths_cut(arena *memory, const medial_axis *middle, medial_paths paths, double wobble);

#endif
