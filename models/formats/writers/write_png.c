/* The drawing with the solid's edges laid over its ink, and the solid beside it. */
#include "models/formats/formats.h"
#include "models/result/paint_sheet.h"

/* A saved model or a vector file has no pixels, so its lines stand for the ink, at this width in pixels. */
static const double SAVED_INK_WIDTH = 5;

static void paint_ink(panel on, const model *part)
{
    const drawing *drawn = &part->read.drawn;
    if (part->picture.pixels) {
        paint_picture(on, part->picture, part->to_picture, 0.6);
        return;
    }
    for (int line = 0; line < drawn->lines.count; line++)
        paint_line(on, drawing_segment(drawn, line), SAVED_INK_WIDTH, PAINT_PALE_INK);
    EACH (round_mark, mark, part->read.marks)
        for (int i = 1; i < mark->rim.count && mark->kind == MARK_CURVE; i++)
            paint_line(on, (segment){mark->rim.at[i - 1], mark->rim.at[i]}, SAVED_INK_WIDTH, PAINT_PALE_INK);
}

/* A solid that is not the one drawn need not fit the drawing's panel or its perspective. */
static void paint_sketch(arena *memory, canvas target, const model *part)
{
    const reading *read = &part->read;
    bool has_solid = part->face_count > 0, shows_reading = has_solid && reading_has_solid(read);
    vec2_list extent = model_flat_extent(memory, part);
    panel left = panel_at(target, 0, extent), right = panel_at(target, 1, extent);
    paint_ink(left, part);
    EACH (doubt, raised, read->doubts)
        if (!doubt_is_about_the_file(raised->kind))
            paint_line(left, raised->where, 9, PAINT_DOUBT);
    if (shows_reading)
        paint_edges(memory, left, reading_shape(read), &read->view, PAINT_FOUND,
                    !read->back_assumed || read->kind == DRAWN_DASHED);
    else
        paint_drawing(left, &read->drawn, PAINT_FOUND);
    if (shows_reading && !part->edited)
        paint_solid(memory, right, reading_shape(read), &read->view);
    else if (has_solid)
        paint_body(memory, target, 1, &part->body,
                   part->has_view && v3_length(read->view.taper) == 0 ? &read->view : &ISOMETRIC_CAMERA);
    else
        paint_drawing(right, &read->neat, PAINT_EDGE);
}

/* Without a solid, the right half shows what was taken for the part's lines. */
static void paint_views(arena *memory, canvas target, const model *part)
{
    paint_sheet_reading(memory, target, 0, part->from_sheet);
    if (part->body.faces.count) {
        paint_body(memory, target, 1, &part->body, &ISOMETRIC_CAMERA);
        return;
    }
    panel right = panel_around(target, 1, sheet_extent(&part->from_sheet->page));
    layered_curves curves = sheet_cleaned(memory, part->from_sheet);
    EACH (layered_curve, curve, curves)
        if (curve->layer <= LAYER_SUPPLIED)
            paint_curve(memory, right, &curve->shape, curve->pattern, 1.5, PAINT_EDGE);
}

void write_png(const model *part, bytes *out)
{
    canvas target = canvas_create(out->memory, 2 * PANEL_SIDE, PANEL_SIDE);
    (part->from_sheet ? paint_views : paint_sketch)(out->memory, target, part);
    canvas_write_png(target, out);
}
