/* What a callout or a general note says of the part's shape. The reader of annotations makes them, and the check asks
 * whether a solid meets them. */
#ifndef MODELS_DRAWING_SHAPE_NOTE_H
#define MODELS_DRAWING_SHAPE_NOTE_H

#include "models/drawing/hole_spec.h"
#include "models/geometry/geometry.h"

/* In millimetres: a chamfer or a radius up to this only breaks an edge. */
#define EDGE_BREAK_MM 0.5

typedef enum {
    NOTE_DEPTH,        /* of a hole or a pocket */
    NOTE_THREAD_DEPTH, /* the hole is at least this deep */
    NOTE_COUNTERBORE,  /* of this diameter, or of any if the value is 0 */
    NOTE_COUNTERSINK,
    NOTE_ROUNDED_CORNERS, /* of this radius */
    NOTE_ROUNDED_EDGES,   /* likewise, and all round the part */
    NOTE_CHAMFER,
    NOTE_DIAMETER,  /* written across a side view, so that the part is round there and not square */
    NOTE_HOLE,      /* a callout that is tied to its holes */
    NOTE_THICKNESS, /* of the plate or of a wall */
    NOTE_FLATS,     /* the distance across two, on a shaft or in a socket */
} note_kind;

typedef struct {
    note_kind kind;
    double value; /* in millimetres */
    const char *text;
    box2 place; /* of the text, on its sheet */
    int sheet;  /* which of several files that is */

    vec2_list at; /* where its leader points, or the centres of its holes, the one pointed at first; may be empty */
    int view;     /* in which those lie, and in whose coordinates they are once the views are gathered */
    hole_spec hole;
} shape_note;

typedef LIST(shape_note) shape_notes;

#endif
