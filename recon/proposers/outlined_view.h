/* Takes a draft. Gives each of its views with the closed outlines in it, and tools that stand in that view. */
#ifndef RECON_PROPOSERS_OUTLINED_VIEW_H
#define RECON_PROPOSERS_OUTLINED_VIEW_H

#include "models/solid/tool.h"
#include "recon/multiview/draft.h"
#include "recon/proposers/view_loops.h"

typedef struct {
    const draft_view *is;
    outline rim;    /* round the whole view; empty if its lines do not close */
    outline filled; /* the same without shallow dips */
} outlined_view;

typedef struct {
    arena *memory;
    const draft *plan;
    LIST(outlined_view) views;
    box3 bounds;  /* of the part */
    double reach; /* lengths that differ by less are the same */
} outlined_draft;

outlined_draft draft_outlined(arena *memory, const draft *plan);
flat_curves view_solid_lines(arena *memory, const draft_view *view);
/* Which of the view's two coordinates runs along an axis, or -1 if it is the line of sight. */
int view_part_along(const draft_view *view, int axis);
/* The least difference in area that tells two outlines in this box apart. */
double strip_area(const outlined_draft *all, box2 box);
bool is_rectangle(const outlined_draft *all, outline rim);
/* Of the views along an axis, the one with the largest rim, since a section may lack what was cut away. May be NULL. */
const outlined_view *rim_along(const outlined_draft *all, int axis);
/* Of those, the one whose rim says most: the largest, unless that is a mere rectangle. */
const outlined_view *telling_rim(const outlined_draft *all);

/* The profile, swept along the view's line of sight between two values of that coordinate. */
tool tool_through_view(const draft_view *view, outline profile, double from, double to);
tool tool_right_through(const outlined_draft *all, const draft_view *view, outline profile);
/* The profile, whose x is a radius and whose y is the coordinate `axis`, turned about that axis through `centre`. */
tool tool_about_axis(vec3 centre, int axis, outline profile);

#endif
