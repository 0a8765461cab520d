/* From sweeps to how well those that add are joined. A body's picture is the same anywhere along the line of sight, so
 * a wrong seat shows mostly in that it hangs on by a corner. */
#ifndef RECON_SWEEPS_JOINTS_H
#define RECON_SWEEPS_JOINTS_H

#include "recon/sweeps/casting.h"

/* From 0 for each body that is firmly joined to 1 for each that barely is, summed. Infinite unless they are one piece,
 * and each cut meets it. */
double joints_weakness(const casting *body);

#endif
