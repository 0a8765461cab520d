/* From keyed indices to their sorted order and quantiles. Ties are broken by index, so that the order is the same on
 * every machine. */
#ifndef MODELS_BASE_RANKING_H
#define MODELS_BASE_RANKING_H

#include "models/base/arena.h"

typedef struct {
    double key;
    int index;
} rank;

typedef LIST(rank) ranking;

/* Smallest key first. */
void ranking_sort(ranking list);
/* The key below which `share` of the entries lie; 0 for an empty list. Sorts the list. */
double ranking_quantile(ranking list, double share);

#endif
