/* From the odds that each piece of a scan is an edge, by its own look, to the odds once its junctions are weighed too:
 * edges seldom end in the open, and other lines seldom end on one without an arrowhead. */
#ifndef VISION_LAYOUT_EDGE_BELIEFS_H
#define VISION_LAYOUT_EDGE_BELIEFS_H

#include "vision/layout/survey.h"

/* Odds are logarithms, one for each stroke. Hatching takes no part. */
double *edge_odds_at_junctions(const survey *work, const double *own_odds);

#endif
