/* From fragments to the strokes that they form by good continuation, through junctions and across the gaps of dashes.
 * End E of fragment F has the number 2F + E. */
#ifndef VISION_ROLES_CONTINUATION_H
#define VISION_ROLES_CONTINUATION_H

#include "models/geometry/nearby.h"
#include "vision/roles/fragments.h"

typedef struct {
    int_list members; /* in order */
    int ends[2];
    double length;  /* with its gaps */
    double blank;   /* the length of those that are paper */
    int blanks;     /* and their number */
    int junctions;  /* the gaps that are ink */
    double turning; /* radians, all told */
    double width, darkness;
    bool is_closed;
} linked_stroke;

typedef struct {
    int stroke;
    double before[2]; /* how far the stroke goes on from the fragment's middle, past each of its ends */
} stroke_place;

typedef struct {
    int *partners; /* for each end, the one that carries it on, or -1 */
    LIST(linked_stroke) strokes;
    stroke_place *places; /* of the fragments */
    nearby ends;
} continuation;

continuation continuation_find(arena *memory, const figure *sketch, fragment_list fragments, double pen);

#endif
