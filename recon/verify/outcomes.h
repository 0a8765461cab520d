/* Takes a solid with its views, and what the check found. Gives each of their dimensions and notes with what it drove,
 * and whether the solid meets it. */
#ifndef RECON_VERIFY_OUTCOMES_H
#define RECON_VERIFY_OUTCOMES_H

#include "models/result/answer.h"
#include "models/result/written.h"

written_items outcomes_of(arena *memory, const views_solid *found, const comparison *fit);

#endif
