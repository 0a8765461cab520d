/* From an SVG file to a sheet. Nothing outside the file is ever opened. */
#ifndef MODELS_FORMATS_SVG_SVG_H
#define MODELS_FORMATS_SVG_SVG_H

#include "models/formats/reader/sheet_builder.h"

/* In millimetres. */
#define SVG_POINT (25.4 / 72)
#define SVG_PIXEL (25.4 / 96)

typedef struct {
    vec2 origin;
    vec2_list ink; /* its convex hull; none for a space */
    sheet_area outline;
} svg_glyph;

typedef LIST(svg_glyph) svg_glyphs;

/* For SVG that cairo has just written. */
typedef struct {
    vec2 millimetres;  /* the true size of the page */
    svg_glyphs glyphs; /* set aside here, instead of being drawn */
} svg_plot;

/* Whether a file that starts with this text is one. */
bool svg_starts(const char *start);
/* The page's top left corner is (0, 0). A page of stated size is in millimetres. `plot` may be NULL. */
void svg_read(sheet_builder *builder, const void *data, size_t size, svg_plot *plot);

#endif
