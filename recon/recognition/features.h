/* From a solid to the feature tree that a designer would have built (Plumed et al.). */
#ifndef RECON_RECOGNITION_FEATURES_H
#define RECON_RECOGNITION_FEATURES_H

#include "models/result/model.h"

/* Sets the model's tree, unless it has one or has been tried. The tree stays empty if none rebuilds the solid. */
void features_find(arena *memory, model *part);

#endif
