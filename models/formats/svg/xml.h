/* From an XML file's bytes to a tree of nodes. */
#ifndef MODELS_FORMATS_SVG_XML_H
#define MODELS_FORMATS_SVG_XML_H

#include "models/base/bytes.h"

/* An element, or a run of text. Names are without their prefixes. */
typedef struct xml_node {
    const char *name;        /* empty for text */
    const char **attributes; /* names and values in turn, then NULL */
    bytes text;
    struct xml_node *parent, *first_child, *last_child, *next, *previous;
    int attribute_count, child_elements, line;
    int index;               /* in `nodes` */
    bool has_outside_styles; /* of the root: the file links to a style sheet */
} xml_node;

typedef LIST(xml_node *) xml_nodes;

/* Every node in the file's order, the root first. Entities that could grow or reach outside the file are refused. */
xml_nodes xml_parse(arena *memory, const void *data, size_t size);
/* Letter case is ignored by these two. */
bool xml_is(const xml_node *node, const char *name);
/* NULL if it is missing. */
const char *xml_attribute(const xml_node *node, const char *name);

#endif
