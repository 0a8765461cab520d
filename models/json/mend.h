/* A JSON model with the member `mend`, whose drawing is to be solved again. docs/mending.md describes it. */
#ifndef MODELS_JSON_MEND_H
#define MODELS_JSON_MEND_H

#include "models/json/field.h"
#include "models/model/mending.h"

mending read_mending(field root);

#endif
