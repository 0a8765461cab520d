/* From a model whose solid is as it was drawn, and the sizes that are wanted, to the model at that size. */
#ifndef MODELS_RESULT_MODEL_SIZE_H
#define MODELS_RESULT_MODEL_SIZE_H

#include "models/result/model.h"
#include "models/solid/resize.h"

parametric_solid reading_parametric(arena *memory, const reading *read);
/* The box of a pictorial drawing's solid, once that has a size, in the reading's space. */
box3 model_drawn_box(const model *part);

/* Scales a pictorial drawing's solid to the extents that are positive. With none, its longest side is 100 mm. Returns
 * NULL, or why the solid cannot have that size. */
const char *model_try_size(arena *memory, model *part, vec3 extents);
/* The same, but true for NULL. */
bool model_set_size(arena *memory, model *part, vec3 extents);
/* For a model that has some size already: makes each of the sizes exact, and scales the rest by `scales`, in which a 0
 * follows the others. False, and nothing is changed, unless that gives the same part. */
bool model_meet_sizes(arena *memory, model *part, vec3 scales, required_sizes sizes);
/* Sweeps along one axis may have been turned about it, so then only that axis tells. */
bool reading_is_isometric(const reading *read);
/* Gives it the size at which its least foreshortened axis is drawn true, taking the pixels as millimetres. If all
 * its faces are square, a coordinate that lies within `error` of a round number becomes that. */
bool model_set_true_size(arena *memory, model *part, double error);
/* Scales a solid that was made from views to the extents that are positive. False if that would distort a curve. */
bool model_resize(arena *memory, model *part, vec3 extents);

#endif
