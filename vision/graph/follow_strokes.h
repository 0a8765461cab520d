/* From centre lines, which stop short of every junction, to strokes that run on through them as the pen did. */
#ifndef VISION_GRAPH_FOLLOW_STROKES_H
#define VISION_GRAPH_FOLLOW_STROKES_H

#include "models/drawing/traced_strokes.h"
#include "vision/roles/ink_roles.h"

traced_strokes strokes_follow(arena *memory, const figure *sketch, const centre_lines *centres,
                              role_chances *const *roles);

#endif
