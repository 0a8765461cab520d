/* From a labelled drawing with hidden lines removed to its frame, and the surface that each of its regions shows. */
#ifndef RECON_PICTORIAL_SCENE_H
#define RECON_PICTORIAL_SCENE_H

#include "recon/pictorial/frame.h"
#include "recon/pictorial/labels.h"

typedef struct {
    const region_map *map;
    const labelling *labels;
    frame lifted;
    int_list *nodes;     /* of each region */
    int *slanted_planes; /* of each slanted region */
} scene;

scene scene_build(arena *memory, const region_map *map, const camera *view, const labelling *labels);
/* Wu and Lin's almost invisible faces show as one edge. Behind a slanted edge, such a face may be slanted too. */
void scene_add_unseen_slopes(arena *memory, scene *seen);
/* A zero normal for the background. */
plane scene_surface(const scene *seen, int region);
/* Gives a depth to the parts that no crease ties to the rest: the likeliest for `choice` 0, the next for 1, and so on.
 * False if no part has that many choices.  */
bool scene_settle(arena *memory, scene *seen, int choice);

#endif
