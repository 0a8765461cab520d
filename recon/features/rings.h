/* Takes outlined views. Gives the circles and arcs that are seen along an axis, grouped by their centres. */
#ifndef RECON_FEATURES_RINGS_H
#define RECON_FEATURES_RINGS_H

#include "models/base/table.h"
#include "recon/proposers/outlined_view.h"

/* Arcs make a whole circle if they go this far round it. Other edges may hide the rest. */
#define WHOLE_TURN (1.7 * PI)

typedef struct {
    double radius;
    double turn;    /* of all its arcs, in the view that shows most */
    double seen[2]; /* of the solid ones, from the low end of the axis and from the high one */
    bool is_on_rim;
} ring;

typedef struct {
    const draft_view *view; /* one that shows it */
    vec2 at;                /* in that view */
    vec3 centre;            /* with 0 along the axis */
    LIST(ring) rings;       /* the widest first */
} ring_group;

typedef LIST(ring_group) ring_groups;

ring_groups rings_along(const outlined_draft *all, int axis);
/* The same for two groups whose whole circles are alike. */
uint64_t rings_kind(const outlined_draft *all, const ring_group *group);

#endif
