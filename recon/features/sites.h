/* Takes outlined views and their notes. Gives the sites where a feature may be, in the order in which features are
 * applied: bodies and loops, the largest first, then the rims that trim them, and holes last. */
#ifndef RECON_FEATURES_SITES_H
#define RECON_FEATURES_SITES_H

#include "recon/features/casting.h"
#include "recon/features/frames.h"
#include "recon/features/rings.h"

/* An extension line may stop short of the part by this share of it. */
#define EXTENSION_GAP 0.05

typedef enum {
    SITE_TURNED,  /* a revolved body */
    SITE_BLANK,   /* the outline of a view, swept right through the part */
    SITE_LOOP,    /* a closed outline in a view, swept along its line of sight */
    SITE_RIM,     /* round a whole view */
    SITE_BORE,    /* a hole whose profile some view shows from the side */
    SITE_CALLOUT, /* a hole that words specify */
    SITE_RING,    /* one circle, sunk from one side */
} site_kind;

typedef struct {
    site_kind kind;
    const draft_view *view;  /* along whose line of sight it runs */
    box3 box;                /* that any of its features stays within */
    const view_frame *frame; /* in whose axes all of this is, but for the next */
    box3 place;              /* that box in the part's axes */
    drawn_features given;    /* its options, where they do not depend on the rest of the solid */
    uint64_t likeness;       /* the same for sites that are drawn alike, or 0 */

    outline loop;
    outline_loops islands;
    bool stands_alone; /* the loop touches no other line */
    bool is_round;     /* it is a whole circle, so that only its ring cuts */

    const ring_group *group;
    const ring *circle;
    int side; /* 1 if it is sunk from the high end of its axis, and -1 from the low one */
    const shape_note *note;
    bool is_implied;   /* by words alone: a callout's count, on the side that it does not show, or a diameter sign */
    double written_at; /* along the axis, where that sign's dimension measures */
} site;

typedef LIST(site) sites;

sites sites_find(view_frames frames);
/* In the part's axes: through a point of the site's view, towards its greater depths or with -1 its lesser. */
sight site_sight(const site *at, vec2 point, int sense);

#endif
