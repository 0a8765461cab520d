/* Takes a sheet. Gives everything that it holds, before its views are set round the part. */
#ifndef VISION_LAYOUT_CONTENTS_H
#define VISION_LAYOUT_CONTENTS_H

#include "vision/annotations/annotations.h"
#include "vision/annotations/cutting.h"
#include "vision/annotations/title.h"
#include "vision/layout/breaks.h"
#include "vision/layout/details.h"
#include "vision/layout/flat_patterns.h"
#include "vision/layout/role_costs.h"
#include "vision/layout/sections.h"

typedef struct {
    survey work;
    sheet_layout layout;
    view_section *sections; /* one for each of the layout's views */
    cutting_planes cuts;
    view_breaks breaks;
    placed_details details;
    flat_pattern flat;
    inset_views insets;
    written_figure thickness;
    annotations written; /* with only the measurements that agree with the size */
    unsure_strokes unsure;
    int_list by_layer; /* the strokes whose roles rest on their layers' names */
    shape_notes notes;
    title_block block;
    double figure_unit;    /* in millimetres */
    const bool *is_reread; /* for each of the hints' rereadings: it has found its text */
} sheet_contents;

/* Gives a role to every stroke but those of the views, and fills in the meaning's size, words and doubts. With
 * `is_one_view`, the sheet is known to hold a single view. */
sheet_contents *contents_read(arena *memory, sheet *page, sheet_hints hints, bool is_one_view, sheet_meaning *meaning);
/* Of its text, or for the file's own dimension, of what that measures. */
box2 measurement_place(const survey *work, const measurement *figure);
/* Why the sheet is taken for an assembly; NULL if it is not. */
const char *contents_assembly(const sheet_contents *contents);

#endif
