/* The cleaned drawing as SVG, in millimetres. */
#include "models/formats/formats.h"

/* In figure units. */
static const double MARGIN = 0.04, PEN = 0.004;

static void add_lines(const model *part, line_style style, double scale, bytes *out)
{
    segment_list lines = model_flat_lines(out->memory, part, style);
    EACH (segment, line, lines)
        bytes_printf(out, "    <line x1=\"%.3f\" y1=\"%.3f\" x2=\"%.3f\" y2=\"%.3f\"/>\n", line->from.x * scale,
                     -line->from.y * scale, line->to.x * scale, -line->to.y * scale);
}

void write_svg(const model *part, bytes *out)
{
    if (part->from_sheet) {
        write_sheet_svg(part->from_sheet, part->is_trace ? 1 : part->from_sheet->plot_scale, out);
        return;
    }
    vec2_list points = model_flat_extent(out->memory, part);
    double scale = model_drawing_scale(part), pen = PEN * scale;
    box2 box = points.count ? box2_around(points.at, points.count) : (box2){{0, 0}, {0, 0}};
    double width = (box.high.x - box.low.x + 2 * MARGIN) * scale,
           height = (box.high.y - box.low.y + 2 * MARGIN) * scale;
    bytes_printf(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    bytes_printf(out,
                 "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.3fmm\" height=\"%.3fmm\" viewBox=\"%.3f %.3f "
                 "%.3f %.3f\"\n",
                 width, height, (box.low.x - MARGIN) * scale, -(box.high.y + MARGIN) * scale, width, height);
    bytes_printf(out, "     fill=\"none\" stroke=\"black\" stroke-linecap=\"round\">\n");
    bytes_printf(out, "  <g id=\"visible\" stroke-width=\"%.4f\">\n", pen);
    add_lines(part, LINE_SOLID, scale, out);
    bytes_printf(out, "  </g>\n  <g id=\"hidden\" stroke-width=\"%.4f\" stroke-dasharray=\"%.4f %.4f\">\n", pen / 2,
                 4 * pen, 2 * pen);
    add_lines(part, LINE_DASHED, scale, out);
    bytes_printf(out, "  </g>\n</svg>\n");
}
