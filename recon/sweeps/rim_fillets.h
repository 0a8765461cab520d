/* The fillets that run round the rim of an extrusion's end, for the search's own redrawing. Each is part of the wall
 * that it leaves. */
#ifndef RECON_SWEEPS_RIM_FILLETS_H
#define RECON_SWEEPS_RIM_FILLETS_H

#include "recon/sweeps/casting.h"

/* A place on the quarter circle, from the wall at 0 to the end at a right angle. */
typedef struct {
    int end; /* or -1 where there is no fillet */
    double cosine, sine;
} fillet_place;

fillet_place fillet_place_at(const sweep *own, double level);
/* How far the sweep's skin lies inside its wall there; negative on a flare. */
double fillet_inset(const sweep *own, fillet_place place);
/* `outwards` is the wall's normal, or at a corner the step that moves both walls out by 1. */
vec3 fillet_point(const sweep *own, fillet_place place, vec2 on_wall, vec2 outwards);
vec3 fillet_normal(const sweep *own, fillet_place place, vec2 outwards);
/* For a point whose level has that place. */
bool fillet_holds(const cast_sweep *own, fillet_place place, vec2 at, bool is_in_profile);
/* Shortens the stretches of a line that the rounded rims cut off, and returns how many crossings are left. A flare
 * adds too little to hide anything. */
int fillets_trim(const cast_sweep *own, vec3 start, vec3 along, crossing *found, int count);

#endif
