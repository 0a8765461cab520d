/* From a camera to how far it is from one that a draughtsperson would use. A picture of square faces is the same under
 * many cameras, and this alone decides the part's proportions among those. */
#ifndef RECON_SWEEPS_LENS_H
#define RECON_SWEEPS_LENS_H

#include "recon/sweeps/trial.h"

/* A camera's numbers are its axes' x, then their y, then its taper. */
enum { CAMERA_NUMBERS = 3 * AXES };

double *camera_number(camera *view, int index);
/* From a point at these angles round Z from the front and above the level, with the picture turned by `roll`. */
camera camera_from_angles(double azimuth, double elevation, double roll, double convergence);
/* In lengths of line. */
double lens_cost(const camera *view, lens_kind lens);
/* Asks for the step that lowers that cost. The camera's numbers are the unknowns from `first` on. */
void lens_pull(lsq *system, int first, const camera *view, lens_kind lens, double weight);

#endif
