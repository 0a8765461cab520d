/* What the geometry kernel does for a solid. */
#ifndef MODELS_SOLID_EXACT_H
#define MODELS_SOLID_EXACT_H

#include "models/core/bytes.h"
#include "models/solid/solid.h"

/* With the round features applied. False if the kernel finds the solid invalid. */
bool exact_measure(arena *memory, const solid *body, int *face_count, double *volume);
/* The solid with its round features, as triangles whose `patch` tells their true faces apart. */
bool exact_facets(arena *memory, const solid *body, solid *facets);
/* STEP AP242, taking the solid's units as millimetres. */
void exact_write_step(arena *memory, const solid *body, bytes *out);

#endif
