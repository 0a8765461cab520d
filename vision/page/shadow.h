/* From a photo to the places where ink runs across the rim of a hard shadow, and to the ink of a page
 * which has one. Ink stops at the edge of a page, of a filled face or of a blot, but carries on through a shadow. */
#ifndef VISION_PAGE_SHADOW_H
#define VISION_PAGE_SHADOW_H

#include "models/drawing/picture/image.h"

/* Each is a point in the picture's pixels, and the direction of the lit side. */
typedef LIST(ray) shadow_crossings;

typedef struct {
    shadow_crossings crossings; /* none unless there are enough to be sure of a shadow */
    bool is_paper_dark;
} hard_shadow;

/* `seems_dark` is a first guess at the paper. The light between a hand's fingers can pass for chalk. */
hard_shadow shadow_find(arena *memory, image picture, bool seems_dark);
/* Whether enough of them lie on the page, and not among the things around it. */
bool shadow_falls_within(shadow_crossings crossings, vec2_list page);
/* Whether ink crosses that line as it would a shadow's rim. The lit side is towards v2_left(), and `reach` is how far
 * from the line a crossing may lie. */
bool shadow_has_rim(shadow_crossings crossings, ray line, double reach);
/* How dark the ink would be in even light, up to the sharpest rim. Marks much wider than a pen count as shade. */
image shadow_darkness(arena *memory, image picture, bool is_paper_dark);

#endif
