/* Makes a loop of an arc whose other part is inked too, but was taken for an arrowhead or for a line that it touches.
 */
#include "vision/napkin/mend_roles.h"

/* An arc must turn this far to fix its circle, and ink must cover this share of the whole. */
static const double LEAST_TURN = 170 * DEGREE, INKED_SHARE = 0.87;
/* The ink may stray from the circle by this share of its radius. */
static const double STRAY = 0.1;
enum { SAMPLES = 24 };

static bool is_inked_round(const piece *arc, const figure *sketch, homography to_figure)
{
    double start = v2_angle(v2_sub(arc->ends[1], arc->centre));
    int inked = 0;
    for (int i = 0; i < SAMPLES; i++) {
        vec2 spoke = v2_polar(start + (2 * PI - arc->turn) * (i + 0.5) / SAMPLES);
        bool has_ink = false;
        for (int side = -1; side <= 1; side++)
            has_ink |= figure_has_ink(
                sketch, homography_apply(to_figure, v2_step(arc->centre, spoke, arc->radii.x * (1 + side * STRAY))));
        inked += has_ink;
    }
    return arc->turn + (2 * PI - arc->turn) * inked / SAMPLES > INKED_SHARE * 2 * PI;
}

/* As at the end of a slot. */
static bool runs_on(piece_list pieces, const piece *arc, int end)
{
    EACH (piece, line, pieces)
        if (line->kind == PIECE_LINE && line->role == INK_EDGE && piece_length(line) > arc->radii.x &&
            lesser(v2_distance(line->ends[0], arc->ends[end]), v2_distance(line->ends[1], arc->ends[end])) <
                arc->radii.x)
            return true;
    return false;
}

void loops_close(piece_list pieces, const figure *sketch, homography to_figure)
{
    EACH (piece, own, pieces)
        if (own->kind == PIECE_ARC && own->role == INK_EDGE && own->turn > LEAST_TURN &&
            !(runs_on(pieces, own, 0) && runs_on(pieces, own, 1)) && is_inked_round(own, sketch, to_figure))
            own->kind = PIECE_LOOP;
}
