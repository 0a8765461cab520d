/* What the steps of tidying share: the anchors, tracks and marks that they make from a view's lines, and from which the
 * draft gets its levels and lines. */
#ifndef RECON_MULTIVIEW_TIDY_TIDY_STAGES_H
#define RECON_MULTIVIEW_TIDY_TIDY_STAGES_H

#include "recon/multiview/tidy/tidy_views.h"

/* A level, before the levels are in order. */
typedef struct {
    int axis;
    double at, weight;
    bool is_plane, is_loose;
} anchor;

typedef enum { TRACK_LEVEL, TRACK_SLANT, TRACK_CIRCLE, TRACK_OTHER } track_kind;

/* A whole line or circle on which marks lie. */
typedef struct {
    track_kind kind;
    int view;
    int part;        /* of a level track: the coordinate that is constant */
    ray line;        /* of a level or slanted one */
    vec2 centre;     /* of a circle */
    double radius;   /* likewise */
    int anchors[2];  /* of a circle's centre, or at `part` of a level track */
    int extremes[4]; /* of a circle, anticlockwise from the right; -1 where no mark reaches */
} track;

typedef struct {
    int track;
    inked_line line;
    int ends[2][2];      /* the anchors of each end's x and y; -1 for a closed curve */
    int tangent_with[2]; /* the track into which each end runs smoothly, or -1 */
    bool is_loose[2];    /* the end meets no other line */
} mark;

typedef struct {
    arena *memory;
    draft *plan;
    LIST(anchor) anchors;
    LIST(track) tracks;
    LIST(mark) marks;
} tidying;

/* A coordinate that wants an anchor. `slot` receives it, and may be NULL. */
typedef struct {
    anchor is;
    int *slot;
} anchor_candidate;

typedef LIST(anchor_candidate) anchor_candidates;

/* Candidates that lie within about `tolerance` of each other get one new anchor. */
void anchors_cluster(tidying *work, anchor_candidates candidates, double tolerance);
/* Among the first `count` anchors; -1 if none is within `reach`. */
int anchor_near(const tidying *work, int count, int axis, double at, double reach);
vec2 anchored_point(const tidying *work, const int anchors[2]);

/* The steps, in order. */
draft views_in_part_axes(arena *memory, const view_set *set);
void add_end_view(arena *memory, draft *plan, const view_set *set);
void estimate_noise(arena *memory, draft *plan, double stated, tidy_settings settings);
void place_cuts(arena *memory, draft *plan);
void align_views(arena *memory, draft *plan, bool elastic);
void lay_tracks(tidying *work);
void join_marks(tidying *work);
void anchor_ends(tidying *work);
void settle_anchors(tidying *work, const view_set *set);

/* Moves a view, with its section. */
void move_view(arena *memory, draft_view *view, homography map);

#endif
