/* Takes a sheet whose views may leave out a stretch of a long part. Joins their pieces across each gap, so that they
 * are whole views, only too short. */
#ifndef VISION_LAYOUT_BREAKS_H
#define VISION_LAYOUT_BREAKS_H

#include "vision/annotations/annotations.h"

typedef struct {
    int axis;        /* along which the view is shortened */
    box2 band;       /* round its break lines */
    double left_out; /* how much longer the gap would be if nothing were left out; 0 until that is known */
} view_break;

typedef LIST(view_break) view_breaks;

/* Claims the break lines, and the ordinates that lie beyond them. */
view_breaks breaks_join(survey *work, annotations *written);
/* True if it measures along the break's axis, from one side of it to the other. */
bool break_is_spanned(const view_break *gap, const sheet_dimension *dimension);

#endif
