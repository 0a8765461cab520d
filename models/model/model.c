#include "models/model/model.h"

static const double DEFAULT_SIZE_MM = 100;

void model_set_size(arena *memory, model *part, vec3 extents)
{
    box3 box = solid_box(&part->read.body);
    vec3 drawn = v3_sub(box.high, box.low);
    double product = 1;
    int given = 0;
    for (int axis = 0; axis < AXES; axis++) {
        part->stated[axis] = extents.at[axis] > 0;
        part->scales.at[axis] = extents.at[axis] / drawn.at[axis];
        product *= part->stated[axis] ? part->scales.at[axis] : 1;
        given += part->stated[axis];
    }
    double common = given ? pow(product, 1.0 / given) : DEFAULT_SIZE_MM / drawn.at[v3_main_axis(drawn)];
    for (int axis = 0; axis < AXES; axis++)
        if (!part->stated[axis])
            part->scales.at[axis] = common;
    part->origin = box.low;
    part->body = solid_rescaled(memory, &part->read.body, part->origin, part->scales);
}

vec3 model_extents(const model *part)
{
    box3 box = solid_box(&part->body);
    return part->body.faces.count ? v3_sub(box.high, box.low) : (vec3){{0}};
}

double model_drawing_scale(const model *part)
{
    const double *scales = part->scales.at;
    return part->body.faces.count ? cbrt(scales[AXIS_X] * scales[AXIS_Y] * scales[AXIS_Z]) : DEFAULT_SIZE_MM;
}
