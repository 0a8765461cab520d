/* From a formula to its text in one language's dialect. */
#ifndef MODELS_TREE_NOTATION_H
#define MODELS_TREE_NOTATION_H

#include "models/tree/formula.h"

/* How one language spells things. Each pair stands before and after its subject. */
typedef struct {
    const char *around_parameter[2];
    const char *around_call[TERM_HYPOT + 1][2]; /* from TERM_SIN on */
    const char *between_arguments;
} dialect;

/* As in "blank_width / 2 - step1_x + 3 * sin(atan2(a, b))". */
extern const dialect PLAIN_DIALECT;

const char *formula_text(arena *memory, formula sum, parameter_list parameters, const dialect *spelling);

#endif
