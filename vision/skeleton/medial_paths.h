/* Takes the tracing of a sheet, and gives its points, weighed and indexed, and the paths that they lie on. */
#ifndef VISION_SKELETON_MEDIAL_PATHS_H
#define VISION_SKELETON_MEDIAL_PATHS_H

#include "models/geometry/boxes.h"
#include "vision/skeleton/scan_ink.h"

typedef struct {
    vec2 at, along;
    double width;
    double weight; /* the width that the line would have in full black */
    bool is_dot;   /* a blob too small to have a direction; it takes that of its nearest neighbour */
    bool is_taken; /* by a line that has been followed */
} medial_point;

typedef struct {
    LIST(medial_point) points;
    LIST(int_list) runs; /* unbroken sequences of them */
    box_index index;
} medial_axis;

medial_axis medial_gather(arena *memory, const sheet_ink *ink, const tracing *traced);
/* Joins the runs that continue each other, across junctions and the gaps between dashes. */
typedef LIST(int_list) medial_paths;
medial_paths medial_link(arena *memory, const medial_axis *middle, double pen);

#endif
