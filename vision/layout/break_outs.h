/* From a view's hatching to the patches that are broken out of it along a freehand line. */
#ifndef VISION_LAYOUT_BREAK_OUTS_H
#define VISION_LAYOUT_BREAK_OUTS_H

#include "vision/layout/layout.h"

/* The strokes, of any role, of the freehand lines on which the hatch lines end or along which the areas run. */
int_list break_lines_find(const survey *work, const laid_view *view, int_list hatch_lines, sheet_areas areas);
/* One for each group of hatched areas that lie together. Their depths are unknown. */
cut_patches break_out_patches(const survey *work, int_list break_lines, sheet_areas hatched);

#endif
