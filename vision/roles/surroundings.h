/* From a sketch's mask to what lies round a point: the density of ink, the regions of paper, and what a ray meets. In
 * figure units. */
#ifndef VISION_ROLES_SURROUNDINGS_H
#define VISION_ROLES_SURROUNDINGS_H

#include "vision/page/figure.h"
#include "vision/page/filters.h"

enum { DENSITY_SCALES = 3 };

/* A reduced copy of the mask. */
typedef struct {
    image pixels;
    placement where;
} ink_layer;

typedef struct {
    const figure *sketch;
    ink_layer density[DENSITY_SCALES]; /* from fine to coarse */
    ink_layer paper;
    labelled_image regions; /* of that */
    double *areas;
    bool *is_outside;
} surroundings;

typedef struct {
    double area;
    bool is_outside;
} paper_region;

enum { RAY_CHANGES = 4 };

typedef struct {
    double changes[RAY_CHANGES]; /* the distances at which it leaves ink, meets ink, and so on; or its reach */
    int crossings;
} ray_sight;

surroundings surroundings_survey(arena *memory, const figure *sketch);
/* From 0 to 1, over about a pen, a hundredth of the figure and a thirtieth. */
double surroundings_density(const surroundings *round, int scale, vec2 point);
/* The first that lies this way from a point of ink; no area if none is near. */
paper_region surroundings_region(const surroundings *round, vec2 from, vec2 way);
/* From a point of ink. */
ray_sight surroundings_look(const surroundings *round, vec2 from, vec2 way, double reach);

#endif
