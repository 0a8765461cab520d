/* From a flat pattern to what it says of the bent part that the views show: its holes, its thickness and its width. */
#ifndef VISION_LAYOUT_FLAT_EVIDENCE_H
#define VISION_LAYOUT_FLAT_EVIDENCE_H

#include "vision/layout/contents.h"

/* Doubts a hole that no view shows. A stated thickness becomes a measurement, or a doubt if no view has it. */
void flat_pattern_compare(sheet_contents *contents);
/* Where the only view is the bent part's profile: its width in the sheet's units. Otherwise 0. Whatever is cut out of
 * the blank is a doubt then. */
double flat_pattern_width(const sheet_contents *contents);

#endif
