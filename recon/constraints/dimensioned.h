/* From a model and the figures written on its sketch to the model with those sizes, and a doubt for each figure that
 * disagrees with the drawing, fits nothing or cannot be met. */
#ifndef RECON_CONSTRAINTS_DIMENSIONED_H
#define RECON_CONSTRAINTS_DIMENSIONED_H

#include "models/result/model.h"

/* For a model that has a solid at some size. It goes by the model's `written`, and sets their outcomes. */
void dimensioned_size(arena *memory, model *part);

#endif
