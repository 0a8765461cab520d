/* From one feature's coordinates along one ruler to formulas in its own parameters and in what it stands on. */
#ifndef RECON_RECOGNITION_LEVELS_H
#define RECON_RECOGNITION_LEVELS_H

#include "recon/recognition/family.h"
#include "recon/recognition/rulers.h"

typedef struct {
    double value;
    double arc_radius; /* if it is an arc's centre; else 0 */
    bool has_wall;     /* square to the ruler */
    wall_role role;    /* of that wall */
    bool is_solved;
    formula is;
} level;

/* What the feature that is being dimensioned needs to know. */
typedef struct {
    rulers *all;
    const piece *made;
    int index; /* its feature is in the tree already, with its name and its parent */
    likeness like;
} dimensioning;

typedef struct {
    ruler *scale;
    LIST(level) levels;    /* lowest first */
    const char *size_name; /* "width" */
    bool is_centred;       /* it is located by its middle, unless it stands on something */
} level_set;

level *level_at(const dimensioning *job, level_set *set, double value);
/* Gives every level its formula, and marks them on the ruler. */
void levels_solve(const dimensioning *job, level_set *set);
formula levels_middle(const dimensioning *job, const level_set *set);
/* A positive length, as a new parameter, or as one that the feature or its original has already. */
formula size_formula(const dimensioning *job, const char *name, double value);
/* As above, but across an eased edge everything follows one size, or for a chamfer with unequal legs two. */
formula length_formula(const dimensioning *job, const char *name, double value);

#endif
