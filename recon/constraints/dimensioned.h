/* From a model and the dimensions written on its sketch to the model at that size, with a doubt for each that
 * disagrees. */
#ifndef RECON_CONSTRAINTS_DIMENSIONED_H
#define RECON_CONSTRAINTS_DIMENSIONED_H

#include "models/result/model.h"

typedef struct {
    segment line; /* between the tips of its arrows, in figure units */
    double millimetres;
} sketched_dimension;

typedef LIST(sketched_dimension) sketched_dimensions;

/* The scale is the one that most of them allow, and each of the others becomes a doubt. Those that agree make their
 * lengths exact if all the faces are square; otherwise the longest along each axis does. False, with the model spoiled,
 * if none runs along an axis or the solid cannot take that size. */
bool dimensioned_size(arena *memory, model *part, sketched_dimensions dimensions);

#endif
