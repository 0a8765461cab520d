/* From the picture of a sheet to what its ink is: lines redrawn thin and unbroken, with their roles; hatching; text;
 * and arrowheads. A network that is trained on generated sheets decides. docs/design/scans.md gives the method.
 *
 * Points are in the picture's pixels, with y up: y is minus the row. */
#ifndef VISION_SEPARATION_SEPARATION_H
#define VISION_SEPARATION_SEPARATION_H

#include "vision/separation/network.h"

/* In pixels: the width at which lines are redrawn. */
#define REDRAWN_WIDTH 2.6

/* As in tools/separation/scene.py. The rules of a frame or a table are edges. */
typedef enum { DRAWN_EDGE, DRAWN_HIDDEN, DRAWN_CENTRE, DRAWN_ANNOTATION, DRAWN_ROLES } drawn_role;

typedef struct {
    vec2 middle, tip; /* these are close together for a dot */
} seen_head;

typedef LIST(seen_head) seen_heads;

/* For each pixel its chance, from 0 to 255, of being in PLANE_LINES, PLANE_HATCHING, PLANE_TEXT or PLANE_BAND. Any
 * less than `least` is 0. */
image separation_picture(arena *memory, const score_grid *scores, score_plane plane, double least);
/* The same of one of the first three at a point, between pixels, from 0 to 1. */
double separation_at(const score_grid *scores, score_plane plane, vec2 point);

static inline double separation_line(const score_grid *scores, vec2 point)
{
    return separation_at(scores, PLANE_LINES, point);
}

/* The chance that a line through the point has this role. Where lines cross or coincide, several may be high. */
double separation_role(const score_grid *scores, vec2 point, drawn_role role);
/* For a point in a row of text: a step at twice the row's angle, which is the longer the surer. */
vec2 separation_doubled_direction(const score_grid *scores, vec2 point);
seen_heads separation_heads(arena *memory, const score_grid *scores);

#endif
