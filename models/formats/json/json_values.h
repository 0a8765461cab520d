/* From our numbers, vectors and points to Jansson's values. Jansson takes a NULL for a failed allocation and passes it
 * upwards, as these do. */
#ifndef MODELS_FORMATS_JSON_JSON_VALUES_H
#define MODELS_FORMATS_JSON_JSON_VALUES_H

#include <jansson.h>

#include "models/result/model.h"

extern const char *const AXIS_NAMES[AXES];

/* Hands a value to the arena. */
json_t *value_adopt(arena *memory, json_t *value);
void array_append(json_t **array, json_t *item);
/* Adds the members of `more` to `object`, and returns that. It takes over both. */
json_t *objects_joined(json_t *object, json_t *more);

json_t *rounded_json(double value, double steps_per_unit);
json_t *length_json(double millimetres);
json_t *vector_json(vec3 vector);
json_t *numbers_json(int_list numbers);
/* These take points in figure units. */
json_t *pixel_json(const model *part, vec2 point);
json_t *pixels_json(const model *part, vec2_list points);

#endif
