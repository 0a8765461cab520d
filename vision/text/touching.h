/* From a mask of ink to the letters that touch a level or upright line, or that one crosses, as connected
 * components. */
#ifndef VISION_TEXT_TOUCHING_H
#define VISION_TEXT_TOUCHING_H

#include "vision/text/alphabet.h"

/* What is left of the ink without its straight lines and its `loose` components, as far as it looks like letters of
 * about this height. No run of these is part of a line, but `joints` gains the pixels of lines that hold them together,
 * which must be painted again after the letters are wiped. The mask ends as it was. */
component_list touching_letters(arena *memory, const alphabet *known, image mask, component_list loose, double height,
                                component *joints);

#endif
