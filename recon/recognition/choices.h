/* From a solid to the pieces that could be its last feature, and from one of those to the solid before it. */
#ifndef RECON_RECOGNITION_CHOICES_H
#define RECON_RECOGNITION_CHOICES_H

#include "recon/recognition/piece.h"

typedef struct {
    piece_list pieces; /* best first, each once */
    bool is_blank;     /* the solid is one extrusion or revolution already */
    piece blank;
} choices;

choices choices_for(arena *memory, const stock *on);
/* NULL unless the piece comes off whole, and leaves one solid with fewer faces. */
const stock *stock_before(arena *memory, const piece *last);
/* The same for the first `*count` choices at once, if those are separate holes in a solid with many faces. */
const stock *stock_before_holes(arena *memory, const stock *on, piece_list pieces, int *count);

#endif
