/* From pieces in design order to each one's parent, and the original that it mirrors or repeats. */
#ifndef RECON_RECOGNITION_FAMILY_H
#define RECON_RECOGNITION_FAMILY_H

#include "recon/recognition/piece.h"

typedef struct {
    int original;     /* NO_FEATURE if it is no copy */
    int mirror_axis;  /* AXIS_NONE for a repeat */
    int mirror_owner; /* the ancestor whose middle plane is the mirror */
    vec3 shift;       /* of a repeat */
} likeness;

/* The latest earlier piece that made a face on which this one sits. */
int find_parent(piece_list design, int index);
/* `tree` holds the features up to and including this one, with their parents. */
likeness find_original(piece_list design, const feature_tree *tree, int index);
/* The latest piece that has all these points on its walls, or NO_FEATURE. */
int find_maker(piece_list design, const vec3 *points, int count);

#endif
