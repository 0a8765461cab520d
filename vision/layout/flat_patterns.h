/* From a sheet's figures and notes to the flat pattern of a bent part, which is no view of it. */
#ifndef VISION_LAYOUT_FLAT_PATTERNS_H
#define VISION_LAYOUT_FLAT_PATTERNS_H

#include "vision/layout/figures.h"

typedef struct {
    sheet_figure figure; /* without strokes if the sheet has none */
    int bend_axis;       /* along which all its noted bend lines run, or AXIS_NONE */
    double shrink;       /* a length on the views over the same on it */
} flat_pattern;

/* Knows it by its caption or by the notes on its bend lines. Claims it, unless the sheet has no view of the bent part:
 * that is a doubt. `scale` is the sheet's, or 0. */
flat_pattern flat_pattern_claim(const survey *work, double scale);

#endif
