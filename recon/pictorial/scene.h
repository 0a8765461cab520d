/* The frame of a drawing with hidden lines removed, and the surface that each of its regions shows. */
#ifndef RECON_PICTORIAL_SCENE_H
#define RECON_PICTORIAL_SCENE_H

#include "recon/pictorial/frame.h"
#include "recon/pictorial/labels.h"

typedef struct {
    const region_map *map;
    const labelling *labels;
    frame lifted;
    int_list *nodes; /* of each region */
    int *sheets;     /* of each slanted region */
} scene;

scene scene_build(arena *memory, const region_map *map, const camera *view, const labelling *labels);
/* A zero normal for the background. */
plane scene_surface(const scene *seen, int region);
/* Gives a depth to the parts that no crease ties to the rest, and returns how many there were. */
int scene_settle(arena *memory, scene *seen);

#endif
