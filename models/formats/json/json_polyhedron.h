/* From a solid to the JSON members `vertices`, `faces` and `rounds`, and back. */
#ifndef MODELS_FORMATS_JSON_JSON_POLYHEDRON_H
#define MODELS_FORMATS_JSON_JSON_POLYHEDRON_H

#include "models/formats/json/json_field.h"

json_t *polyhedron_json(const solid *body);
/* The result is valid, or has round features alone. */
solid read_polyhedron(field holder);

#endif
