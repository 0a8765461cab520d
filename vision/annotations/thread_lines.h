/* From a thread's axis and radii to its conventional lines, in the views that show it from the side. Lengths are in the
 * sheet's units. */
#ifndef VISION_ANNOTATIONS_THREAD_LINES_H
#define VISION_ANNOTATIONS_THREAD_LINES_H

#include "vision/annotations/threads.h"

/* The view's open lines that run along an axis, at a signed distance from it. */
int_list lines_beside(const placed_view *view, ray axis, double offset, double slack);
/* The share of a line that others run beside. */
double line_accompanied(const survey *work, ray axis, int index, int_list others);

/* Claims the lines at the radius `other` that run beside those at `plain`, and the lines across their ends. */
void thread_lines_claim(const placed_view *view, ray axis, double plain, double other);
/* Does so in every view that shows the side of a thread which is seen from its end. */
void thread_lines_claim_across(placed_views views, const drawn_thread *thread);

#endif
