/* What keeps a drawing from giving a solid. The synthesis makes an obstacle, and this gives the words and the lines for
 * it. */
#ifndef RECON_RULES_SYNTHESIS_OBSTACLE_H
#define RECON_RULES_SYNTHESIS_OBSTACLE_H

#include "recon/rules/layout/rules_layout.h"

typedef enum {
    OBSTACLE_NONE,
    OBSTACLE_CURVE, /* every curve of the layout is in the way */
    OBSTACLE_LOOSE_END,
    OBSTACLE_BARE_CORNER,
    OBSTACLE_NO_VERTEX,
    OBSTACLE_NO_EDGE,
    OBSTACLE_NO_SURFACE,
    OBSTACLE_NO_CASE,
    OBSTACLE_OPEN_EDGE,
    OBSTACLE_CROWDED_EDGE,
    OBSTACLE_NO_CREASE,
    OBSTACLE_CROSSING,
    OBSTACLE_OVERLAP,
    OBSTACLE_DEPTH_ORDER,
    OBSTACLE_NO_SKIN,
    OBSTACLE_REDRAWING,
    OBSTACLE_KINDS
} obstacle_kind;

typedef struct {
    obstacle_kind kind;
    segment_list where; /* on the sheet */
} obstacle;

/* Such as "constraint I (every edge has exactly two faces)". */
const char *obstacle_constraint(obstacle_kind kind);
/* What is wrong with the lines. */
const char *obstacle_words(obstacle_kind kind);
/* The maximal lines that it lies along, in order. */
int_list obstacle_lines(arena *memory, const layout *sheet, const obstacle *found);
/* The stretches that end where nothing else does. The kind is OBSTACLE_NONE if there are none. */
obstacle obstacle_of_loose_ends(arena *memory, const layout *sheet);
/* Such as "from (X 0, Z 5) to (X 40, Z 5)", in the part's own coordinates times `scales`. */
const char *stretch_words(arena *memory, const layout *sheet, segment stretch, vec3 scales);

#endif
