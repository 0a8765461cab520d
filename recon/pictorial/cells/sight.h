/* From the regions of a view with hidden lines removed to the cells that it shows: empty in front of each region, and
 * solid just behind it. */
#ifndef RECON_PICTORIAL_CELLS_SIGHT_H
#define RECON_PICTORIAL_CELLS_SIGHT_H

#include "models/drawing/camera.h"
#include "models/drawing/regions.h"
#include "recon/pictorial/cells/complex.h"

typedef enum { CELL_UNSEEN, CELL_SEEN_EMPTY, CELL_SEEN_FILLED } cell_sight;

typedef struct {
    const camera *view;
    const region_map *map; /* with its vertices where the camera puts them */
    const plane *surfaces; /* of each region; a zero normal where the background shows */
    double margin;         /* nothing this close to a line counts as evidence */
} seen_regions;

typedef struct {
    cell_sight *cells;
    bool *facets; /* seen as part of a face */
} sight;

sight sight_gather(arena *memory, const cell_complex *cut, const seen_regions *seen);

#endif
