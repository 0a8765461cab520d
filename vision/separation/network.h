/* From the darkness of a sheet to the network's scores for each cell of two by two pixels that lies near ink. */
#ifndef VISION_SEPARATION_NETWORK_H
#define VISION_SEPARATION_NETWORK_H

#include "models/drawing/picture/image.h"

/* As in tools/separation/model.py. The first three have a score for each of the cell's four pixels, row by row. */
typedef enum {
    PLANE_LINES = 0,
    PLANE_HATCHING = 4,
    PLANE_TEXT = 8,
    PLANE_ROLES = 12,
    PLANE_BAND = 16,      /* the middle half of a row of text */
    PLANE_DIRECTION = 17, /* of that row: the cosine and the sine of twice its angle, with y down */
    PLANE_HEAD = 19,      /* the middle of an arrowhead */
    PLANE_TIP = 20,       /* and the step from the cell to its tip, in TIP_UNITs with y down */
    PLANES = 22
} score_plane;

enum { BLOCK_SIDE = 8, BLOCK_CELLS = 4, SCORE_STEPS = 16, TIP_UNIT = 16 };

/* In steps of 1 / SCORE_STEPS. */
typedef struct {
    int8_t of[BLOCK_CELLS][BLOCK_CELLS][PLANES];
} score_block;

typedef struct {
    int columns, rows;
    score_block **blocks; /* row by row; NULL for one that is far from any ink */
} score_grid;

/* `black` is the darkness of the heaviest lines, and what is no darker than `faint` is paper. The scores are the same
 * on every processor. */
score_grid network_scores(arena *memory, image darkness, double black, int faint);

#endif
