/* From sparse linear equations to their least-squares solution and its covariance, by LAPACKE. */
#ifndef MODELS_GEOMETRY_LSQ_H
#define MODELS_GEOMETRY_LSQ_H

#include "models/geometry/geometry.h"

typedef struct {
    int unknown;
    double factor;
} lsq_term;

typedef struct {
    int size;
    double *normal; /* size by size; after a solve, its Cholesky factor */
    double *values; /* the right-hand side; after a solve, the solution */
} lsq;

lsq lsq_create(arena *memory, int unknowns);
void lsq_clear(lsq *system);
/* Asks for sum(factor * unknown) = target. The weight multiplies the squared error. */
void lsq_add(lsq *system, const lsq_term *terms, int count, double target, double weight);
/* Asks for unknown = target. */
void lsq_pull(lsq *system, int unknown, double target, double weight);
/* False if the equations leave something undetermined. */
bool lsq_solve(lsq *system);
/* After a solve, turns `normal` into the solution's full covariance for unit noise. */
bool lsq_covariance(lsq *system);

/* The plane closest to the points. Unless `along` is AXIS_NONE, it runs along that axis. */
plane plane_through(vec3_list points, int along);

#endif
