/* From a feature tree to its description for people. */
#ifndef MODELS_TREE_LISTING_H
#define MODELS_TREE_LISTING_H

#include "models/tree/tree.h"

/* Each feature with what Plumed et al. list in their Figs. 14 and 17, and then the parameters. */
const char *tree_listing(arena *memory, const feature_tree *tree);

#endif
