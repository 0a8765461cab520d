/* From a trial to how much it asks one to believe, in units that the trial's score turns into lengths of line. */
#ifndef RECON_SWEEPS_COMPLEXITY_H
#define RECON_SWEEPS_COMPLEXITY_H

#include "recon/sweeps/trial.h"

/* `body` is the trial's. Dimensions within `reach` of each other count as meant to be alike. */
complexity complexity_of(const trial *own, const casting *body, double reach);
/* True if there is solid beyond the end of a cut that is further from the eye. */
bool cut_is_blind(const trial *own, const casting *body, int index);
/* True if a side is a round end, or the first of a sweep that is round. Sets the centre and the radius. */
bool sweep_has_hub(const sweep *own, int side, circular_arc *hub);

#endif
