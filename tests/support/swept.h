/* Extruded and turned parts for the tests, in millimetres, and their pictures with dimensions. */
#ifndef TESTS_SUPPORT_SWEPT_H
#define TESTS_SUPPORT_SWEPT_H

#include "tests/support/sketch.h"

sweep sweep_of_circle(arena *memory, int axis, vec2 centre, double radius, vec2 ends, bool adds);
/* `own` with straight sides between these corners. */
sweep sweep_of_corners(arena *memory, sweep own, const vec2 *corners, int count);
sweep sweep_of_box(arena *memory, vec3 low, vec3 high, bool adds);
sweep_list sweeps_of(arena *memory, const sweep *sweeps, int count);
/* 10 thick. Its ends have radii of 20 and 12, and holes of 10 and 6, at X 20 and X 88. */
sweep_list part_link(arena *memory);
/* A disc of radius 50 and 10 thick, with a hub of 18 that reaches Z 24, a bore of 9, and six holes of 5 at 36. */
sweep_list part_flange(arena *memory);
/* A foot of 100 by 36 by 10. Its housing has a radius of 20 about (50, 32) in XZ, with a bore of 11. */
sweep_list part_bearing(arena *memory);
/* In millimetres too. */
solid facets_of(arena *memory, sweep_list sweeps);

/* A picture with room round the part. */
typedef struct {
    canvas page;
    camera view;
    placement where;
} dimensioned_page;

dimensioned_page page_with_room(arena *memory, const solid *part, sketch_style style);
/* Between two points of the part. `out` is the step from each to its arrow's tip. */
void page_dimension(const dimensioned_page *on, vec3 from, vec3 to, vec3 out, const char *figure);
/* To a point of the part, from a tail that lies `away` pixels from it. */
void page_leader(const dimensioned_page *on, vec3 at, vec2 away, const char *figure);

#endif
