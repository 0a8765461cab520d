/* From rows of straight lines, as release 12 of DXF must give curves, to free curves. */
#ifndef RECON_MULTIVIEW_WIREFRAME_CHORDS_H
#define RECON_MULTIVIEW_WIREFRAME_CHORDS_H

#include "models/drawing/views.h"

/* A row of like lines that turns gently at every joint becomes one free curve. The other lines pass through. */
view_lines chords_join(arena *memory, view_lines lines, double reach);
/* Adds points between a free curve's own, where its bending says that it lies more than `sag` off the chord. */
vec2_list chords_rounded(arena *memory, vec2_list points, double sag);

#endif
