/* From our own solids to the geometry kernel's shapes, and from those to meshes, polyhedra and STEP. */
#ifndef MODELS_SOLID_EXACT_H
#define MODELS_SOLID_EXACT_H

#include "models/base/bytes.h"
#include "models/solid/shape.h"
#include "models/solid/solid.h"
#include "models/solid/sweeps.h"

/* With the round features applied. NULL if the kernel finds the solid invalid. */
const kernel_shape *exact_shape(arena *memory, const solid *body);
/* Triangles whose `patch` tells their true faces apart. False unless they close up, though they may pinch where the
 * solid touches itself. Their edges are listed either way. */
bool exact_mesh(arena *memory, const kernel_shape *shape, solid *facets);
/* The same for a solid of any size, with its round features. */
bool exact_facets(arena *memory, const solid *body, solid *facets);
/* The same for sweeps of about unit size. */
bool exact_sweep_facets(arena *memory, sweep_list sweeps, solid *facets);
/* False if the shape has a curved face. */
bool exact_polyhedron(arena *memory, const kernel_shape *shape, solid *body);
/* STEP AP242, taking the shape's units as millimetres. The names are any UTF-8 text, or NULL. */
void exact_write_step(arena *memory, const kernel_shape *shape, step_names names, bytes *out);

#endif
