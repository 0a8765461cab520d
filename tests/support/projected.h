/* Exact orthographic views of known parts, for the tests of the wireframe and of vector files. */
#ifndef TESTS_SUPPORT_PROJECTED_H
#define TESTS_SUPPORT_PROJECTED_H

#include "models/base/bytes.h"
#include "models/drawing/views.h"
#include "models/solid/solid.h"

/* The front, top and right views, empty. */
view_set projected_nothing(arena *memory);
/* The same with every edge of a flat-faced solid, solid or dashed. */
view_set projected_solid(arena *memory, const solid *body);
/* Draws a path in one view, as a dashed free curve or, if it has two points, a dashed line. */
void projected_add(arena *memory, ortho_view *view, vec3_list path);

/* An ASCII DXF file in millimetres, with the views' lines and circles. With `only` not negative, it has that view
 * alone; otherwise they are set out in third angle. `more` is added to its entities. */
bytes projected_dxf(arena *memory, const view_set *views, int only, const char *more);

#endif
