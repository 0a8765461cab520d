/* From a trial's sharp edges that nobody drew to the fillets and chamfers that may have taken them off. Such a cut runs
 * across the profile that made the edge, and little of its own profile shows. */
#ifndef RECON_SWEEPS_EDGE_BREAKS_H
#define RECON_SWEEPS_EDGE_BREAKS_H

#include "recon/sweeps/leftovers.h"

void edge_breaks_offer(leftovers *left);

#endif
