/* From sweeps, or from a polyhedron with its round features, to the distinct dimensions that drive the solid, and from
 * other values of those to the solid again. */
#ifndef MODELS_SOLID_PARAMETRIC_H
#define MODELS_SOLID_PARAMETRIC_H

#include "models/solid/solid.h"
#include "models/solid/sweep_dimensions.h"

enum { NO_DIMENSION = -1 };

/* The circles of one radius about one line that follows an axis. */
typedef struct {
    int axis;
    vec2 centre;
    int centre_dimensions[2]; /* NO_DIMENSION for a fillet's */
    int radius;               /* a dimension */
    bool adds, is_whole;
} cylinder;

typedef LIST(cylinder) cylinder_list;

/* A point whose coordinates are dimensions. */
typedef struct {
    int at[AXES];
} driven_point;

typedef struct {
    driven_point start, end;
    int radii[2]; /* NO_DIMENSION where it is 0 */
} driven_round;

/* Four points that stay in one plane. */
typedef struct {
    driven_point corners[4];
} driven_plane;

typedef struct {
    dimensioned_sweeps driven; /* has the dimensions of either kind of solid, but no sweeps for a polyhedron */
    const double *drawn;       /* each dimension's value at the start */
    cylinder_list cylinders;

    const solid *polyhedron; /* borrowed */
    driven_point *vertices;
    LIST(driven_round) rounds;
    LIST(driven_plane) planes;
} parametric_solid;

/* For solids of about unit size. */
parametric_solid parametric_sweeps(arena *memory, sweep_list sweeps);
parametric_solid parametric_polyhedron(arena *memory, const solid *body);

/* Arcs stay tangent, and slanted faces flat. */
void parametric_visit_conditions(const parametric_solid *body, condition_visitor *visit, void *context);
/* Adds to the form, times `factor`, the datum or the extreme of a circle that was drawn nearest to a coordinate, or the
 * radius that was. Returns how far off that was. */
double parametric_add_place(const parametric_solid *body, int kind, double drawn, double factor, linear_form *form);
/* The solid that the dimensions now give, in millimetres, moved so that its box starts at the origin. NULL if it is
 * not valid. `polyhedron` is left empty for sweeps. */
const kernel_shape *parametric_shape(arena *memory, parametric_solid *body, solid *polyhedron);

/* To the twelve figures of a saved model, so that opening it gives the very same solid. */
void sweeps_round_off(sweep_list sweeps);

/* In the solid's first units: values this close are one dimension. */
#define SAME_DATUM 1e-6

#endif
