/* What the search for features chooses among: tools that are added to a part, cut from it, or that trim it. */
#ifndef RECON_FEATURES_FEATURE_H
#define RECON_FEATURES_FEATURE_H

#include "models/solid/tool.h"
#include "recon/proposers/view_loops.h"

typedef struct {
    tool body;             /* a sweep must be square to its profile */
    outline_loops islands; /* within the profile of a sweep, where it does nothing */
    bool trims;            /* only what lies inside it is kept */
} feature_step;

/* With no steps it does nothing. */
typedef struct {
    LIST(feature_step) steps;
    double price;        /* against the fault of a line as long as the part; negative if a callout asks for it */
    vec3 outwards;       /* of a cut whose depth nothing written gives: the unit direction from its floor; else zero */
    const char *assumed; /* what the sheet leaves open, and what was taken; or NULL */
} drawn_feature;

typedef LIST(drawn_feature) drawn_features;

static inline drawn_feature feature_of(arena *memory, tool body, double price)
{
    drawn_feature one = {.price = price};
    PUSH(memory, one.steps, (feature_step){.body = body});
    return one;
}

#endif
