/* From a tree under construction to its rulers: the directions in which it measures, and the places along each that
 * earlier features have fixed. */
#ifndef RECON_RECOGNITION_RULERS_H
#define RECON_RECOGNITION_RULERS_H

#include "models/tree/tree.h"

typedef struct {
    double value;
    formula is;
    int feature;
    bool is_middle; /* of that feature, and not one of its faces */
} mark;

/* A point's value is dot(point, along) - zero. */
typedef struct {
    vec3 along;
    double zero;
    const char *letter;      /* for the names of parameters */
    datum at_zero;           /* the plane square to it */
    formula direction[AXES]; /* `along`, as it follows the parameters */
    LIST(mark) marks;
} ruler;

/* A slanted side of a profile that was sketched on a main plane. */
typedef struct {
    int feature, hinge;
    formula ends[2][AXES];
} slope;

/* A cylinder about the line through `origin`. */
typedef struct {
    vec3 origin, axis;
    double radius;
    formula diameter;
} round_size;

/* The two directions in a sketching plane, and then the one square to it. */
typedef struct {
    ruler *of[3];
} ruler_set;

typedef struct {
    arena *memory;
    feature_tree *tree;
    double tolerance;
    ruler main[AXES];
    LIST(ruler_set) slanted;
    LIST(slope) slopes;
    LIST(round_size) rounds;
} rulers;

rulers *rulers_create(arena *memory, feature_tree *tree, double tolerance);
/* For sketches square to `normal`. Slanted ones follow a slope that they are parallel to; best, the one at `point`. */
ruler_set rulers_square_to(rulers *all, vec3 normal, vec3 point);
/* The unit direction from a slope's first end to its second. */
void slope_direction(const rulers *all, const slope *side, formula direction[AXES]);
vec3 slope_end(const rulers *all, const slope *side, int end);

double ruler_value(const ruler *scale, vec3 point);
/* The earliest mark at a value, of one feature or with NO_FEATURE of any. NULL if there is none. */
const mark *ruler_find(const rulers *all, const ruler *scale, double value, int feature, bool is_middle);
/* The number of the datum plane at a place on a ruler. It is added to the tree unless it is there already. */
int ruler_datum(rulers *all, const ruler *scale, formula place, bool symmetry);

#endif
