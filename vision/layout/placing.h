/* From a sheet's layout and a projection angle to where each view stands round the part. */
#ifndef VISION_LAYOUT_PLACING_H
#define VISION_LAYOUT_PLACING_H

#include "vision/layout/contents.h"

typedef struct {
    const sheet_contents *contents;
    int index; /* among its layout's views */
    int sheet;
    view_side side;
    double scale;   /* the part's millimetres to a unit of the sheet */
    homography map; /* from the sheet to the view */
    double turn;    /* as in an ortho_view */
    int turn_axis;
} placed_view;

typedef LIST(placed_view) placed_views;

static inline const laid_view *laid_view_of(const placed_view *view)
{
    return &view->contents->layout.views.at[view->index];
}

/* Puts the corner of the view's box at the part's. */
placed_view placed_as(const sheet_contents *contents, int index, view_side side, double scale);
placed_views placed_in_angle(const sheet_contents *contents, projection_angle angle, double scale);
/* The angle that a caption such as TOP VIEW states, if any. */
projection_angle captioned_angle(const sheet_contents *contents);
/* The angle that a section's arrows imply, or else the one that the sheet's habits suggest. */
projection_angle likelier_angle(const sheet_contents *contents);

pose placed_pose(const placed_view *view);
/* The point in space, on the plane through the origin, that is drawn at a point of the sheet. */
vec3 placed_lift(const placed_view *view, vec2 point);
vec2 placed_drop(const placed_view *view, vec3 point);
/* The mark, and the view it is on, for a section. False if the sheet has none that suits. */
bool placed_cut(placed_views views, const placed_view *section, cutting_plane *cut, const placed_view **marked);

#endif
