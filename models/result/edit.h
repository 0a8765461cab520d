/* From a model and new values for its tree's parameters to the rebuilt model. */
#ifndef MODELS_RESULT_EDIT_H
#define MODELS_RESULT_EDIT_H

#include "models/result/model.h"

typedef struct {
    const char *name;
    double value;
} setting;

typedef LIST(setting) setting_list;

/* Rounds the parameters to multiples of `step` millimetres, unless that is 0, then applies the settings and rebuilds.
 * An unknown name, or values that break the solid, fail with FAULT_INPUT and leave the model as it was.
 * False if no value changed. Otherwise the model's parameters, shape and body now live in `memory`. */
bool model_edit(arena *memory, model *part, setting_list settings, double step);

#endif
