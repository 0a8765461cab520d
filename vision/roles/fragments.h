/* From centre lines to fragments: stretches so short that each has one direction and one role. In figure units. */
#ifndef VISION_ROLES_FRAGMENTS_H
#define VISION_ROLES_FRAGMENTS_H

#include "vision/skeleton/centre.h"

typedef struct {
    int run, first, count; /* its points */
    vec2 middle, along;
    vec2 ends[2], outward[2];
    double length;
    double width, end_widths[2], widest;
    double darkness; /* 0 to 1 */
} fragment;

typedef LIST(fragment) fragment_list;

/* In the order of the runs and their points, each of which is in one fragment. */
fragment_list fragments_cut(arena *memory, const figure *sketch, const centre_lines *centres);

#endif
