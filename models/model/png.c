/* The drawing with the solid's edges laid over its ink, and the solid beside it. */
#include "models/model/formats.h"
#include "models/picture/paint.h"

void write_png(const model *part, bytes *out)
{
    const reading *read = &part->read;
    bool has_solid = part->face_count > 0;
    canvas sheet = canvas_create(out->memory, 2 * PANEL_SIDE, PANEL_SIDE);
    vec2_list extent = model_flat_extent(out->memory, part);
    panel left = panel_at(sheet, 0, extent), right = panel_at(sheet, 1, extent);
    paint_picture(left, part->picture, part->to_picture, 0.6);
    EACH (doubt, worry, read->doubts)
        paint_line(left, worry->where, 9, PAINT_DOUBT);
    if (has_solid) {
        paint_edges(out->memory, left, reading_shape(read), &read->view, PAINT_FOUND,
                    !read->back_assumed || read->kind == DRAWN_DASHED);
        paint_solid(out->memory, right, reading_shape(read), &read->view);
    } else {
        paint_drawing(left, &read->drawn, PAINT_FOUND);
        paint_drawing(right, &read->neat, PAINT_EDGE);
    }
    canvas_write_png(sheet, out);
}
