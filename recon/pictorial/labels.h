/* From the regions of a drawing whose hidden lines are removed to ranked labellings: which way each region faces, and
 * what each line is. */
#ifndef RECON_PICTORIAL_LABELS_H
#define RECON_PICTORIAL_LABELS_H

#include <stdint.h>

#include "models/drawing/camera.h"
#include "models/drawing/regions.h"

/* An axis for a face square to it; SLANTED_ALONG plus an axis for a slanted face that runs along it. */
enum { SLANTED_ALONG = AXES, SLANTED_FREELY = 2 * AXES, BACKGROUND, FACINGS };
/* SIDE_LEFT or SIDE_RIGHT for an edge of the face on that side alone, which hides what lies on the other. */
enum { ROLE_CREASE = 2, ROLES };

typedef struct {
    const uint8_t *facings; /* of each region */
    const uint8_t *roles;   /* of each line */
    int *axes;              /* of each line; AXIS_NONE if slanted */
    double cost;
} labelling;

typedef LIST(labelling) labellings;

/* Likeliest first. */
labellings labels_find(arena *memory, const region_map *map, const view_guess *guess, int most);

#endif
