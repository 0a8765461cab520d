/* From a tree to its solid. */
#ifndef MODELS_TREE_REBUILD_H
#define MODELS_TREE_REBUILD_H

#include "models/solid/shape.h"
#include "models/tree/tree.h"

typedef struct {
    const kernel_shape *shape; /* one valid solid, or NULL */
    int feature;               /* that broke it */
    const char *problem;       /* to follow that feature's name: "would cut the part in two" */
} rebuilt;

rebuilt tree_rebuild(arena *memory, const feature_tree *tree);

#endif
