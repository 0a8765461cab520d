/* From the text of CSS selectors to their specificity, and to whether they choose an element. */
#ifndef MODELS_FORMATS_SVG_CSS_SELECTORS_H
#define MODELS_FORMATS_SVG_CSS_SELECTORS_H

#include "models/formats/reader/sheet_builder.h"
#include "models/formats/svg/xml.h"

typedef struct css_test css_test;

/* Its tests run from left to right, with combinators among them. */
typedef struct {
    LIST(css_test) tests;
    double specificity;
} css_selector;

typedef LIST(css_selector) css_selectors;

/* A list with commas. False if one of them is not understood; those before it are still given. */
bool css_selectors_read(arena *memory, const char *text, css_selectors *found);
/* `*tests` counts the work, which is added to the builder's as it mounts. */
bool css_selects(sheet_builder *builder, const css_selector *selector, const xml_node *node, long *tests);

#endif
