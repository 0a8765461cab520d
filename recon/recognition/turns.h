/* From a solid to the revolved tools that may have made some of its faces, or all. */
#ifndef RECON_RECOGNITION_TURNS_H
#define RECON_RECOGNITION_TURNS_H

#include "recon/recognition/piece.h"

/* From each cone, sphere and torus: alone, with the corner that it eases, and with the curved faces next to it. */
void propose_turns(arena *memory, const stock *on, tool_list *tools);
/* False unless the whole solid is one revolution. */
bool stock_as_revolution(arena *memory, const stock *on, tool *body);

#endif
