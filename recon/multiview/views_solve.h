/* From orthographic views to solids. */
#ifndef RECON_MULTIVIEW_VIEWS_SOLVE_H
#define RECON_MULTIVIEW_VIEWS_SOLVE_H

#include "models/result/answer.h"

/* Tries each arrangement, and returns at most `most` solids. Ask for two to learn whether the first has a rival. */
views_answer views_solve(arena *memory, view_sets arrangements, int most);

#endif
