/* Closed outlines of straight sides and circular arcs. They take corners and bulges, and give points, areas and
 * containment. */
#ifndef MODELS_GEOMETRY_OUTLINE_H
#define MODELS_GEOMETRY_OUTLINE_H

#include "models/geometry/geometry.h"

/* A corner, and the side from it to the next. The bulge is the tangent of a quarter of the angle through which the
 * side turns, positive to the left: 0 for a straight side, and 1 for an anticlockwise half circle. */
typedef struct {
    vec2 at;
    double bulge;
} outline_corner;

typedef LIST(outline_corner) outline;

/* `turn` is signed, as the bulge is. */
typedef struct {
    vec2 centre;
    double radius, start, turn;
} circular_arc;

/* Of the arc through three points. */
double bulge_through(vec2 from, vec2 middle, vec2 to);

/* Two half circles. */
outline outline_circle(arena *memory, vec2 centre, double radius);
bool outline_is_circle(outline shape);
/* The straight line between a side's ends. */
segment outline_chord(outline shape, int side);
/* For a side with a bulge. */
circular_arc outline_arc(outline shape, int side);
/* `share` runs from 0 to 1 along the side. */
vec2 outline_point(outline shape, int side, double share);
/* The unit direction of travel there. */
vec2 outline_heading(outline shape, int side, double share);
double outline_side_distance(outline shape, int side, vec2 point);

/* Positive if it runs anticlockwise. */
double outline_area(outline shape);
bool outline_contains(outline shape, vec2 point);
box2 outline_box(outline shape);
/* Anticlockwise, without sides shorter than `tolerance` or corners at which a line or a circle merely goes on. */
outline outline_tidied(arena *memory, outline shape, double tolerance);
bool outline_crosses_itself(arena *memory, outline shape);

#endif
