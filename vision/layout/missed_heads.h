/* From a scan's figures that no dimension has claimed to the arrowheads that were missed. Small heads are easily lost,
 * but a figure stands by the middle of its line and agrees with the others on the sheet's scale, and a callout's leader
 * aims at a hole. */
#ifndef VISION_LAYOUT_MISSED_HEADS_H
#define VISION_LAYOUT_MISSED_HEADS_H

#include "vision/annotations/dimensions.h"
#include "vision/layout/scan_pens.h"

/* `claims` is a survey of a copy of the page, whose dimensions have been read. False if no head is added to the page.
 */
bool missed_heads_add(arena *memory, const survey *claims, const annotations *written, const piece_look *looks,
                      sheet *page);

#endif
