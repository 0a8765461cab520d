/* From sweeps to the distinct dimensions that drive them, and the conditions that those must meet: arcs pass through
 * their corners, and tangents stay tangent. Changed dimensions go back into the sweeps. */
#ifndef MODELS_SOLID_SWEEP_DIMENSIONS_H
#define MODELS_SOLID_SWEEP_DIMENSIONS_H

#include "models/geometry/lsq.h"
#include "models/solid/sweeps.h"

/* A dimension is a coordinate on one of the axes, or else one of these. The second is the 0 of a turned one's axis. */
enum { DIMENSION_RADIUS = AXES, DIMENSION_FIXED };
enum { MOST_TERMS = 24 };

typedef struct {
    double value;
    int kind;
    int owner;     /* the first sweep that has it */
    bool is_datum; /* of a face, a sharp corner or a centre, and not only of where two sides are tangent */
    bool is_face;
} sweep_dimension;

/* A sum of dimensions, each times a factor. */
typedef struct {
    lsq_term terms[MOST_TERMS];
    int count;
} linear_form;

/* An arc that just touches a flat face: centre + side * radius = face. */
typedef struct {
    int centre, radius, face, side;
} touch;

typedef struct {
    sweep_list sweeps; /* borrowed */
    LIST(sweep_dimension) dimensions;
    LIST(touch) touches;
} dimensioned_sweeps;

/* The form says how the miss changes with the dimensions. */
typedef void condition_visitor(void *context, const linear_form *form, double miss);

void form_add(linear_form *form, int dimension, double factor);

/* Arcs that miss a flat face by less than `touching` are to touch it. */
dimensioned_sweeps sweeps_dimension(arena *memory, sweep_list sweeps, double touching);
void dimensions_visit_conditions(const dimensioned_sweeps *body, condition_visitor *visit, void *context);
/* Writes the dimensions into the sweeps as they are. */
void dimensions_write(const dimensioned_sweeps *body);
/* Moves the dimensions as little as meets the conditions to within `error`, and writes them into the sweeps. False if
 * the conditions contradict each other. */
bool dimensions_settle(dimensioned_sweeps *body, double error);

/* Each coordinate goes to (coordinate - origin) * scales, axis by axis, as nearly as lets circles stay round. Empty if
 * the sweeps do not survive that. */
sweep_list sweeps_rescaled(arena *memory, sweep_list sweeps, vec3 origin, vec3 scales);

#define EXACT_TOUCH 1e-5
#define EXACT_ERROR 1e-13

#endif
