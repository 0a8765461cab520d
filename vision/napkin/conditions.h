/* Unknown sizes, the proportions that they should keep, and the conditions that they must meet exactly. A condition is
 * added only if it can be met along with those before it. */
#ifndef VISION_NAPKIN_CONDITIONS_H
#define VISION_NAPKIN_CONDITIONS_H

#include "models/geometry/lsq.h"

/* The unknowns of the last three are the coordinates of points, in pairs. */
typedef enum {
    CONDITION_SUM,      /* of each times its factor */
    CONDITION_DISTANCE, /* between two points, less a fifth unknown if there is one */
    CONDITION_IN_LINE,  /* the first point is on the line through the other two */
    CONDITION_SQUARE,   /* the line through the first two is square to that through the others */
} condition_kind;

enum { MOST_UNKNOWNS = 8 };

typedef struct {
    condition_kind kind;
    int count;
    int of[MOST_UNKNOWNS];
    double target;
    double factors[MOST_UNKNOWNS / 2];
    double weight; /* of a proportion */
    int source;    /* for the caller */
} condition;

typedef LIST(condition) condition_list;

typedef struct {
    arena *memory;
    int count;
    double *values;
    const double *drawn;
    double size; /* about the greatest of them */
    condition_list proportions, exact;
    lsq system;
} size_system;

size_system system_create(arena *memory, const double *drawn, int count, double size);
condition condition_between(int low, int high, double length);
/* Its left side, less its target. */
double condition_miss(const size_system *sizes, const condition *own);
/* False, and nothing changes, unless all can be met with no value moving further than `furthest`. */
bool system_require(size_system *sizes, const condition *wanted, int count, double furthest);
/* True if these could be met without the conditions from one source. Nothing changes. */
bool system_allows_without(const size_system *sizes, const condition *wanted, int count, int source);
/* For each of several sums, whether the exact conditions leave it free. */
const bool *system_freedoms(size_system *sizes, condition_list sums);

#endif
