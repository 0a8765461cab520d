/* From fragments and their strokes to the sets of others from which each fragment hears. */
#ifndef VISION_ROLES_RELATIONS_H
#define VISION_ROLES_RELATIONS_H

#include "vision/roles/continuation.h"

typedef enum {
    RELATION_NEXT,        /* along its stroke */
    RELATION_TOUCHING,    /* its ends, from other strokes */
    RELATION_BESIDE,      /* near, parallel and to one side */
    RELATION_NEAR,        /* on other strokes */
    RELATION_RUN,         /* all of its own, from junction to junction */
    RELATION_STROKE,      /* all of its own */
    RELATION_STROKE_ENDS, /* what lies at them */
    RELATION_FIGURE,      /* every fragment */
    RELATIONS
} relation_kind;

typedef struct {
    int_list *sets;
    int count;
    int *set_of; /* each fragment */
} relation;

typedef struct {
    relation of[RELATIONS];
    int_list *touching; /* for each end, the fragments of other strokes there */
} relations;

relations relations_find(arena *memory, fragment_list fragments, continuation *linked, double pen);

#endif
