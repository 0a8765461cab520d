/* The drawing with the solid's edges laid over its ink, and the solid beside it. */
#include "models/model/formats.h"
#include "models/picture/paint.h"

/* A saved model has no pixels, so its lines stand for the ink. */
static const colour SAVED_INK = {190, 190, 190};
static const double SAVED_INK_WIDTH = 5;

static const camera ISOMETRIC = {.axis = {{0.7071, -0.4082}, {0.7071, 0.4082}, {0, 0.8165}}};

static void paint_ink(panel on, const model *part)
{
    const drawing *drawn = &part->read.drawn;
    if (part->picture.pixels)
        paint_picture(on, part->picture, part->to_picture, 0.6);
    else
        for (int line = 0; line < drawn->lines.count; line++)
            paint_line(on, drawing_segment(drawn, line), SAVED_INK_WIDTH, SAVED_INK);
}

/* For a solid that is not the one drawn, and so need not fit the drawing's panel or its perspective. */
static void paint_body(arena *memory, canvas sheet, const model *part)
{
    box3 box = solid_box(&part->body);
    double scale = 1 / v3_distance(box.low, box.high);
    solid body = solid_rescaled(memory, &part->body, v3_mix(box.low, box.high, 0.5), (vec3){{scale, scale, scale}});
    camera view = part->has_view && v3_length(part->read.view.taper) == 0 ? part->read.view : ISOMETRIC;
    vec2_list extent = {0};
    EACH (vec3, vertex, body.vertices)
        PUSH(memory, extent, camera_project(&view, *vertex));
    paint_solid(memory, panel_at(sheet, 1, extent), &body, &view);
}

void write_png(const model *part, bytes *out)
{
    const reading *read = &part->read;
    bool has_solid = part->face_count > 0, shows_reading = has_solid && reading_has_solid(read);
    canvas sheet = canvas_create(out->memory, 2 * PANEL_SIDE, PANEL_SIDE);
    vec2_list extent = model_flat_extent(out->memory, part);
    panel left = panel_at(sheet, 0, extent), right = panel_at(sheet, 1, extent);
    paint_ink(left, part);
    EACH (doubt, worry, read->doubts)
        paint_line(left, worry->where, 9, PAINT_DOUBT);
    if (shows_reading)
        paint_edges(out->memory, left, reading_shape(read), &read->view, PAINT_FOUND,
                    !read->back_assumed || read->kind == DRAWN_DASHED);
    else
        paint_drawing(left, &read->drawn, PAINT_FOUND);
    if (shows_reading && !part->edited)
        paint_solid(out->memory, right, reading_shape(read), &read->view);
    else if (has_solid)
        paint_body(out->memory, sheet, part);
    else
        paint_drawing(right, &read->neat, PAINT_EDGE);
    canvas_write_png(sheet, out);
}
