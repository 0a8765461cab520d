/* From a sheet's strokes to the circles that may show holes, gathered by their centres. */
#ifndef VISION_ANNOTATIONS_HOLE_RINGS_H
#define VISION_ANNOTATIONS_HOLE_RINGS_H

#include "models/geometry/points.h"
#include "vision/layout/survey.h"

/* The circles about one centre. */
typedef struct {
    vec2 centre;
    LIST(double) radii;
    int widest; /* the stroke of the largest */
} hole_rings;

typedef struct {
    LIST(hole_rings) sets;
    point_set centres;
} ring_map;

ring_map rings_on(const survey *work);
/* Among the sets; -1 if none has its centre there. */
int rings_at(const ring_map *all, vec2 centre);
double rings_radius(const survey *work, const hole_rings *own);
bool rings_are_alike(const survey *work, const hole_rings *a, const hole_rings *b);

#endif
