#include "models/result/model.h"

#include "models/solid/exact.h"
#include "models/solid/redraw.h"
#include "models/solid/sweep_dimensions.h"

static const double DEFAULT_SIZE_MM = 100;
/* As shares: scales that differ by rounding errors, and by no more than sizes given to three figures explain. */
static const double SAME_SCALE = 1e-9, ROUNDED_SCALE = 2e-3;
/* Round numbers are at least this many errors apart. */
static const double ROUND_STEP = 20;

void model_set_page(model *part, homography to_picture)
{
    part->to_picture = to_picture;
    part->pixels =
        v2_distance(homography_apply(to_picture, (vec2){-0.05, 0}), homography_apply(to_picture, (vec2){0.05, 0})) /
        0.1;
}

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
static void scale_reading(arena *memory, model *part, vec3 extents, double usual)
{
    box3 box = reading_box(&part->read);
    vec3 drawn = v3_sub(box.high, box.low);
    set_scales(part, drawn, extents, usual > 0 ? usual : DEFAULT_SIZE_MM / drawn.at[v3_main_axis(drawn)]);
    part->origin = box.low;
    part->body = solid_rescaled(memory, &part->read.body, part->origin, part->scales);
}

static bool take_scaled_reading(arena *memory, model *part)
{
    if (!part->read.sweeps.count)
        return model_take_shape(part, exact_shape(memory, &part->body));
    sweep_list sized = sweeps_rescaled(memory, part->read.sweeps, part->origin, part->scales);
    return model_take_shape(part, sweeps_shape(memory, sized));
}

bool model_set_size(arena *memory, model *part, vec3 extents)
{
    scale_reading(memory, part, extents, 0);
    return take_scaled_reading(memory, part);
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

bool model_set_true_size(arena *memory, model *part, double error)
{
    double longest = 0;
    for (int axis = 0; axis < AXES; axis++)
        longest = greater(longest, v2_length(part->read.view.axis[axis]));
    scale_reading(memory, part, (vec3){{0}}, part->pixels * longest);
    if (!part->body.rounds.count)
        round_coordinates(&part->body, error);
    return take_scaled_reading(memory, part);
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

bool model_take_shape(model *part, const kernel_shape *shape)
{
    kernel_measures measures = shape_measures(shape);
    part->shape = shape;
    part->face_count = measures.face_count;
    part->volume = measures.volume;
    return measures.face_count > 0;
}

bool model_reshape(arena *memory, model *part, const kernel_shape *shape)
{
    return model_take_shape(part, shape) &&
           (exact_polyhedron(memory, shape, &part->body) || exact_mesh(memory, shape, &part->body));
}

void model_find_body(arena *memory, model *part)
{
    if (!part->shape || part->body.faces.count || part->body.rounds.count)
        return;
    solid body = {0};
    if (!exact_polyhedron(memory, part->shape, &body)) {
        body = (solid){0};
        (void)exact_mesh(memory, part->shape, &body); /* facets that do not link up still show the shape */
    }
    part->body = body;
}

bool model_is_faceted(const model *part)
{
    return part->body.faces.count ? part->body.faces.at[0].patch : part->shape && !part->body.rounds.count;
}

vec3 model_extents(const model *part)
{
    box3 box = model_is_faceted(part) ? shape_box(part->shape) : solid_box(&part->body);
    return part->face_count ? v3_sub(box.high, box.low) : (vec3){{0}};
}

segment_list model_flat_lines(arena *memory, const model *part, line_style style)
{
    const reading *read = &part->read;
    segment_list lines = {0};
    if (!read->facets.faces.count) {
        for (int line = 0; line < read->neat.lines.count; line++)
            if (read->neat.lines.at[line].style == style)
                PUSH(memory, lines, drawing_segment(&read->neat, line));
        return lines;
    }
    redrawing pieces = solid_redraw(memory, &read->facets, &read->view);
    EACH (redrawn_edge, piece, pieces) {
        bool dashed = piece->hidden && read->kind == DRAWN_DASHED;
        if ((!piece->hidden || read->kind != DRAWN_VISIBLE) && dashed == (style == LINE_DASHED))
            PUSH(memory, lines, piece->line);
    }
    return lines;
}

vec2_list model_flat_extent(arena *memory, const model *part)
{
    segment_list lines = model_flat_lines(memory, part, LINE_SOLID);
    vec2_list points = part->read.neat.vertices;
    DETACH(memory, points);
    EACH (segment, line, lines)
        PUSH(memory, points, line->from);
    return points;
}

double model_drawing_scale(const model *part)
{
    const double *scales = part->scales.at;
    return part->face_count ? cbrt(scales[AXIS_X] * scales[AXIS_Y] * scales[AXIS_Z]) : DEFAULT_SIZE_MM;
}

const char *model_name(const model *part)
{
    return part->name && *part->name ? part->name : "part";
}

void model_doubt_file(arena *memory, model *part, doubt_kind kind, const char *sentence)
{
    if (part->status == MODEL_NO_SOLID) {
        part->reason = arena_printf(memory, "%s. Also, %s", part->reason, sentence);
        return;
    }
    part->status = MODEL_IN_DOUBT;
    if (part->from_sheet) {
        sheet_doubt raised = {kind, sentence, NO_VIEW, .remedies = doubt_usual_remedies(kind)};
        raised.place = sheet_doubt_box(memory, part->from_sheet, &raised);
        PUSH(memory, part->from_sheet->doubts, raised);
        return;
    }
    vec2_list extent = model_flat_extent(memory, part);
    box2 whole = box2_around(extent.at, extent.count);
    DETACH(memory, part->read.doubts);
    PUSH(memory, part->read.doubts, (doubt){kind, {whole.low, whole.high}, .message = sentence});
}
