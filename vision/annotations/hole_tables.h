/* From a sheet's rules and text to its tables of holes, each row with a tag, a size and perhaps a place. */
#ifndef VISION_ANNOTATIONS_HOLE_TABLES_H
#define VISION_ANNOTATIONS_HOLE_TABLES_H

#include "vision/annotations/note_text.h"
#include "vision/annotations/wording.h"

typedef struct {
    note_text tag, size;
    note_text coordinates[2];
    written_figure figures[2]; /* of X and Y, without their signs; not found for a zero */
    vec2 place;                /* the same with their signs */
} hole_row;

typedef struct {
    LIST(hole_row) rows;
    bool has_places;
} hole_table;

typedef LIST(hole_table) hole_tables;

/* Claims their rules and their text. */
hole_tables hole_tables_claim(const survey *work);

#endif
