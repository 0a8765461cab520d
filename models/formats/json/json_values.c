#include "models/formats/json/json_values.h"

const char *const AXIS_NAMES[AXES] = {"X", "Y", "Z"};

static void release_value(void *value)
{
    json_decref(value);
}

json_t *value_adopt(arena *memory, json_t *value)
{
    return arena_adopt(memory, value, release_value);
}

void array_append(json_t **array, json_t *item)
{
    if (json_array_append_new(*array, item) != 0) {
        json_decref(*array);
        *array = NULL;
    }
}

json_t *objects_joined(json_t *object, json_t *more)
{
    if (json_object_update_new(object, more) == 0)
        return object;
    json_decref(object);
    return NULL;
}

json_t *rounded_json(double value, double steps_per_unit)
{
    return json_real(round(value * steps_per_unit) / steps_per_unit + 0.0);
}

json_t *length_json(double millimetres)
{
    return rounded_json(millimetres, 1e10);
}

json_t *vector_json(vec3 vector)
{
    return json_pack("[ooo]", length_json(vector.at[AXIS_X]), length_json(vector.at[AXIS_Y]),
                     length_json(vector.at[AXIS_Z]));
}

json_t *numbers_json(int_list numbers)
{
    json_t *array = json_array();
    EACH (int, number, numbers)
        array_append(&array, json_integer(*number));
    return array;
}

json_t *pixel_json(const model *part, vec2 point)
{
    vec2 pixel = homography_apply(part->to_picture, point);
    return json_pack("[oo]", rounded_json(pixel.x, 1e3), rounded_json(pixel.y, 1e3));
}

json_t *pixels_json(const model *part, vec2_list points)
{
    json_t *array = json_array();
    EACH (vec2, point, points)
        array_append(&array, pixel_json(part, *point));
    return array;
}
