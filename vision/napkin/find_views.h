/* From a napkin's pieces to its views, and to the sides of the part that they may show. */
#ifndef VISION_NAPKIN_FIND_VIEWS_H
#define VISION_NAPKIN_FIND_VIEWS_H

#include "vision/napkin/rough_view.h"
#include "vision/napkin/writing.h"

typedef struct {
    rough_views views;  /* the largest first */
    inset_views insets; /* pictorial sketches beside them, on the page */
    bool is_pictorial;  /* there is only such a sketch */
} napkin_views;

napkin_views views_find(arena *memory, piece_list pieces, double pen);

/* The side that each view shows, if the napkin is drawn in this angle. */
typedef struct {
    view_side sides[VIEW_SIDES];
    projection_angle angle;
} arrangement;

typedef LIST(arrangement) arrangements;

/* Likeliest first. There are none if the views do not stand in a row and a column, and no labels name them. */
arrangements views_arrange(arena *memory, rough_views views, written_rows rows, projection_angle given);

#endif
