/* A hole as its callout specifies it. The reader of callouts makes it, the search for features builds it, and the check
 * looks for it in a solid. Lengths are in millimetres, and 0 where the callout is silent. */
#ifndef MODELS_DRAWING_HOLE_SPEC_H
#define MODELS_DRAWING_HOLE_SPEC_H

#include <stdbool.h>

typedef enum { END_UNSTATED, END_THROUGH, END_BLIND } hole_end;

/* A counterbore, a spotface or a countersink. */
typedef struct {
    bool is_cone;
    bool is_far; /* on the side that the callout's view does not show */
    double diameter, depth;
    double angle; /* between a cone's two sides */
} hole_mouth;

enum { MOST_MOUTHS = 4 };

typedef struct {
    int count;
    double diameter; /* as drilled */
    hole_end end;
    double depth;       /* of a blind hole, to where its full diameter ends */
    double least_depth; /* of its thread, or as "MIN" asks; the hole may be deeper */
    double major, pitch;
    bool is_far;  /* it is drilled from the side that the view does not show */
    bool is_flat; /* at its bottom, with no drill point */
    bool is_on_both_sides;
    hole_mouth mouths[MOST_MOUTHS];
    int mouth_count;
    double pitch_circle; /* the diameter on which such holes are spaced */
    bool has_bare_depth; /* a figure with no sign or word was taken for one */
} hole_spec;

/* True if it is a diameter and no more, which may as well be a boss's. */
static inline bool hole_is_bare(const hole_spec *hole)
{
    return hole->end == END_UNSTATED && hole->major == 0 && !hole->mouth_count;
}

#endif
