/* A solid as profiles of lines and arcs that are extruded along the main axes or turned about them, and added or cut
 * away in order. recon/sweeps fits it to a pictorial drawing, and it gives the exact solid at any size.
 *
 * Numbers that are exactly equal are one dimension: faces that are flush, and circles on one axis, stay so. */
#ifndef MODELS_SOLID_SWEEPS_H
#define MODELS_SOLID_SWEEPS_H

#include "models/solid/shape.h"

enum { CORNER_U, CORNER_V, CENTRE_U, CENTRE_V, CORNER_RADIUS, CORNER_NUMBERS };

/* A corner of a profile, and the side that runs from it to the next. */
typedef struct {
    double number[CORNER_NUMBERS]; /* a straight side has only the first two */
    int dimension[CORNER_NUMBERS]; /* of each; set by sweeps_dimension() */
    int turn;                      /* 0 for a straight side, 1 for an anticlockwise arc and -1 for a clockwise one */
    bool is_tangent;               /* the side before runs smoothly into this one */
} sweep_corner;

/* It runs all round the rim of an extrusion's end, and rounds it off; or flares out, into the face that the end lies
 * on. */
typedef struct {
    double radius; /* 0 for a sharp rim */
    bool flares;
    int dimension;
} rim_fillet;

/* An extrusion's u and v run along the two axes after its own. A turned profile's u is the radius, and its v runs along
 * the axis. */
typedef struct {
    int axis;
    bool adds, is_turned;
    bool is_implied; /* by symmetry: none of it is in sight */
    double ends[2];  /* of an extrusion, the lower first; or where a turned one's axis lies on the two others */
    int end_dimensions[2];
    LIST(sweep_corner) corners; /* anticlockwise; a circle has one, of which only the centre and the radius count */
    rim_fillet fillets[2];
} sweep;

typedef LIST(sweep) sweep_list;

static inline int axis_after(int axis, int steps)
{
    return (axis + steps) % AXES;
}
static inline vec2 corner_point(const sweep_corner *corner)
{
    return (vec2){corner->number[CORNER_U], corner->number[CORNER_V]};
}
static inline vec2 corner_centre(const sweep_corner *corner)
{
    return (vec2){corner->number[CENTRE_U], corner->number[CENTRE_V]};
}
static inline sweep_corner *sweep_corner_at(const sweep *own, int index)
{
    return &own->corners.at[(index + own->corners.count) % own->corners.count];
}
static inline bool sweep_is_circle(const sweep *own)
{
    return own->corners.count == 1;
}
static inline bool sweep_has_fillets(const sweep *own)
{
    return own->fillets[0].radius != 0 || own->fillets[1].radius != 0;
}
/* The point at (u, v) of a plane that is square to the axis. */
static inline vec3 point_on_level(int axis, vec2 at, double level)
{
    vec3 point;
    point.at[axis] = level;
    point.at[axis_after(axis, 1)] = at.x;
    point.at[axis_after(axis, 2)] = at.y;
    return point;
}
static inline vec2 point_across(int axis, vec3 point)
{
    return (vec2){point.at[axis_after(axis, 1)], point.at[axis_after(axis, 2)]};
}

sweep_corner corner_of_line(vec2 from);
sweep_corner corner_of_arc(vec2 from, vec2 centre, double radius, int turn);
sweep_corner corner_of_circle(vec2 centre, double radius);
/* For a side that is an arc. */
circular_arc sweep_arc(const sweep *own, int side);
/* The unit direction of travel at a side's start (0) or its end (1). */
vec2 sweep_heading(const sweep *own, int side, int end);
double sweep_side_length(const sweep *own, int side);
/* True for a straight side that follows an axis. */
bool sweep_is_square(const sweep *own, int side);
/* Positive if the profile runs anticlockwise. */
double sweep_area(const sweep *own);
/* Makes it run the other way round. */
void sweep_reverse(arena *memory, sweep *own);
box2 sweep_profile_box(const sweep *own);
box3 sweep_box(const sweep *own);
/* True for a cylinder or a turned one, whose axis is then at `centre`. */
bool sweep_is_round(const sweep *own, vec2 *centre);
/* True for a box or a cylinder. */
bool sweep_is_primitive(const sweep *own);
/* Moves an extrusion's ends and outermost corners out as far as a box goes. */
void sweep_stretch(sweep *own, box3 over);
/* The greatest, of one that is round. */
double sweep_radius(const sweep *own);
/* True if it has some length, and its profile has some area and no side that is shorter than `shortest`. */
bool sweep_is_sound(const sweep *own, double shortest);

/* Gives it the profile of two round ends and the tangents between them. Neither circle lies within the other. */
void sweep_make_link(arena *memory, sweep *own, circular_arc first, circular_arc second);
sweep sweep_filling(arena *memory, box3 box, int axis, bool adds);
/* The block that an extrusion could be cut from. */
sweep sweep_blank(arena *memory, const sweep *own);
sweep sweep_copy(arena *memory, const sweep *own);
sweep_list sweeps_copy(arena *memory, sweep_list sweeps);
/* Round those that add. */
box3 sweeps_box(sweep_list sweeps);
/* For sweeps in millimetres. NULL unless they make one valid solid. */
const kernel_shape *sweeps_shape(arena *memory, sweep_list sweeps);

#endif
