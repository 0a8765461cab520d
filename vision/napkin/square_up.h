/* From pieces to the maps that set their lines level and upright: one for the camera and the page, and one for the
 * hand's tilt and bow in each view. */
#ifndef VISION_NAPKIN_SQUARE_UP_H
#define VISION_NAPKIN_SQUARE_UP_H

#include "vision/napkin/piece.h"

/* About its centre, each coordinate gains these times the other, times both, and times the other's square. */
typedef struct {
    vec2 centre;
    double terms[2][3];
} straightening;

/* Moves the pieces, and returns the map. It turns by less than 45 degrees. */
homography page_square_up(arena *memory, piece_list pieces);
void pieces_map(arena *memory, piece_list pieces, homography map);

straightening straightening_of(arena *memory, piece_list pieces, box2 box);
vec2 straightened(const straightening *map, vec2 point);
/* Exact only to the first order, which is close enough to show a place. */
vec2 unstraightened(const straightening *map, vec2 point);
piece piece_straightened(arena *memory, const piece *own, const straightening *map);
/* The share of the straight ink that follows the two axes, to within a view's tilt. */
double pieces_squareness(piece_list pieces);
/* True if three lines share a direction that is no axis, as the edges of a pictorial sketch do. */
bool pieces_run_aslant(piece_list pieces);

#endif
