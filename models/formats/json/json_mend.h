/* A JSON model with the member `mend`, whose drawing is to be solved again. docs/reference/mending.md describes it. */
#ifndef MODELS_FORMATS_JSON_JSON_MEND_H
#define MODELS_FORMATS_JSON_JSON_MEND_H

#include "models/formats/json/json_field.h"
#include "models/result/mending.h"

mending read_mending(field root);

#endif
