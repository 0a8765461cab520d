/* Feature trees written out for the tests. Between them they use all that a tree allows. */
#ifndef TESTS_SUPPORT_TREES_H
#define TESTS_SUPPORT_TREES_H

#include "models/result/model.h"

/* Flat faces only: a wedge, flush steps and cuts, oblique sweeps, and slanted and tilting datums.
 * Its parameters include width, height, "e", which is a constant to FreeCAD, and step_x, which may change sign. */
feature_tree tree_of_wedge(arena *memory);
/* Arcs that turn either way, a fillet, a hole, and revolutions about both of a sketch's axes.
 * Its parameters include width, radius, and "h" and "for", which mean something else to FreeCAD and OpenSCAD. */
feature_tree tree_of_rounds(arena *memory);
/* With the solid that the tree's present values give. */
model model_of_tree(arena *memory, feature_tree tree);

#endif
