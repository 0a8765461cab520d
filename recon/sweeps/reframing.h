/* From a trial to others with the same picture, but another camera. A part whose sweeps all run along one axis looks
 * the same however its other two are laid, and a wireframe the same in either depth order. */
#ifndef RECON_SWEEPS_REFRAMING_H
#define RECON_SWEEPS_REFRAMING_H

#include "recon/sweeps/trial.h"

enum { MOST_SPINS = 5 };

/* The angles that would put a side, or the line between two circles, along an axis. Returns how many, the likelier
 * first. */
int sweeps_find_spins(sweep_list sweeps, double angles[MOST_SPINS]);
/* True for a link or a lever: its straight sides only join round ends, whose centres set its direction. */
bool sweeps_follow_centres(sweep_list sweeps);
bool sweeps_share_an_axis(sweep_list sweeps);
/* Turns the sweeps about their axis, and the camera with them. Sides that come to lie along an axis do so exactly. */
void trial_spin(trial *own, double angle);
/* True if they are extruded along one axis, and have no arcs. */
bool sweeps_are_prisms(sweep_list sweeps);
/* Adds `slope` times the other coordinate to this one, CORNER_U or CORNER_V, in prisms. Their picture stays. */
void trial_shear(trial *own, int which, double slope);
/* Shears and stretches such sweeps for the likeliest camera that gives their picture. */
void trial_suit_lens(trial *own);
/* To the other depth order that a wireframe allows. */
void trial_reverse_depth(arena *memory, trial *own);

#endif
