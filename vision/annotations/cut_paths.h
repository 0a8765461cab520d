/* From the marks at the two ends of a cutting plane to its path between them, which may be stepped or bent. */
#ifndef VISION_ANNOTATIONS_CUT_PATHS_H
#define VISION_ANNOTATIONS_CUT_PATHS_H

#include "vision/layout/survey.h"

/* A short stroke that stands free of the part, or a chain line. `height` is that of the lettering. */
bool may_mark_a_cut(const survey *work, int index, double height);
/* Each ray starts at a mark's outer end and runs along it. Gives both ends and the corners between, and claims the
 * strokes that draw those. Empty if the sheet does not show how the marks are joined. */
vec2_list cut_path_claim(const survey *work, const ray ends[2], double pen);

#endif
