/* Takes a site and the solid so far. Gives the features that the site may hold. */
#ifndef RECON_FEATURES_OPTIONS_H
#define RECON_FEATURES_OPTIONS_H

#include "models/base/ranking.h"
#include "recon/features/sites.h"
#include "recon/features/trial.h"

typedef struct {
    arena *memory; /* for the options */
    const outlined_draft *all;
    shape_notes notes;
    const trial *solid;
    sites every;
    const site *at;
    int slot;
} option_source;

drawn_features loop_options(const option_source *from);
drawn_features ring_options(const option_source *from);
drawn_features callout_options(const option_source *from);

/* Levels along the site's axis at which the other views have lines beside it, the best supported first. The part's two
 * ends are not among them. */
ranking levels_beside(const option_source *from);

/* The material that a line along the site's axis meets from one side, before this site's own feature is made. */
typedef struct {
    bool is_there;
    double entry, exit; /* where it first enters, and last leaves */
    double gap;         /* in the middle of the first void between those, or NAN */
} wall;

/* Over several lines through these points of the site's view. */
wall wall_at(const option_source *from, const vec2 *points, int count, int side);
/* A floor that is only guessed goes to a drawn level where one is near, since the ink could not tell the two apart. */
double guess_settled(const option_source *from, double floor);

/* Well outside the part, on one side. */
double beyond_part(const option_source *from, int side);
/* The depths that notes give and that may be this site's. */
ranking written_depths(const option_source *from);

#endif
