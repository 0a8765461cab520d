/* The body that one feature adds or cuts away: a profile, swept along a line or turned about one. Recognition and the
 * tree make it, and it gives its walls, distances and volume. */
#ifndef MODELS_SOLID_TOOL_H
#define MODELS_SOLID_TOOL_H

#include "models/geometry/outline.h"
#include "models/geometry/pose.h"

typedef struct {
    pose place;
    outline profile; /* anticlockwise */
    vec3 sweep;
    bool revolved; /* a full turn about the y axis, with the profile at x >= 0 and no sweep */
    bool adds;
} tool;

/* A tool's walls are the profile's sides, and then, unless it is revolved, the sweep's start and its end. */
int tool_wall_count(const tool *body);
double tool_wall_distance(const tool *body, int wall, vec3 point);
/* The outward normal of the wall, near a point on it. */
vec3 tool_wall_normal(const tool *body, int wall, vec3 point);
/* `along` and `across` run from 0 to 1: along a side, and along the sweep or round the axis. On an end, they run from
 * the middle of its corners out to its rim, and round that. */
vec3 tool_wall_point(const tool *body, int wall, double along, double across);
/* False for a curved wall. */
bool tool_wall_plane(const tool *body, int wall, plane *flat);

bool tool_contains(const tool *body, vec3 point);
/* To the nearest wall. For an oblique sweep it is measured along the sweep and the sketch, not squarely. */
double tool_distance(const tool *body, vec3 point);
double tool_volume(const tool *body);
/* The least and greatest of dot(point, along) over the tool, as x and y. */
vec2 tool_reach(const tool *body, vec3 along);
box3 tool_box(const tool *body);

#endif
