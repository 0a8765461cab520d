/* From centre lines, which stop short of every junction, to strokes that run on through them as the pen did. */
#ifndef VISION_GRAPH_FOLLOW_STROKES_H
#define VISION_GRAPH_FOLLOW_STROKES_H

#include "models/drawing/traced_strokes.h"
#include "vision/roles/ink_roles.h"

/* In figure units: between the points of a stroke, and the bare paper that one crosses, beyond two pens. */
typedef struct {
    double spacing, gap;
} following;

/* The strokes alone. */
traced_strokes strokes_link(arena *memory, const figure *sketch, const centre_lines *centres,
                            role_chances *const *roles, following how);
/* Of a pictorial view, with all that is known of them. */
traced_strokes strokes_follow(arena *memory, const figure *sketch, const centre_lines *centres,
                              role_chances *const *roles);

#endif
