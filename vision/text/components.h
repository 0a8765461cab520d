/* From a mask to its connected components, kept as runs so that a large sheet needs no label for each pixel.
 *
 * Points are in pixels with y up: a point's y is minus its row. */
#ifndef VISION_TEXT_COMPONENTS_H
#define VISION_TEXT_COMPONENTS_H

#include "models/drawing/picture/image.h"

/* The columns from `from` up to, but not including, `to`. */
typedef struct {
    int row, from, to;
} pixel_run;

typedef enum {
    COMPONENT_SOLID,  /* a dot or an arrowhead */
    COMPONENT_BAR,    /* a dash, or an I */
    COMPONENT_RING,   /* a circle or a box, perhaps with a cross in it; or an O */
    COMPONENT_PLAIN,  /* all its ink lies along its hull, as in a bent dash, a 7 or a 0 */
    COMPONENT_ORNATE, /* like most letters */
} component_shape;

typedef struct {
    LIST(pixel_run) runs; /* from the top */
    box2 box;
    vec2 centre;
    vec2_list hull;
    vec2 long_way;          /* of the narrowest strip that holds it */
    double length, breadth; /* along that strip, and across it */
    double area, pen;
    int holes;
    component_shape shape;
    bool is_freed; /* it was cut loose from a line */
} component;

typedef LIST(component) component_list;

typedef struct {
    double low, high;
} extent;

/* The 8-connected patches of pixels that equal `value`, less those whose box has a side over `longest`. A picture of
 * too many runs to be a drawing gives none. */
component_list components_find(arena *memory, image mask, uint8_t value, double longest);
/* Of all the pixels that are not 0. Those become 1. */
component_list components_of_ink(arena *memory, image ink);
void component_paint(const component *patch, image mask, uint8_t value);
extent component_extent(const component *patch, vec2 along);
/* The gaps that it encloses, each moved to where it lies on the sheet only in its `centre`, `box` and `hull`. */
component_list component_holes(arena *memory, const component *patch);

static inline double extent_size(extent e)
{
    return e.high - e.low;
}
static inline double extent_middle(extent e)
{
    return (e.low + e.high) / 2;
}
static inline extent extent_joined(extent a, extent b)
{
    return (extent){lesser(a.low, b.low), greater(a.high, b.high)};
}
/* Negative by the gap between them. */
static inline double extent_overlap(extent a, extent b)
{
    return lesser(a.high, b.high) - greater(a.low, b.low);
}

#endif
