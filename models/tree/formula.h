/* A length or an angle in terms of a tree's parameters: from numbers and parameters to a formula, and from that to its
 * value. Lengths are in millimetres, and angles here in degrees. */
#ifndef MODELS_TREE_FORMULA_H
#define MODELS_TREE_FORMULA_H

#include "models/base/arena.h"

typedef struct {
    const char *name;    /* a lower-case letter, then lower-case letters, digits and underscores */
    const char *meaning; /* for people, on one line */
    double value;
    int feature;  /* that brought it in */
    bool is_size; /* and so must stay positive, which a position need not */
} parameter;

typedef LIST(parameter) parameter_list;

typedef enum { TERM_PARAMETER, TERM_PRODUCT, TERM_SIN, TERM_COS, TERM_ATAN2, TERM_HYPOT } term_kind;

/* A factor times a parameter, or times a function of one or two formulas. */
typedef struct {
    double factor;
    term_kind kind;
    int parameter;
    const struct formula *arguments;
} formula_term;

/* A constant plus terms, with like terms gathered. All zeroes is the number 0. Formulas are never changed in place. */
typedef struct formula {
    double constant;
    LIST(formula_term) terms;
} formula;

formula formula_number(double value);
formula formula_parameter(arena *memory, int index);
/* a + factor * b */
formula formula_step(arena *memory, formula a, formula b, double factor);
formula formula_scaled(arena *memory, formula a, double factor);
formula formula_product(arena *memory, formula a, formula b);
/* sin(a), cos(a), atan2(a, b) or hypot(a, b). The first two ignore `b`. */
formula formula_call(arena *memory, term_kind kind, formula a, formula b);
int term_argument_count(term_kind kind);

double formula_value(formula sum, parameter_list parameters);
bool formula_equal(formula a, formula b);

#endif
