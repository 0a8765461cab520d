/* From a napkin's centre lines and their roles to its lines, arcs and loops. Writing is left out. */
#ifndef VISION_NAPKIN_CUT_STROKES_H
#define VISION_NAPKIN_CUT_STROKES_H

#include "vision/napkin/piece.h"

typedef struct {
    image darkness; /* of the whole page, which shows small writing best */
    placement on_page;
    figure sketch;
    tracing traced;
    role_chances **roles;
} napkin_ink;

piece_list strokes_cut(arena *memory, const napkin_ink *ink);

#endif
