/* From a sketch's centre lines and their learned roles to those that may be edges. */
#ifndef VISION_GRAPH_EDGE_INK_H
#define VISION_GRAPH_EDGE_INK_H

#include "vision/roles/ink_roles.h"

typedef struct {
    centre_lines centres;
    unsigned set_aside; /* the kinds of ink of which much was left out; 0 if little was */
} edge_ink;

/* One or two strokes that look like no edge may be all that is left of one. This makes them edges, so that they raise a
 * doubt if the solid has none there. */
void roles_keep_strays(const centre_lines *centres, role_chances *const *roles);

edge_ink ink_of_edges(arena *memory, const centre_lines *centres, role_chances *const *roles);

#endif
