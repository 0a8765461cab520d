/* A set of views, tidied for the search: each line is drawn once, and ends on coordinates that all views share.
 * tidy/tidy_views.h makes it, and the proposers of walls and the search use it.
 *
 * A view's x and y are two of the part's own coordinates, so the back, left and bottom views are mirrored. */
#ifndef RECON_MULTIVIEW_DRAFT_H
#define RECON_MULTIVIEW_DRAFT_H

#include "models/result/answer.h"

typedef enum {
    INK_SOLID,
    INK_DASHED,
    INK_ABSENT,  /* not drawn, but a likely place for a tangent edge or a forgotten line */
    INK_IMPLIED, /* not drawn, and as likely to be an edge as not */
    INK_KINDS
} ink_kind;

typedef struct {
    flat_curve shape;
    ink_kind ink;
} inked_line;

typedef LIST(inked_line) inked_lines;

typedef struct {
    int source;           /* among the set's views; -1 for one that is only implied */
    int axes[2], depth;   /* along its x, its y, and the line of sight */
    bool looks_down;      /* the line of sight runs towards lesser coordinates */
    homography from_view; /* affine */
    inked_lines lines;
    inked_lines bridges; /* slanted lines that may have been forgotten */
    bool shows_hidden;
    bool is_warped;        /* its lines were moved to agree with the other views */
    inked_line most_moved; /* then, as it was drawn */

    bool is_section;
    cut_patches cuts;
    sheet_areas hatched;
} draft_view;

/* A value of X, Y or Z at which something starts, ends or turns. */
typedef struct {
    double at;
    bool is_plane; /* some view has a straight line there */
    bool is_loose; /* some line ends there in the open, as if at a line that was forgotten */
} level;

typedef LIST(level) level_list;

typedef struct {
    LIST(draft_view) views;
    level_list levels[AXES]; /* ascending; the first and the last bound the part */
    double size;             /* of the longest side */
    double tolerance;        /* how far a line may lie beside its place */
    double reach;            /* how far it may run past its end, or stop short */
    double coarseness;       /* how many times wider both are than the drawing's own noise needs; at least 1 */
    bool is_turned, is_traced;
    bool is_transparent; /* its hidden edges are drawn like the others */
} draft;

static inline double v2_part(vec2 point, int part)
{
    return part ? point.y : point.x;
}

/* The point whose coordinate `part` is `value`. */
static inline vec2 v2_with(int part, double value, double other)
{
    return part ? (vec2){other, value} : (vec2){value, other};
}

static inline bool is_drawn(ink_kind ink)
{
    return ink == INK_SOLID || ink == INK_DASHED;
}

/* The last level that is not above `at`; -1 below the first. */
int level_below(level_list levels, double at);
int level_nearest(level_list levels, double at);
/* 0 for a line of constant x, 1 for one of constant y, and -1 for any other curve. */
int level_part(const flat_curve *shape);
vec3 draft_point(const draft_view *view, vec2 at, double depth);
/* Of a patch of the view, or with NULL of the view itself. */
viewpoint draft_viewpoint(const draft_view *view, const cut_patch *patch);
box2 drawn_box(const draft_view *view);
box3 drawn_bounds(const draft *plan);
/* How far the true edge may be from this curve. */
double draft_slack(const draft *plan, const flat_curve *shape);
/* The set that the draft was made from, with the tidied lines in place of its own. */
view_set draft_as_views(arena *memory, const draft *plan, const view_set *given);
/* Those views, with a solid that was built from the draft. */
views_solid draft_with_solid(arena *memory, const draft *plan, const view_set *given, const kernel_shape *shape);
/* Some programs export every edge as a solid line. False if a view has dashes, or is a section. */
bool draft_make_transparent(draft *plan);

#endif
