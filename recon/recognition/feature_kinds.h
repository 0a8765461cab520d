/* From how a piece lies against the solid to its kind and its score. */
#ifndef RECON_RECOGNITION_FEATURE_KINDS_H
#define RECON_RECOGNITION_FEATURE_KINDS_H

#include "recon/recognition/piece.h"

/* Sets the kind, the score and `through`. The score is highest for what a designer adds last, and 0 for no feature. */
void piece_judge(piece *found);
/* A rectangle, swept squarely. */
bool tool_is_box(const tool *body);
/* A flat wall's outward normal, or zero for a curved one. */
vec3 wall_facing(const tool *body, int wall);
/* The flat wall that faces the other way, or -1. */
int opposite_wall(const tool *body, int wall);

#endif
