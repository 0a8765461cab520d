#include "models/result/model.h"

#include "models/solid/exact.h"
#include "models/solid/redraw.h"

void model_set_page(model *part, homography to_picture)
{
    part->to_picture = to_picture;
    part->pixels =
        v2_distance(homography_apply(to_picture, (vec2){-0.05, 0}), homography_apply(to_picture, (vec2){0.05, 0})) /
        0.1;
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
    part->sweeps = (sweep_list){0};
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
    if (part->status == MODEL_NO_SOLID && !part->is_trace) {
        part->reason = arena_printf(memory, "%s. Also, %s", part->reason, sentence);
        return;
    }
    part->status = part->is_trace ? MODEL_NO_SOLID : MODEL_IN_DOUBT;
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
