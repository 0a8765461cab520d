#include "models/result/model_size.h"

#include "models/solid/exact.h"

/* As shares: scales that differ by rounding errors, and by no more than sizes given to three figures explain. */
static const double SAME_SCALE = 1e-9, ROUNDED_SCALE = 2e-3;
/* As a share: axes that are drawn this nearly as long are tilted alike. */
static const double SAME_TILT = 0.004;
/* Round numbers are at least this many errors apart. */
static const double ROUND_STEP = 20;
/* As a share of the part's size: the error of the kernel's boxes. */
static const double BOX_ERROR = 1e-7;
/* An extent that ends where two curved faces meet is no dimension, and is reached in up to this many tries. */
enum { EXTENT_TRIES = 12 };

static const char COLLIDES[] = "at the given sizes the part's features run into each other; give only one size";
static const char NOT_ROUND[] =
    "at the given sizes the part's circles cannot stay round, since its curves tie one size "
    "to another; give fewer sizes";

/* An axis whose extent is not given takes the mean of the others' scales, or if none is given, `usual`. */
static void set_scales(model *part, vec3 drawn, vec3 extents, double usual)
{
    double product = 1;
    int given = 0;
    for (int axis = 0; axis < AXES; axis++) {
        part->stated[axis] = extents.at[axis] > 0;
        part->scales.at[axis] = extents.at[axis] / drawn.at[axis];
        product *= part->stated[axis] ? part->scales.at[axis] : 1;
        given += part->stated[axis];
    }
    for (int axis = 0; axis < AXES; axis++)
        if (!part->stated[axis])
            part->scales.at[axis] = given ? pow(product, 1.0 / given) : usual;
}

/* `usual` is 0 for the default size. */
static void scale_reading(arena *memory, model *part, box3 box, vec3 extents, double usual)
{
    vec3 drawn = v3_sub(box.high, box.low);
    set_scales(part, drawn, extents, usual > 0 ? usual : DEFAULT_SIZE_MM / drawn.at[v3_main_axis(drawn)]);
    part->origin = box.low;
    part->body = solid_rescaled(memory, &part->read.body, part->origin, part->scales);
}

parametric_solid reading_parametric(arena *memory, const reading *read)
{
    return read->sweeps.count ? parametric_sweeps(memory, read->sweeps) : parametric_polyhedron(memory, &read->body);
}

box3 model_drawn_box(const model *part)
{
    box3 box = model_is_faceted(part) ? shape_box(part->shape) : solid_box(&part->body);
    for (int axis = 0; axis < AXES; axis++) {
        box.low.at[axis] = part->origin.at[axis] + box.low.at[axis] / part->scales.at[axis];
        box.high.at[axis] = part->origin.at[axis] + box.high.at[axis] / part->scales.at[axis];
    }
    return box;
}

/* A polyhedron is saved only at its final size, so its reading must be that one, scaled back. */
static bool take_polyhedron(arena *memory, model *part)
{
    vec3 origin, scales;
    for (int axis = 0; axis < AXES; axis++) {
        origin.at[axis] = -part->origin.at[axis] * part->scales.at[axis];
        scales.at[axis] = 1 / part->scales.at[axis];
    }
    part->read.body = solid_rescaled(memory, &part->body, origin, scales);
    return !part->body.rounds.count || exact_facets(memory, &part->read.body, &part->read.facets);
}

/* The drawing still lies over the solid's box. */
static bool take_dimensions(arena *memory, model *part, parametric_solid *body)
{
    model sized = *part;
    if (!model_take_shape(&sized, parametric_shape(memory, body, &sized.body)) || sized.face_count != part->face_count)
        return false;
    sized.sweeps = body->driven.sweeps;
    box3 box = model_drawn_box(part);
    for (int axis = 0; axis < AXES; axis++)
        sized.scales.at[axis] = model_extents(&sized).at[axis] / (box.high.at[axis] - box.low.at[axis]);
    if (body->polyhedron && !take_polyhedron(memory, &sized))
        return false;
    *part = sized;
    return true;
}

bool model_meet_sizes(arena *memory, model *part, vec3 scales, required_sizes sizes)
{
    parametric_solid body = reading_parametric(memory, &part->read);
    return parametric_resize(memory, &body, parametric_scales(&body, scales), sizes) &&
           take_dimensions(memory, part, &body);
}

/* For sweeps that have been scaled evenly. */
static const char *stretch_sweeps(arena *memory, model *part, vec3 extents)
{
    parametric_solid body = reading_parametric(memory, &part->read);
    box3 box = model_drawn_box(part);
    required_sizes sizes = {0};
    vec3 scales = {{0}};
    for (int axis = 0; axis < AXES; axis++)
        if (extents.at[axis] > 0) {
            PUSH(memory, sizes,
                 (required_size){axis, box.low.at[axis], box.high.at[axis], .millimetres = extents.at[axis]});
            scales.at[axis] = extents.at[axis] / (box.high.at[axis] - box.low.at[axis]);
        }
    for (int i = 0; i < EXTENT_TRIES; i++) {
        if (!parametric_resize(memory, &body, parametric_scales(&body, scales), sizes))
            return NOT_ROUND;
        if (!take_dimensions(memory, part, &body))
            return COLLIDES;
        double worst = 0;
        EACH (required_size, size, sizes) {
            double excess = model_extents(part).at[size->kind] - extents.at[size->kind];
            size->millimetres -= excess;
            worst = greater(worst, fabs(excess));
        }
        if (worst < BOX_ERROR * v3_length(extents))
            return NULL;
    }
    return NOT_ROUND;
}

/* True if the scales were even already. */
static bool scale_sweeps_evenly(arena *memory, model *part)
{
    double mean = cbrt(part->scales.at[AXIS_X] * part->scales.at[AXIS_Y] * part->scales.at[AXIS_Z]);
    vec3 even = {{mean, mean, mean}};
    bool was_even = v3_distance(part->scales, even) < SAME_SCALE * mean;
    part->scales = even;
    part->sweeps = sweeps_rescaled(memory, part->read.sweeps, part->origin, even);
    sweeps_round_off(part->sweeps);
    model_take_shape(part, sweeps_shape(memory, part->sweeps));
    return was_even;
}

/* A cut may leave the solid smaller than the box of its sweeps, which only the kernel can tell. */
static const char *size_sweeps(arena *memory, model *part, vec3 extents, double usual)
{
    box3 box = reading_box(&part->read);
    scale_reading(memory, part, box, extents, usual);
    bool is_even = scale_sweeps_evenly(memory, part);
    box3 left = part->face_count ? model_drawn_box(part) : box;
    if (v3_distance(left.low, box.low) + v3_distance(left.high, box.high) > BOX_ERROR) {
        scale_reading(memory, part, left, extents, usual);
        is_even = scale_sweeps_evenly(memory, part);
    }
    return !part->face_count ? COLLIDES : is_even ? NULL : stretch_sweeps(memory, part, extents);
}

const char *model_try_size(arena *memory, model *part, vec3 extents)
{
    if (part->read.sweeps.count)
        return size_sweeps(memory, part, extents, 0);
    scale_reading(memory, part, reading_box(&part->read), extents, 0);
    return model_take_shape(part, exact_shape(memory, &part->body)) ? NULL : COLLIDES;
}

bool model_set_size(arena *memory, model *part, vec3 extents)
{
    return !model_try_size(memory, part, extents);
}

static void round_coordinates(solid *body, double error)
{
    EACH (solid_face, face, body->faces)
        if (v3_exact_axis(face->surface.normal) == AXIS_NONE)
            return;
    double step = pow(10, ceil(log10(ROUND_STEP * error)));
    EACH (vec3, vertex, body->vertices)
        for (int axis = 0; axis < AXES; axis++)
            if (fabs(remainder(vertex->at[axis], step)) < error)
                vertex->at[axis] = round(vertex->at[axis] / step) * step;
    EACH (solid_face, face, body->faces)
        face->surface.offset = v3_dot(face->surface.normal, body->vertices.at[face->loops.at[0].at[0]]);
}

static double longest_axis(const camera *view)
{
    double longest = 0;
    for (int axis = 0; axis < AXES; axis++)
        longest = greater(longest, v2_length(view->axis[axis]));
    return longest;
}

/* The length at which an isometric view of the same scale would draw each axis. */
static double isometric_axis(const camera *view)
{
    double sum = 0;
    for (int axis = 0; axis < AXES; axis++)
        sum += v2_dot(view->axis[axis], view->axis[axis]);
    return sqrt(sum / AXES);
}

bool reading_is_isometric(const reading *read)
{
    view_kind kind = camera_kind(&read->view);
    bool may_spin = read->sweeps.count && kind != VIEW_OBLIQUE && kind != VIEW_PERSPECTIVE;
    EACH (sweep, own, read->sweeps)
        may_spin &= own->axis == read->sweeps.at[0].axis;
    return kind == VIEW_ISOMETRIC ||
           (may_spin &&
            fabs(v2_length(read->view.axis[read->sweeps.at[0].axis]) / isometric_axis(&read->view) - 1) < SAME_TILT);
}

bool model_set_true_size(arena *memory, model *part, double error)
{
    const camera *view = &part->read.view;
    double longest =
        part->read.sweeps.count && reading_is_isometric(&part->read) ? isometric_axis(view) : longest_axis(view);
    if (part->read.sweeps.count)
        return !size_sweeps(memory, part, (vec3){{0}}, part->pixels * longest);
    scale_reading(memory, part, reading_box(&part->read), (vec3){{0}}, part->pixels * longest);
    if (!part->body.rounds.count)
        round_coordinates(&part->body, error);
    return model_take_shape(part, exact_shape(memory, &part->body));
}

bool model_resize(arena *memory, model *part, vec3 extents)
{
    set_scales(part, model_extents(part), extents, 1);
    double mean = model_drawing_scale(part);
    vec3 even = {{mean, mean, mean}};
    double unevenness = v3_distance(part->scales, even) / mean;
    solid flat;
    if (unevenness > SAME_SCALE && exact_polyhedron(memory, part->shape, &flat)) {
        part->body = solid_rescaled(memory, &flat, part->origin, part->scales);
        return model_take_shape(part, exact_shape(memory, &part->body));
    }
    part->scales = even;
    return unevenness < ROUNDED_SCALE &&
           model_take_shape(part, shape_checked(memory, shape_adopt(memory, kernel_scaled(part->shape, mean))));
}
