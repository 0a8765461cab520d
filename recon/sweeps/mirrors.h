/* A profile's mirror symmetry: finding it, keeping it, and making it from one half. Most designed profiles have one,
 * so a half that is well drawn speaks for the half that is hidden or hasty. */
#ifndef RECON_SWEEPS_MIRRORS_H
#define RECON_SWEEPS_MIRRORS_H

#include "models/solid/sweep_dimensions.h"

/* A profile that is symmetrical to within this many reaches was meant to be so. */
#define MIRROR_REACHES 0.8

/* The line on which one coordinate, CORNER_U or CORNER_V, has this value. */
typedef struct {
    int which;
    double middle;
} mirror_line;

/* Corner i is the image of corner `pivot` - i, and none is further than `miss` from its place. */
typedef struct {
    mirror_line line;
    int pivot;
    double miss;
} profile_mirror;

/* False if some corner or centre misses its image by `within`. A circle has no mirror to speak of. */
bool profile_find_mirror(const sweep *own, int which, double within, profile_mirror *found);
/* The conditions that make exact each symmetry that is this nearly so. */
void mirrors_visit_conditions(const dimensioned_sweeps *body, double within, condition_visitor *visit, void *context);
/* Keeps the half on the side of the line that has this sign, and joins its image on. A piece at the line that is
 * shorter than `least` is left out. False unless the profile crosses the line just twice. */
bool profile_mirror_half(arena *memory, sweep *own, mirror_line line, int sign, double least);

#endif
