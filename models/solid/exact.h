/* What the geometry kernel does for a solid. */
#ifndef MODELS_SOLID_EXACT_H
#define MODELS_SOLID_EXACT_H

#include "models/core/bytes.h"
#include "models/solid/solid.h"

bool exact_is_valid(arena *memory, const solid *body);
/* STEP AP242, taking the solid's units as millimetres. */
void exact_write_step(arena *memory, const solid *body, bytes *out);
/* Three corners a triangle, anticlockwise from outside. */
vec3_list exact_triangles(arena *memory, const solid *body);

#endif
