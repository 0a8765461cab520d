/* From connected components to the rows in which they stand as letters do. */
#ifndef VISION_TEXT_ROWS_H
#define VISION_TEXT_ROWS_H

#include "vision/text/components.h"

typedef LIST(const component *) component_refs;

typedef struct {
    component_refs letters; /* in order along it */
    component_refs marks;   /* small components among and beside them, which may be punctuation or dirt */
    vec2 along;             /* it reads this way, or the opposite */
    extent span, band;      /* of its letters: along it, and across from their feet to the tops of the tall ones */
    double pen;
    double shear; /* the lean of its letters, as a run over a rise; 0 until its glyphs are made out */
} letter_row;

typedef LIST(letter_row) letter_rows;

/* Each component is a letter of one row at most. One that might be a letter but has no neighbour makes a row alone.
 * Other ink in `mask` that passes through a space ends a row. */
letter_rows rows_find(arena *memory, component_list components, image mask);
letter_row row_of(arena *memory, component_refs letters, vec2 along);
letter_row row_reversed(arena *memory, const letter_row *row);
vec2 row_centre(const letter_row *row);
/* How many letters surely are such, going by their shape. Letters that have run together count by their width. */
int row_ornate_count(const letter_row *row);

/* Measures places along the row as if its letters did not lean. */
static inline vec2 row_across(const letter_row *row)
{
    return v2_step(row->along, v2_left(row->along), -row->shear);
}
static inline double row_height(const letter_row *row)
{
    return extent_size(row->band);
}

#endif
