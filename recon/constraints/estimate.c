#include "recon/constraints/estimate.h"

/* A variance is never taken as less than this, so that a fact which is known already does no harm. */
static const double LEAST_VARIANCE = 1e-9;

/* Pixels shift ruled lines by about this much, in figure units, however closely the corners seem to fit. */
static const double RULED_SCATTER = 0.0007;

bool estimate_start(arena *memory, frame *lifted, estimate *known)
{
    fit_result fitted = frame_fit(memory, lifted, FIT_LOOSE);
    if (!fitted.solved || !lsq_covariance(&fitted.system))
        return false;
    int size = fitted.system.size;
    *known = (estimate){size,
                        fitted.unknown_of,
                        NEW(memory, double, size),
                        fitted.system.normal,
                        NEW(memory, double, size),
                        greater(fitted.scatter, lesser(lifted->noise, RULED_SCATTER))};
    for (int slot = 0; slot < lifted->slots.count; slot++)
        known->values[known->unknown_of[slot]] = frame_slot_value(lifted, slot);
    return true;
}

static double weighted_sum(const estimate *known, const double *values, balance sum)
{
    double total = 0;
    for (int i = 0; i < sum.count; i++)
        total += sum.slots[i].factor * values[known->unknown_of[sum.slots[i].unknown]];
    return total;
}

double estimate_variance(const estimate *known, balance sum)
{
    double variance = 0;
    for (int i = 0; i < sum.count; i++)
        variance += sum.slots[i].factor *
                    weighted_sum(known, known->covariance + known->unknown_of[sum.slots[i].unknown] * known->size, sum);
    return greater(variance, LEAST_VARIANCE);
}

double estimate_deviations(const estimate *known, balance sum)
{
    return fabs(weighted_sum(known, known->values, sum)) / (known->scatter * sqrt(estimate_variance(known, sum)));
}

void estimate_impose(estimate *known, balance sum)
{
    int size = known->size;
    double variance = estimate_variance(known, sum), error = weighted_sum(known, known->values, sum);
    for (int i = 0; i < size; i++)
        known->gain[i] = weighted_sum(known, known->covariance + i * size, sum);
    for (int i = 0; i < size; i++) {
        known->values[i] -= known->gain[i] * error / variance;
        for (int j = 0; j < size; j++)
            known->covariance[i * size + j] -= known->gain[i] * known->gain[j] / variance;
    }
}
