/* From SVG's attributes and style sheets to each element's properties. */
#ifndef MODELS_FORMATS_SVG_CSS_H
#define MODELS_FORMATS_SVG_CSS_H

#include "models/formats/reader/sheet_builder.h"
#include "models/formats/svg/xml.h"

typedef enum {
    CSS_STROKE,
    CSS_STROKE_WIDTH,
    CSS_STROKE_OPACITY,
    CSS_DASH_ARRAY,
    CSS_DASH_OFFSET,
    CSS_FILL,
    CSS_FILL_OPACITY,
    CSS_FILL_RULE,
    CSS_COLOUR,
    CSS_VISIBILITY,
    CSS_MARKER_START,
    CSS_MARKER_END,
    CSS_TEXT_ANCHOR,
    CSS_BASELINE,
    CSS_INHERITED, /* those from here on are not inherited as they are written */
    CSS_FONT_SIZE = CSS_INHERITED,
    CSS_DISPLAY,
    CSS_OPACITY,
    CSS_CLIP_PATH,
    CSS_MASK,
    CSS_OVERFLOW,
    CSS_COMPOSITING,
    CSS_BLEND_MODE,
    CSS_TRANSFORM,
    CSS_TRANSFORM_ORIGIN,
    CSS_TRANSFORM_BOX,
    CSS_VECTOR_EFFECT,
    CSS_ATTRIBUTES, /* those from here on are set only by styles */
    CSS_TRANSLATE = CSS_ATTRIBUTES,
    CSS_ROTATE,
    CSS_SCALE,
    CSS_BACKGROUND,
    CSS_BACKGROUND_COLOUR,
    CSS_GEOMETRY, /* x, y, width, height, cx, cy, r, rx, ry and d */
    CSS_PROPERTIES = CSS_GEOMETRY + 10,
} css_property;

/* NULL for a property that is not set. */
typedef struct {
    const char *of[CSS_PROPERTIES];
} css_values;

/* What each node sets itself. A rule that is not understood is omitted. */
css_values *css_declared(arena *memory, sheet_builder *builder, xml_nodes nodes);
css_values css_inherit(const css_values *parent, const css_values *declared);
bool css_is(const css_values *values, css_property property, const char *word);
/* To anything but "none". */
bool css_is_set(const css_values *values, css_property property);
/* What a style gives in place of a shape's attribute, or NULL. */
const char *css_geometry(const css_values *values, const char *name);

#endif
