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

typedef struct {
    outline_loops groups; /* as loops_find() gives them */
    outline_loops faces;  /* round each region that the lines enclose, whatever lies within it; in no order */
} enclosed_loops;

enclosed_loops loops_enclosed(arena *memory, flat_curves lines, double reach);
/* Without the hollows in its straight sides that are shallower than `depth`, such as a hole leaves in a curved face. */
outline loop_without_dips(arena *memory, outline loop, double depth, double reach);
bool loops_coincide(outline a, outline b, double reach);
flat_curve side_as_curve(outline shape, int side);

#endif
