/* From a view's hatching and centre lines to its hatched areas, and the patches within which it is cut. */
#ifndef VISION_LAYOUT_SECTIONS_H
#define VISION_LAYOUT_SECTIONS_H

#include "vision/layout/layout.h"

typedef struct {
    sheet_areas hatched; /* may be empty */
    cut_patches patches; /* none if it is no section, and one box unless it is broken out; their depths are unknown */
    bool is_broken_out;
} view_section;

/* The straight centre lines that reach into a box, longest first. */
segment_list centre_lines_in(const survey *work, box2 box);
/* Also claims the freehand line that bounds a section broken out of one part of the view. */
view_section section_of(const survey *work, const laid_view *view, bool is_alone);
/* For a view that only its caption calls a section. What is shaded in it stands for hatching. */
view_section section_unhatched(const survey *work, const laid_view *view);

#endif
