/* From surfaces as they are found to a list in which each comes once, with its box. */
#ifndef RECON_MULTIVIEW_WIREFRAME_SIGHTED_H
#define RECON_MULTIVIEW_WIREFRAME_SIGHTED_H

#include "models/solid/wireframe.h"
#include "recon/multiview/wireframe/surfaces.h"

/* If the list has a surface that stays within a few reaches of this one inside both boxes, that one's box grows. */
void sighted_add(arena *memory, sighted_surfaces *list, sighted_surface one, double reach);
/* True if the whole wire lies on the surface. */
bool surface_holds(const surface *carrier, const wire *edge, double reach);
void box_include_wire(box3 *box, const wire *edge);
/* The furthest that a path lies from the chord between its ends. */
double path_bow(vec3_list path);

#endif
