/* A solid as the members `vertices`, `faces` and `rounds`. */
#ifndef MODELS_JSON_POLYHEDRON_H
#define MODELS_JSON_POLYHEDRON_H

#include "models/json/field.h"

json_t *polyhedron_json(const solid *body);
/* The result is valid, or has round features alone. */
solid read_polyhedron(field holder);

#endif
