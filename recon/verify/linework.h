/* Compares lines with lines. Takes polylines, from the ink or from a redrawing, and gives the stretches of one that
 * the others do not run along. */
#ifndef RECON_VERIFY_LINEWORK_H
#define RECON_VERIFY_LINEWORK_H

#include "models/drawing/observations.h"
#include "models/geometry/boxes.h"

/* Where two meet, the greater reach counts. */
typedef struct {
    vec2_list points;
    edge_style style;
    double reach;
} polyline;

typedef struct {
    segment line;
    edge_style style;
    double reach;
} chord;

typedef LIST(chord) chord_list;

typedef struct {
    chord_list chords;
    box_index index;
    double spacing; /* between the points at which a line is tried against it */
} linework;

void chords_add(arena *memory, chord_list *chords, const polyline *line);
linework linework_of(arena *memory, chord_list chords, double spacing);

/* Of all the lines that run along a point, the one that comes first here counts. */
typedef enum {
    MATCHED,
    UNDER_SOLID_LINE, /* it is hidden, and the other is not */
    WRONG_STYLE,      /* the reverse */
    STYLE_UNKNOWN,    /* the other may be either */
    UNMATCHED
} match;

typedef struct {
    match found;        /* never MATCHED */
    double first, last; /* as shares of the polyline's chords */
    double length;
} mismatch;

typedef LIST(mismatch) mismatches;

mismatches linework_compare(arena *memory, const linework *others, const polyline *own);

#endif
