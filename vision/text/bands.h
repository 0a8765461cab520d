/* From a scan's separated text to its rows: each band that the network saw, with the connected components on it. */
#ifndef VISION_TEXT_BANDS_H
#define VISION_TEXT_BANDS_H

#include "vision/separation/separation.h"
#include "vision/text/rows.h"

typedef struct {
    component_refs ink;
    vec2 along;        /* it reads this way, or the opposite */
    extent span, band; /* of all its ink: along it, and across */
    double height;     /* of its capitals, roughly */
} text_row;

typedef LIST(text_row) text_rows;

/* A component that lies on no band makes a row alone, unless it is a speck. */
text_rows bands_gather(arena *memory, const score_grid *scores, component_list text);
text_row text_row_of(component_refs ink, vec2 along, double height);
vec2 text_row_centre(const text_row *row);

#endif
