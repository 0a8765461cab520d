/* Takes a page's ink, and gives a fault if it is noise, which would take long to trace and yield nothing. */
#ifndef VISION_PAGE_NOISE_GUARD_H
#define VISION_PAGE_NOISE_GUARD_H

#include "vision/page/paper.h"

/* Fails with FAULT_LIMIT if the ink is in too many separate marks. */
void noise_refuse(arena *memory, const page_ink *page);

#endif
