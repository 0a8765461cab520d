/* From views as they were drawn to a draft. */
#ifndef RECON_MULTIVIEW_TIDY_TIDY_VIEWS_H
#define RECON_MULTIVIEW_TIDY_TIDY_VIEWS_H

#include "recon/multiview/draft.h"

typedef struct {
    double noise_factor;    /* multiplies the tolerance that the drawing itself suggests */
    double least_tolerance; /* as a share of the part's size */
    bool elastic;           /* lines may move to where the other views have them */
    bool stays_in_place;    /* the views are in line already */
} tidy_settings;

/* It has no views if the drawing does not span all three axes. */
draft tidy_views(arena *memory, const view_set *set, tidy_settings settings);

#endif
