/* Takes a sheet on which a size's two limits stand one above the other. Gives them as one text, such as "20.1/19.9". */
#ifndef VISION_ANNOTATIONS_LIMITS_H
#define VISION_ANNOTATIONS_LIMITS_H

#include "vision/layout/survey.h"

/* True if any were joined, so that the survey's index of texts is out of date. */
bool limits_join(const survey *work);

#endif
