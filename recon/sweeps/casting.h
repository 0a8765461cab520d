/* From sweeps to which points their solid holds, and where lines pass through it, without the geometry kernel. */
#ifndef RECON_SWEEPS_CASTING_H
#define RECON_SWEEPS_CASTING_H

#include "models/solid/sweep_dimensions.h"

enum { MOST_SWEEPS = 24, MOST_SIDES = 32, MOST_CROSSINGS = 48 };

typedef struct {
    vec2 from, to;
    circular_arc arc; /* its turn is 0 for a straight side */
} cast_side;

typedef struct {
    const sweep *own;
    box3 box;
    int count;
    cast_side sides[MOST_SIDES];
} cast_sweep;

typedef struct {
    int count;
    cast_sweep at[MOST_SWEEPS];
} casting;

/* A face of one sweep: a side's wall, or an end of an extrusion. */
enum { LOW_END = -1, HIGH_END = -2 };
typedef struct {
    int sweep, side;
} sweep_face;

typedef struct {
    double run;
    int side;
} crossing;

/* One of a series of points, from 1, that spread evenly through a box. */
vec3 box_probe(box3 box, int number);

cast_side cast_side_of(const sweep *own, int side);
/* These borrow the sweeps, which are within the limits above. */
void cast_sweep_prepare(cast_sweep *cast, const sweep *own);
void casting_prepare(casting *body, sweep_list sweeps);
bool cast_sweep_holds(const cast_sweep *own, vec3 point);
bool casting_holds(const casting *body, vec3 point);
/* Where the whole line through `start` enters and leaves one sweep, in order. Returns how many. */
int cast_sweep_cross(const cast_sweep *own, vec3 start, vec3 along, crossing found[MOST_CROSSINGS]);
/* Where a whole line in the profile's plane crosses one side. Returns how many. */
int cast_side_cross(const cast_side *side, vec2 start, vec2 along, double runs[2]);
/* For a point on the side's circle. */
bool cast_arc_holds(const cast_side *side, vec2 point);
double cast_side_distance(const cast_side *side, vec2 point);
/* Out of the profile, beside a point. */
vec2 cast_side_normal(const cast_side *side, vec2 at);
/* True if a ray passes through some of the solid. */
bool casting_blocks(const casting *body, vec3 start, vec3 along);

/* The unit normal that points out of the face's own sweep, at a point on it. */
vec3 face_normal(const casting *body, sweep_face face, vec3 point);
/* Adds `factor` times how far the face moves outwards there as its dimensions change. */
void face_movement(const casting *body, sweep_face face, vec3 point, double factor, linear_form *form);

#endif
