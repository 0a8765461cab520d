/* From the text on a pictorial drawing, and its arrows, to its dimensions: each figure with the line or leader that it
 * belongs to. All places are in figure units. */
#ifndef VISION_ANNOTATIONS_SKETCHED_FIGURES_H
#define VISION_ANNOTATIONS_SKETCHED_FIGURES_H

#include "models/result/sketched_dimension.h"
#include "vision/graph/sketched_arrows.h"
#include "vision/text/lettering.h"

/* A sure dimension line without a figure is listed too, and so is a figure without arrows if it is lettered like the
 * rest.
 */
sketched_dimensions sketched_figures(arena *memory, const lettering *found, sketched_arrows arrows);

#endif
