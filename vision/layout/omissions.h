/* From what a file's reader left out to doubts, now that the views are known. */
#ifndef VISION_LAYOUT_OMISSIONS_H
#define VISION_LAYOUT_OMISSIONS_H

#include "vision/layout/layout.h"

void omissions_doubt(const survey *work, const sheet_layout *layout);

#endif
