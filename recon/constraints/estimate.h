/* From a frame to its fitted datums and their covariance, which can take on exact constraints one at a time without a
 * new fit. */
#ifndef RECON_CONSTRAINTS_ESTIMATE_H
#define RECON_CONSTRAINTS_ESTIMATE_H

#include "recon/constraints/frame_fit.h"

typedef struct {
    int size;
    const int *unknown_of;
    double *values, *covariance, *gain;
    double scatter;
} estimate;

/* A sum of slots, each with its factor, that may be nought. */
typedef struct {
    lsq_term slots[4];
    int count;
} balance;

static inline balance difference_of(int slot_a, int slot_b)
{
    return (balance){{{slot_a, 1}, {slot_b, -1}}, 2};
}

/* Fits the frame first. */
bool estimate_start(arena *memory, frame *lifted, estimate *known);
/* For unit noise. */
double estimate_variance(const estimate *known, balance sum);
/* How many standard errors the sum is from nought. */
double estimate_deviations(const estimate *known, balance sum);
/* Updates every value and the covariance, as a Kalman filter does. */
void estimate_impose(estimate *known, balance sum);

#endif
