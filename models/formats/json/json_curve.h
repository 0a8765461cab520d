/* From points, curves and areas of the plane, in millimetres, to JSON and back. */
#ifndef MODELS_FORMATS_JSON_JSON_CURVE_H
#define MODELS_FORMATS_JSON_JSON_CURVE_H

#include "models/formats/json/json_field.h"

json_t *flat_point_json(vec2 point);
/* Its low corner and its high one. */
json_t *box_json(box2 box);
/* An object with the member `kind` and that kind's own. */
json_t *curve_json(const flat_curve *curve);
json_t *areas_json(sheet_areas areas);

vec2 read_flat_point(field at);
box2 read_box(field pair);
flat_curve read_curve(field holder);
sheet_areas read_areas(field array);

/* The most strokes, points or areas in one list. The file's own limit comes first. */
enum { MOST_FLAT_ITEMS = 10000000 };

#endif
