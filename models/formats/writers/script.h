/* From a model and its features to the headings, summaries and vectors that OpenSCAD and FreeCAD scripts share. */
#ifndef MODELS_FORMATS_WRITERS_SCRIPT_H
#define MODELS_FORMATS_WRITERS_SCRIPT_H

#include "models/result/model.h"

/* Fails with FAULT_OUTPUT if the part has no features. */
void script_require_tree(arena *memory, const model *part, const char *suffix);
/* The part's name, number and title, each as a comment on a line that starts with `marker`. */
void script_heading(bytes *out, const model *part, const char *marker);
/* As in "hole2: hole in step1, a mirror image of hole1 (M6)", on one line. */
const char *script_feature_summary(arena *memory, const feature_tree *tree, const feature *made);
/* As in "0, 0.6, -0.8". */
const char *script_vector(arena *memory, vec3 vector);

#endif
