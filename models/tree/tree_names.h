/* From the name of a parameter or a feature to a message that says why it is invalid or unknown. */
#ifndef MODELS_TREE_TREE_NAMES_H
#define MODELS_TREE_TREE_NAMES_H

#include "models/tree/tree.h"

/* Names are written as code into scripts. Returns why this one cannot be, or NULL. */
const char *name_problem(const char *name);
/* Says that there is no such parameter, and lists those with a like name, or else the known ones. */
const char *name_not_found(arena *memory, const feature_tree *tree, const char *name);

#endif
