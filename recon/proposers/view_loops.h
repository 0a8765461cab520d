/* Takes the lines of a view. Gives the closed outlines that they make: one round each group of lines that hang
 * together. Lines that lead nowhere are left out. */
#ifndef RECON_PROPOSERS_VIEW_LOOPS_H
#define RECON_PROPOSERS_VIEW_LOOPS_H

#include "models/drawing/curve.h"
#include "models/geometry/outline.h"

typedef LIST(outline) outline_loops;

/* Anticlockwise, and the largest first. Points within `reach` are one. Curves that are not circular become arcs that
 * stray by no more than that. */
outline_loops loops_find(arena *memory, flat_curves lines, double reach);

#endif
