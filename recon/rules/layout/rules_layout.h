/* A drawing as the rules see it: dots, maximal lines and polygons, all on one sheet. It is made from views or from a
 * pictorial drawing, and the interpreter, the synthesis and the explanations read it.
 *
 * The views are set out in third angle, whatever the file's arrangement. The front view has the part's X and Z as its
 * coordinates, the top view lies above it and the right view beside it. A bottom, back or left view is mirrored, and
 * takes the place of its opposite if that is missing. A pictorial drawing counts as one front view. */
#ifndef RECON_RULES_LAYOUT_RULES_LAYOUT_H
#define RECON_RULES_LAYOUT_RULES_LAYOUT_H

#include "recon/multiview/draft.h"
#include "recon/rules/layout/tiling.h"

/* Pane 3 + i holds the view that is opposite to that of pane i, where there are both. */
enum { NO_PANE = -1, PANE_TOP, PANE_FRONT, PANE_RIGHT, MAIN_PANES, PANES = 2 * MAIN_PANES };

typedef struct {
    const char *name; /* of the view; NULL if the drawing has none here */
    int axes[2], depth;
    double towards_eye; /* 1 or -1, along `depth` */
    vec2 origin;        /* where the part's origin is drawn */
    box2 box;
    bool shows_hidden, is_mirrored, is_section;
} pane;

typedef struct {
    vec2 at;
    int pane;
    int arms; /* the stretches of line or curve that leave it */
    bool on_curve;
    int_list lines;
} layout_dot;

typedef struct {
    segment at;
    int pane;
} layout_line;

/* A stretch of a line between neighbouring dots. */
typedef struct {
    segment at;
    int pane;
    bool dashed;
} layout_piece;

typedef struct {
    flat_curve shape;
    int pane;
    bool dashed;
} layout_curve;

/* A visible polygon is enclosed by solid lines, and crossed by none. The hidden ones are the smallest that have a
 * dashed side, and the outlines that hold several visible ones. */
typedef struct {
    lamina shape;
    int pane;
    bool is_visible;
    int_list neighbours; /* of a visible one: those across its sides, and NO_TILE for the paper around the view */
} layout_polygon;

/* A region that no line crosses, solid or dashed. */
typedef struct {
    vec2 inside;
    int pane;
    int polygon; /* the visible one that holds it, or NO_TILE */
} layout_cell;

typedef struct {
    pane panes[PANES];
    vec2 fold; /* where the two axes between the views cross the one at 45 degrees */
    double size, tolerance;
    bool is_flat; /* it was not read as orthographic views */

    LIST(layout_dot) dots;
    LIST(layout_line) lines;
    LIST(layout_piece) pieces;
    LIST(layout_curve) curves;
    LIST(layout_polygon) polygons; /* the visible ones first */
    LIST(layout_cell) cells;
} layout;

layout layout_of_views(arena *memory, const view_set *set, const draft *plan, double tolerance);
layout layout_of_lines(arena *memory, view_lines lines, double tolerance);

/* The pane that a point of the sheet lies in or near, or NO_PANE. */
int layout_pane_at(const layout *sheet, vec2 point);
/* The maximal line that holds the whole stretch, or -1. */
int layout_line_under(const layout *sheet, segment stretch);
/* The maximal lines that share more than a point with it. */
void layout_add_lines_along(arena *memory, const layout *sheet, segment stretch, double slack, int_list *lines);

static inline vec2 pane_project(const pane *view, vec3 point)
{
    return v2_add(view->origin, (vec2){point.at[view->axes[0]], point.at[view->axes[1]]});
}

/* The point at no depth that is drawn there. */
static inline vec3 pane_unproject(const pane *view, vec2 at)
{
    vec3 point = {{0}};
    point.at[view->axes[0]] = at.x - view->origin.x;
    point.at[view->axes[1]] = at.y - view->origin.y;
    return point;
}

/* The point of a plane that is drawn there. The plane is not seen edge-on. */
static inline vec3 pane_point_on(const pane *view, vec2 at, plane flat)
{
    vec3 point = pane_unproject(view, at);
    point.at[view->depth] = -plane_height(flat, point) / flat.normal.at[view->depth];
    return point;
}

#endif
