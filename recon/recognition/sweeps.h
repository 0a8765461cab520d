/* From a solid to the swept tools that may have made some of its faces. */
#ifndef RECON_RECOGNITION_SWEEPS_H
#define RECON_RECOGNITION_SWEEPS_H

#include "recon/recognition/piece.h"

/* The profile lies in `place`, and is swept between two values of dot(point, along). It need not be tidy. */
void add_sweep(arena *memory, const stock *on, tool_list *tools, tool body, vec3 along, vec2 reach);
/* From flat faces and their loops, from runs of edges that break a straight rim, from eased edges and cylinders. */
void propose_sweeps(arena *memory, const stock *on, tool_list *tools);

#endif
