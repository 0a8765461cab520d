/* Takes a sheet, and gives the strokes that might be dashes, strung together across their gaps. */
#ifndef MODELS_DRAWING_TIDY_DASH_CHAINS_H
#define MODELS_DRAWING_TIDY_DASH_CHAINS_H

#include "models/drawing/tidy/stroke_runs.h"

/* One stroke, or several where a curved dash was drawn as chords. */
typedef struct {
    int_list entries; /* the end by which each of its strokes is entered, in the chain's direction */
    double length;
    double gap;      /* to the next dash; 0 for the last of an open chain */
    bool is_free[2]; /* no other stroke touches the end by which it is entered, and that by which it is left */
} dash;

typedef LIST(dash) dash_chain;
typedef LIST(dash_chain) dash_chains;

/* The chains of two dashes or more. Their gaps need not be even. */
dash_chains chains_find(arena *memory, const sheet *page);

#endif
