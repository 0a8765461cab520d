/* Takes the connected marks of one cluster of ink, and gives its sketches: several, where they were drawn close
 * together without touching. */
#ifndef VISION_PAGE_NEIGHBOURS_H
#define VISION_PAGE_NEIGHBOURS_H

#include "models/geometry/geometry.h"

/* Each is the centres of some inked cells of a map of the page. */
typedef LIST(vec2_list) cell_groups;

/* Adds one group to `sketches` for each, and every cell is in one of them. */
void neighbours_part(arena *memory, cell_groups marks, cell_groups *sketches);

#endif
