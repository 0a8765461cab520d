/* From a JSON model with the member `mend` to the corrected drawing that is to be solved again.
 * docs/reference/mending.md describes the member. */
#ifndef MODELS_FORMATS_JSON_JSON_MEND_H
#define MODELS_FORMATS_JSON_JSON_MEND_H

#include "models/formats/json/json_field.h"
#include "models/result/mending.h"

mending read_mending(field root);

#endif
