/* From segments in the plane to a network of points and links, cut wherever they meet. */
#ifndef RECON_RULES_LAYOUT_NETWORK_H
#define RECON_RULES_LAYOUT_NETWORK_H

#include "models/geometry/geometry.h"

typedef struct {
    int ends[2];
    int source; /* the first segment that runs between the two points */
} network_link;

typedef LIST(network_link) network_links;

typedef struct {
    vec2_list points;
    network_links links;
} network;

/* Points within `tolerance` are one, and a segment passes through every point that is as near to it. */
network network_of(arena *memory, segment_list segments, double tolerance);
/* Joins the segments that are in line and touch or overlap. */
segment_list maximal_segments(arena *memory, segment_list segments, double tolerance);

static inline segment network_segment(const network *graph, const network_link *link)
{
    return (segment){graph->points.at[link->ends[0]], graph->points.at[link->ends[1]]};
}

#endif
