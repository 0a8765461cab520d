/* Takes a solid and a view. Gives the lines that a draughtsperson would draw of it by that view's conventions: its
 * edges and silhouettes, cut open where the view is a section, with each curve in one piece. */
#ifndef RECON_VERIFY_REDRAWN_LINES_H
#define RECON_VERIFY_REDRAWN_LINES_H

#include "models/result/hypothesis.h"
#include "models/solid/redraw.h"

/* A section is cut deeper by less than this share of the solid's diagonal, since the kernel may fail on a plane that
 * runs exactly along a seam. */
#define CUT_NUDGE 2e-4

typedef enum {
    LINE_REQUIRED,
    LINE_OPTIONAL, /* a tangent edge, the rim of a partial cut, or a hidden edge where only some are dashed */
    LINE_LEFT_OUT, /* a hidden edge where none are drawn */
} line_duty;

typedef struct {
    vec2_list points;
    bool hidden; /* and so dashed, if it is drawn */
    line_duty duty;
} redrawn_line;

/* The solid as one part of a view sees it. */
typedef struct {
    const drawn_patch *patch; /* NULL where nothing is cut away */
    vec2 origin;              /* where the origin of space is drawn; the projection has it at (0, 0) */
    solid_projection seen;
} redrawn_part;

typedef struct {
    LIST(redrawn_line) lines;
    LIST(redrawn_part) parts; /* first the whole solid, and then one for each patch of a section */
} redrawn_view;

redrawn_view view_redraw(arena *memory, const hypothesis *candidate, const drawn_view *view);
redrawn_part *redrawn_part_at(const redrawn_view *redrawn, vec2 point);

#endif
