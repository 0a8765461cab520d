/* From a place in a JSON file that is being read to its checked value. Whatever is not as asked fails with FAULT_INPUT,
 * naming that place. */
#ifndef MODELS_FORMATS_JSON_JSON_FIELD_H
#define MODELS_FORMATS_JSON_JSON_FIELD_H

#include "models/formats/json/json_values.h"

/* A field points to the one that holds it, which must outlive it. */
typedef struct field {
    arena *memory; /* for what is read */
    json_t *value; /* NULL if it is missing */
    const struct field *holder;
    const char *key; /* NULL for an array's item */
    int index;
} field;

/* The message is the path, such as "features[2].datums[1]", a colon and the problem. */
_Noreturn void field_fail(field at, const char *format, ...) __attribute__((format(printf, 2, 3)));

field field_member(const field *object, const char *key);
field field_item(const field *array, int index);
/* Neither missing nor null. */
bool field_is_given(field at);
/* These two fail if it is missing. */
bool field_is_null(field at);
int field_count(field array, int least, int most);

/* Runs `item` over an array field, which may have up to `most` items. */
#define EACH_ITEM(item, array, most)                                                     \
    for (field item = field_item(&(array), 0); item.index < field_count(array, 0, most); \
         item = field_item(&(array), item.index + 1))

bool field_bool(field at);
/* No number is greater than a thousand million, either way. */
double field_number(field at);
double field_between(field at, double least, double most);
int field_integer(field at, int least, int most);
/* Into a list of `count` things, called `things` in the plural. */
int field_index(field at, int count, const char *things);
int_list field_indices(field array, int count, const char *things);
void field_numbers(field array, double *numbers, int count);
vec3 field_vector(field at);
vec3 field_unit_vector(field at);

const char *field_text(field at);
/* NULL if it is not given. */
const char *field_optional_text(field at);
/* Text without control characters. */
const char *field_line(field at);
/* The index of its text among `names`. */
int field_choice(field at, const char *const *names, int count);

/* These give points in figure units. */
vec2 field_pixel(field at, const model *part);
vec2_list field_pixels(field array, const model *part);

/* The most items in a list that has no limit of its own. */
enum { MOST_ITEMS = 100000 };
/* In figure units: nothing of a drawing lies this far from its centre. */
enum { FURTHEST_ON_PAGE = 1000 };

#endif
