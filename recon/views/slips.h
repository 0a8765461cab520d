/* Says where a choice of cells departs from the drawing. */
#ifndef RECON_VIEWS_SLIPS_H
#define RECON_VIEWS_SLIPS_H

#include "models/model/answer.h"
#include "recon/views/attempt.h"

/* All but its shape. Nothing in it belongs to the attempt. */
views_solid describe_choice(arena *memory, const attempt *trial, const choice *chosen);

#endif
