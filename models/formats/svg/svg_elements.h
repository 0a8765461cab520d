/* From an SVG file's elements to the strokes, text and areas of a sheet. */
#ifndef MODELS_FORMATS_SVG_SVG_ELEMENTS_H
#define MODELS_FORMATS_SVG_SVG_ELEMENTS_H

#include "models/formats/reader/omit.h"
#include "models/formats/svg/css.h"
#include "models/formats/svg/svg.h"

enum { SVG_FONT_SIZE = 16 }; /* where none is given */

typedef struct {
    const char *id;
    const xml_node *node;
} svg_named;

typedef struct {
    sheet_builder *builder;
    css_values *declared;  /* by node */
    LIST(svg_named) named; /* sorted */
    svg_plot *plot;
    svg_pictures *pictures; /* takes those that the file holds; may be NULL */
    bool takes_any_colour;  /* even a highlighter's or the paper's, since there are no others */
    bool *has_passed_over;  /* is set when such a stroke is left out */
    vec2 page;              /* its size on the sheet; zero if the file states none */
    tint paper;
} svg_document;

/* Where and how an element is drawn, and what it hands down to its children. */
typedef struct svg_pen {
    svg_document *document;
    arena *scratch;
    const xml_node *node;
    const struct svg_pen *outer;
    int depth;

    homography map; /* onto the sheet */
    vec2 viewport;  /* what percentages refer to */
    css_values style;
    double font_size;
    const char *layer;
    bool is_sheer;        /* what lies under it shows through */
    sheet_area *outlines; /* if set, shapes are gathered here and not drawn */
    box2 *bounds;         /* with `outlines`: if set, only their box is */
} svg_pen;

typedef struct {
    tint colour;
    double opacity; /* 0 for "none" */
} svg_colour;

typedef enum { SVG_ACROSS, SVG_DOWN, SVG_ANY_WAY } svg_direction;

/* svg_elements.c */
svg_pen svg_pen_for(const svg_pen *outer, const xml_node *node);
bool svg_is_displayed(const svg_pen *pen);
void svg_draw_children(const svg_pen *pen, const xml_node *parent);
/* Round the pen's element, in its own coordinates. */
box2 svg_bounds(const svg_pen *pen);
/* The element that "#id" or "url(#id)" names, or NULL. */
const xml_node *svg_referent(const svg_document *document, const char *reference);
/* Fits the node's viewBox, if it has one, into a viewport of this size. */
void svg_enter_viewport(svg_pen *pen, const xml_node *node, vec2 size);

/* svg_values.c */
/* Skips blanks and commas, and reads a number if one follows. */
bool svg_take_number(const char **text, numeral *number);
/* In user units. `text` may be NULL. False if no length follows. */
bool svg_take_length(const svg_pen *pen, const char **text, svg_direction direction, double *length);
/* An attribute of the pen's element. Fails if it is there and is no number. */
double svg_length(const svg_pen *pen, const char *name, svg_direction direction, double otherwise);
/* The size of a length in millimetres if its unit is a physical one, or else 0. */
double svg_millimetres(const char *text);
/* An attribute of the pen's element, or for a shape the style that overrules it. May be NULL. */
const char *svg_geometry(const svg_pen *pen, const char *name);

/* svg_transform.c: all that the pen's element asks for. */
homography svg_transform(const svg_pen *pen);
/* svg_colour.c */
svg_colour svg_colour_of(const svg_pen *pen, const char *paint);
double svg_opacity(const svg_pen *pen, css_property property);
/* svg_pixels.c: gives the sheet its units. `pixels` is to a user unit, or 0 if the file states no size at all. */
void svg_size_pixels(sheet_builder *builder, const xml_node *root, double pixels, const void *data, size_t size);

/* svg_shapes.c: none for an element that is no shape. */
painted_loops svg_shape(const svg_pen *pen);
/* svg_path.c */
painted_loops svg_path(const svg_pen *pen, const char *data, char first_command);
/* svg_paint.c */
void svg_paint(const svg_pen *pen, painted_loops shape);
/* svg_text.c */
void svg_draw_text(const svg_pen *pen);

#endif
