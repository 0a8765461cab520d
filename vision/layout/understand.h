/* From a sheet's strokes and text to the views of its part. */
#ifndef VISION_LAYOUT_UNDERSTAND_H
#define VISION_LAYOUT_UNDERSTAND_H

#include "models/drawing/views.h"

/* What the user has said. Zero leaves it to the sheet. */
typedef struct {
    double millimetres; /* to one of the sheet's units */
    double scale;       /* a drawn length over the true one: 2 for 2:1 */
    double thickness;   /* of a flat plate, in millimetres */
    projection_angle angle;
} sheet_hints;

/* The longest side of the part in a picture that states no size. */
#define UNSTATED_SIZE_MM 100.0

typedef enum { SIZE_UNSTATED, SIZE_FROM_UNITS, SIZE_FROM_SCALE, SIZE_FROM_DIMENSIONS } size_source;

typedef struct {
    view_sets arrangements; /* likeliest first; empty if the sheet has no orthographic views */
    view_lines pictorial;   /* if it has none, the figure that may be a pictorial view, in the sheet's units */
    const char *refusal;    /* if it has neither, or is an assembly: why, and what to try */

    double millimetres; /* of the part, to one of the sheet's units */
    size_source sized_by;
    const char *number, *title; /* may be NULL */
    LIST(const char *) doubts;  /* whole sentences without a full stop */
    LIST(const char *) assumed; /* likewise */
} sheet_meaning;

/* Gives every stroke its role. */
sheet_meaning sheet_understand(arena *memory, sheet *page, sheet_hints hints);
/* For views that come one to a sheet. Sides that were not given are NULL. */
sheet_meaning sheets_understand(arena *memory, sheet *const pages[VIEW_SIDES], sheet_hints hints);

#endif
