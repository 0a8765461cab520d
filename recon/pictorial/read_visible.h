/* From a labelled drawing with hidden lines removed to a checked reading and its solid, after Wu and Lin. */
#ifndef RECON_PICTORIAL_READ_VISIBLE_H
#define RECON_PICTORIAL_READ_VISIBLE_H

#include "models/result/reading.h"
#include "recon/pictorial/labels.h"

/* The reading is checked. It has no solid if the labels allow none. */
reading visible_read(arena *memory, const region_map *map, const camera *view, const labelling *labels);

#endif
