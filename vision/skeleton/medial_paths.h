/* Takes a sheet's redrawn lines, and gives the points along their middles, indexed, and the paths that those lie on.
 * Points are in pixels, with y up. */
#ifndef VISION_SKELETON_MEDIAL_PATHS_H
#define VISION_SKELETON_MEDIAL_PATHS_H

#include "models/geometry/boxes.h"
#include "vision/separation/separation.h"

typedef struct {
    vec2 at, along;
    bool is_taken; /* by a line that has been followed */
} medial_point;

typedef struct {
    LIST(medial_point) points;
    LIST(int_list) runs; /* unbroken sequences of them */
    box_index index;
} medial_axis;

/* Pixels that are on no line have no chance. */
medial_axis medial_gather(arena *memory, image chances);
/* Joins the runs that continue each other, across junctions and gaps. */
typedef LIST(int_list) medial_paths;
medial_paths medial_link(arena *memory, const medial_axis *middle, double pen);

#endif
