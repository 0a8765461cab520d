/* From the title block and the general notes to the fields that say nothing of the part's shape. */
#ifndef VISION_ANNOTATIONS_TITLE_DETAILS_H
#define VISION_ANNOTATIONS_TITLE_DETAILS_H

#include "vision/annotations/title.h"

/* The scale, the units and the projection are those of `block`, in words. */
title_fields title_details_read(const survey *work, const sheet_frame *frame, const title_block *block);

#endif
