/* From an SVG file's elements to the strokes, text and areas of a sheet. */
#ifndef MODELS_FORMATS_SVG_SVG_ELEMENTS_H
#define MODELS_FORMATS_SVG_SVG_ELEMENTS_H

#include "models/formats/svg/css.h"
#include "models/formats/svg/svg.h"

/* What counts as a stroke. Each is tried only if those before it find none. */
typedef enum { SEEK_CONTRASTING, SEEK_ANY_COLOUR, SEEK_OUTLINES } svg_search;

typedef struct {
    const char *id;
    const xml_node *node;
} svg_named;

typedef struct {
    sheet_builder *builder;
    css_values *declared;  /* by node */
    LIST(svg_named) named; /* sorted */
    svg_plot *plot;
    svg_search search;
    vec2 page;    /* its size on the sheet; zero if the file states none */
    double paper; /* its brightness, from 0 to 1 */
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
    sheet_area *outlines; /* if set, shapes are gathered here and not drawn */
} svg_pen;

typedef LIST(flat_curves) svg_subpaths;
typedef enum { SVG_ACROSS, SVG_DOWN, SVG_ANY_WAY } svg_direction;

/* svg_elements.c */
svg_pen svg_pen_for(const svg_pen *outer, const xml_node *node);
bool svg_is_displayed(const svg_pen *pen);
void svg_draw_children(const svg_pen *pen, const xml_node *parent);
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
homography svg_transform(const svg_pen *pen, const char *text);
/* From 0 to 1. NAN for "none". */
double svg_brightness(const svg_pen *pen, const char *paint);

/* svg_shapes.c: none for an element that is no shape. */
svg_subpaths svg_shape(const svg_pen *pen);
/* svg_path.c */
svg_subpaths svg_path(const svg_pen *pen, const char *data, char first_command);
/* svg_paint.c */
void svg_paint(const svg_pen *pen, svg_subpaths shape);
/* svg_text.c */
void svg_draw_text(const svg_pen *pen);

#endif
