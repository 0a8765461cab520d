/* The sheet's border, its title block and its other tables. */
#ifndef VISION_SHEET_FRAME_H
#define VISION_SHEET_FRAME_H

#include "vision/sheet/survey.h"

void frame_claim(const survey *work);

#endif
