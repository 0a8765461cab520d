#include "models/formats/json/json_field.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "models/base/text.h"

static const double GREATEST_NUMBER = 1e9;
/* How far a unit vector's length may be from 1. */
static const double UNIT_TOLERANCE = 1e-6;

static const char *path_of(const field *at)
{
    if (!at->holder)
        return "";
    const char *before = path_of(at->holder);
    return at->key ? arena_printf(at->memory, "%s%s%s", before, *before ? "." : "", at->key)
                   : arena_printf(at->memory, "%s[%d]", before, at->index);
}

void field_fail(field at, const char *format, ...)
{
    fault problem;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(problem.message, sizeof problem.message, format, arguments);
    va_end(arguments);
    arena_fail(at.memory, FAULT_INPUT, "%s: %s", at.holder ? path_of(&at) : "the file", problem.message);
}

static void require(field at, bool is_right, const char *wanted)
{
    static const char *const TYPES[] = {
        [JSON_OBJECT] = "an object", [JSON_ARRAY] = "a list", [JSON_STRING] = "text", [JSON_INTEGER] = "a number",
        [JSON_REAL] = "a number",    [JSON_TRUE] = "true",    [JSON_FALSE] = "false", [JSON_NULL] = "null"};
    if (!at.value)
        field_fail(at, "this field is missing");
    if (!is_right)
        field_fail(at, "must be %s, not %s", wanted, TYPES[json_typeof(at.value)]);
}

field field_member(const field *object, const char *key)
{
    require(*object, json_is_object(object->value), "an object");
    return (field){object->memory, json_object_get(object->value, key), object, key, 0};
}

field field_item(const field *array, int index)
{
    require(*array, json_is_array(array->value), "a list");
    return (field){array->memory, json_array_get(array->value, (size_t)index), array, NULL, index};
}

bool field_is_given(field at)
{
    return at.value && !json_is_null(at.value);
}

bool field_is_null(field at)
{
    require(at, true, "");
    return json_is_null(at.value);
}

int field_count(field array, int least, int most)
{
    require(array, json_is_array(array.value), "a list");
    size_t count = json_array_size(array.value);
    bool too_few = count < (size_t)least;
    if (too_few || count > (size_t)most)
        field_fail(array, "must have %s%d items, not %zu",
                   least == most ? ""
                   : too_few     ? "at least "
                                 : "at most ",
                   too_few ? least : most, count);
    return (int)count;
}

bool field_bool(field at)
{
    require(at, json_is_boolean(at.value), "true or false");
    return json_is_true(at.value);
}

double field_between(field at, double least, double most)
{
    require(at, json_is_number(at.value), "a number");
    double value = json_number_value(at.value);
    if (value < least || value > most)
        field_fail(at, "must lie between %.10g and %.10g, and is %.10g", least, most, value);
    return value;
}

double field_number(field at)
{
    return field_between(at, -GREATEST_NUMBER, GREATEST_NUMBER);
}

int field_integer(field at, int least, int most)
{
    double value = field_between(at, least, most);
    if (value != floor(value))
        field_fail(at, "must be a whole number, not %.10g", value);
    return (int)value;
}

int field_index(field at, int count, const char *things)
{
    double value = field_number(at);
    if (value < 0 || value >= count)
        field_fail(at, "%.10g is out of range: %s count from 0, and there are %d", value, things, count);
    return field_integer(at, 0, count - 1);
}

int_list field_indices(field array, int count, const char *things)
{
    int_list indices = {0};
    EACH_ITEM (item, array, MOST_ITEMS)
        PUSH(array.memory, indices, field_index(item, count, things));
    return indices;
}

void field_numbers(field array, double *numbers, int count)
{
    field_count(array, count, count);
    for (int i = 0; i < count; i++)
        numbers[i] = field_number(field_item(&array, i));
}

vec3 field_vector(field at)
{
    vec3 vector;
    field_numbers(at, vector.at, AXES);
    return vector;
}

vec3 field_unit_vector(field at)
{
    vec3 vector = field_vector(at);
    if (fabs(v3_length(vector) - 1) > UNIT_TOLERANCE)
        field_fail(at, "must have a length of 1, not %.10g", v3_length(vector));
    return vector;
}

const char *field_text(field at)
{
    require(at, json_is_string(at.value), "text in quotes");
    return arena_printf(at.memory, "%s", json_string_value(at.value));
}

const char *field_optional_text(field at)
{
    return field_is_given(at) ? field_text(at) : NULL;
}

const char *field_line(field at)
{
    const char *text = field_text(at);
    if (strcmp(text, text_on_one_line(at.memory, text)) != 0)
        field_fail(at, "must be one line, without control characters");
    return text;
}

int field_choice(field at, const char *const *names, int count)
{
    const char *text = field_line(at);
    for (int i = 0; i < count; i++)
        if (strcmp(text, names[i]) == 0)
            return i;
    bytes list = {.memory = at.memory};
    for (int i = 0; i < count; i++)
        bytes_printf(&list, "%s%s", !i ? "" : i + 1 < count ? ", " : " or ", names[i]);
    field_fail(at, "must be %s, not \"%.60s\"", list.data, text);
}

vec2 field_pixel(field at, const model *part)
{
    double pixel[2];
    field_numbers(at, pixel, 2);
    vec2 point = homography_apply(homography_inverse(part->to_picture), (vec2){pixel[0], pixel[1]});
    if (!(v2_length(point) < FURTHEST_ON_PAGE))
        field_fail(at, "lies far off the page that drawing.page_to_picture describes");
    return point;
}

vec2_list field_pixels(field array, const model *part)
{
    vec2_list points = {0};
    EACH_ITEM (item, array, MOST_ITEMS)
        PUSH(array.memory, points, field_pixel(item, part));
    return points;
}
