/* From points, segments and polygons to their boxes, distances, crossings and straight-line fits. */
#ifndef MODELS_GEOMETRY_GEOMETRY_H
#define MODELS_GEOMETRY_GEOMETRY_H

#include "models/base/arena.h"
#include "models/geometry/vec.h"

typedef LIST(vec2) vec2_list;
typedef LIST(vec3) vec3_list;
typedef LIST(plane) plane_list;

typedef struct {
    vec2 from, to;
} segment;

typedef LIST(segment) segment_list;

/* A point and a unit direction. */
typedef struct {
    vec2 origin, along;
} ray;

typedef struct {
    vec2 low, high;
} box2;

typedef struct {
    vec3 low, high;
} box3;

box2 box2_empty(void);
void box2_include(box2 *box, vec2 point);
void box2_include_box(box2 *box, box2 other);
box2 box2_around(const vec2 *points, int count);
bool box2_near(box2 a, box2 b, double margin);
box3 box3_empty(void);
void box3_include(box3 *box, vec3 point);
bool box3_near(box3 a, box3 b, double margin);

double segment_length(segment s);
vec2 segment_span(segment s);
/* Where the point nearest to `point` lies on the whole line: 0 at `from`, 1 at `to`. */
double segment_share(segment s, vec2 point);
double segment_distance(segment s, vec2 point);
/* Where the whole lines meet, as a share of each segment. False for parallel lines. */
bool lines_meet(segment a, segment b, double *share_a, double *share_b);
/* As lines_meet(), but true only where the segments cross strictly inside both. */
bool segments_cross(segment a, segment b, double *share_a, double *share_b);

double ray_position(ray r, vec2 point);
/* Positive to the left. */
double ray_offset(ray r, vec2 point);

/* From point to point, and if it is closed back to the first. */
double path_length(vec2_list points, bool is_closed);
/* Positive for an anticlockwise polygon. */
double polygon_area(vec2_list corners);
bool polygon_contains(vec2_list corners, vec2 point);
double polygon_rim_distance(vec2_list corners, vec2 point);
/* Zero inside. */
double polygon_distance(vec2_list corners, vec2 point);
vec2_list convex_hull(arena *memory, vec2_list points);

/* Running sums for the line that lies closest to weighted points. */
typedef struct {
    double weight, x, y, xx, xy, yy;
} line_fit;

void line_fit_add(line_fit *fit, vec2 point, double weight);
ray line_fit_result(const line_fit *fit);

/* Running sums for the point that lies closest to weighted lines. */
typedef struct {
    double xx, xy, yy, x, y;
} point_fit;

/* Asks for a point on the line through `through` with the unit normal `normal`. */
void point_fit_add(point_fit *fit, vec2 through, vec2 normal, double weight);
vec2 point_fit_result(const point_fit *fit);

#endif
