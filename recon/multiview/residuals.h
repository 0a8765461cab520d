/* From a choice of cells to its residuals: the places where it departs from the drawing. */
#ifndef RECON_MULTIVIEW_RESIDUALS_H
#define RECON_MULTIVIEW_RESIDUALS_H

#include "models/result/answer.h"
#include "recon/multiview/attempt.h"

/* All but its shape. Nothing in it belongs to the attempt. */
views_solid describe_choice(arena *memory, const attempt *trial, const choice *chosen);

#endif
