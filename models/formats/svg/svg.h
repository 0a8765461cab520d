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

/* A picture that the file holds itself. */
typedef struct {
    const char *address; /* which starts "data:" */
    homography map;      /* from its own coordinates, with y down, onto the sheet */
    vec2 size;           /* of its box there; a side that is not stated is 0 */
    bool is_stretched;   /* to fill that box, whatever its proportions */
} svg_picture;

typedef LIST(svg_picture) svg_pictures;

/* Whether a file that starts with this text is one. */
bool svg_starts(const char *start);
/* The page's top left corner is (0, 0). A page of stated size is in millimetres. `plot` may be NULL. */
void svg_read(sheet_builder *builder, const void *data, size_t size, svg_plot *plot);
/* Those that are shown, in order. */
svg_pictures svg_pictures_in(arena *memory, const void *data, size_t size);

#endif
