/* Lettering for the tests, in an angular hand. */
#ifndef TESTS_SUPPORT_PENNED_H
#define TESTS_SUPPORT_PENNED_H

#include "models/drawing/picture/image.h"

/* Figures, some capitals and punctuation; @ is the diameter sign. The centre is in the page's pixels, and the angle in
 * degrees anticlockwise. */
void page_text(canvas page, vec2 centre, double height, double degrees, const char *text);
/* The same as lines, given the steps of one letter height. v, u and w are the depth, counterbore and countersink signs.
 */
segment_list penned_strokes(arena *memory, vec2 centre, vec2 along, vec2 up, const char *text);

#endif
