/* The cleaned drawing as ASCII DXF, release 12, in millimetres. */
#include "models/model/formats.h"

/* In figure units. */
static const double DASH = 0.016, DASH_GAP = 0.008;

static void add_tables(double scale, bytes *out)
{
    bytes_printf(out, "0\nSECTION\n2\nTABLES\n0\nTABLE\n2\nLTYPE\n70\n2\n");
    bytes_printf(out, "0\nLTYPE\n2\nCONTINUOUS\n70\n0\n3\nSolid line\n72\n65\n73\n0\n40\n0.0\n");
    bytes_printf(out, "0\nLTYPE\n2\nHIDDEN\n70\n0\n3\nDashed line\n72\n65\n73\n2\n40\n%.6f\n49\n%.6f\n49\n%.6f\n",
                 (DASH + DASH_GAP) * scale, DASH * scale, -DASH_GAP * scale);
    bytes_printf(out, "0\nENDTAB\n0\nTABLE\n2\nLAYER\n70\n2\n");
    bytes_printf(out, "0\nLAYER\n2\nVISIBLE\n70\n0\n62\n7\n6\nCONTINUOUS\n");
    bytes_printf(out, "0\nLAYER\n2\nHIDDEN\n70\n0\n62\n8\n6\nHIDDEN\n");
    bytes_printf(out, "0\nENDTAB\n0\nENDSEC\n");
}

static void add_lines(segment_list lines, const char *layer, double scale, bytes *out)
{
    EACH (segment, line, lines)
        bytes_printf(out, "0\nLINE\n8\n%s\n10\n%.6f\n20\n%.6f\n30\n0.0\n11\n%.6f\n21\n%.6f\n31\n0.0\n", layer,
                     line->from.x * scale, line->from.y * scale, line->to.x * scale, line->to.y * scale);
}

void write_dxf(const model *part, bytes *out)
{

    double scale = model_drawing_scale(part);
    bytes_printf(out, "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n9\n$INSUNITS\n70\n4\n0\nENDSEC\n");
    add_tables(scale, out);
    bytes_printf(out, "0\nSECTION\n2\nENTITIES\n");
    add_lines(model_flat_lines(out->memory, part, LINE_SOLID), "VISIBLE", scale, out);
    add_lines(model_flat_lines(out->memory, part, LINE_DASHED), "HIDDEN", scale, out);
    bytes_printf(out, "0\nENDSEC\n0\nEOF\n");
}
