/* From a solid to a wide choice of tools, many of which reach beyond what they leave of themselves. */
#ifndef RECON_RECOGNITION_REACHES_H
#define RECON_RECOGNITION_REACHES_H

#include "recon/recognition/piece.h"

/* The likelier ones first. No addition reaches beyond the solid's box by more than a cut does. */
tool_list propose_reaches(arena *memory, const stock *on);

#endif
