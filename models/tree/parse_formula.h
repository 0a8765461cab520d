/* From text in PLAIN_DIALECT to a formula. */
#ifndef MODELS_TREE_PARSE_FORMULA_H
#define MODELS_TREE_PARSE_FORMULA_H

#include "models/tree/tree.h"

/* Returns NULL, or what is wrong and at which character. The tree gives the parameters' names. */
const char *formula_parse(arena *memory, const char *text, const feature_tree *tree, formula *result);

#endif
