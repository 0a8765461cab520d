/* From the carriers in one plane to the closed profiles along them that the leftovers best bear out. A profile may
 * cross bare paper, where something hides it or the pen skipped, so no junction has to be read right. */
#ifndef RECON_SWEEPS_PROFILES_H
#define RECON_SWEEPS_PROFILES_H

#include "recon/sweeps/carriers.h"
#include "recon/sweeps/leftovers.h"

typedef struct profile_maze profile_maze;

/* A free profile meanders to gain all it can, so plainer ones are sought apart. The last is not sought
 * along carriers, but joins the ends of edges along the sweep. */
typedef enum {
    PROFILE_CIRCLE,
    PROFILE_RECTANGLE,
    PROFILE_PLAIN,
    PROFILE_FREE,
    PROFILE_JOINED,
    PROFILE_STYLES
} profile_style;

typedef struct {
    sweep shape; /* from the plane through the origin to `far`, in whichever order those come */
    double gain; /* in lengths of line */
    profile_style style;
} found_profile;

typedef LIST(found_profile) found_profiles;

profile_maze *maze_build(const leftovers *left, ink_carriers carriers, int axis);
/* Those of an extrusion whose far end is at this level, or with 0, of the mouth of a cut. The best first. */
found_profiles maze_search(profile_maze *maze, double far);

#endif
