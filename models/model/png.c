/* The drawing with the solid's edges laid over its ink, and the solid beside it. */
#include "models/model/formats.h"
#include "models/picture/paint.h"

void write_png(const model *part, bytes *out)
{
    const reading *read = &part->read;
    bool has_solid = part->body.faces.count > 0;
    canvas sheet = canvas_create(out->memory, 2 * PANEL_SIDE, PANEL_SIDE);
    panel left = panel_at(sheet, 0, read->neat.vertices), right = panel_at(sheet, 1, read->neat.vertices);
    paint_picture(left, part->picture, part->to_picture, 0.6);
    EACH (doubt, worry, read->doubts)
        paint_line(left, worry->where, 9, PAINT_DOUBT);
    if (has_solid) {
        paint_edges(out->memory, left, &read->body, &read->view, PAINT_FOUND,
                    !read->back_assumed || read->kind == DRAWN_DASHED);
        paint_solid(out->memory, right, &read->body, &read->view);
    } else {
        paint_drawing(left, &read->drawn, PAINT_FOUND);
        paint_drawing(right, &read->neat, PAINT_EDGE);
    }
    canvas_write_png(sheet, out);
}
