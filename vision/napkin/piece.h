/* One straight or round stretch of a freehand stroke, with the points that it was fitted to. Lengths are in figure
 * units, in which the diagonal of the whole napkin is 1. */
#ifndef VISION_NAPKIN_PIECE_H
#define VISION_NAPKIN_PIECE_H

#include "models/geometry/boxes.h"
#include "vision/roles/ink_roles.h"

typedef enum { PIECE_LINE, PIECE_ARC, PIECE_LOOP } piece_kind;

typedef struct {
    piece_kind kind;
    ink_role role;
    role_chances chances; /* the mean of its points' */
    vec2_list points;
    vec2 ends[2];       /* on the fitted shape; an arc runs anticlockwise */
    vec2 centre, radii; /* an arc's two radii are equal */
    double turn;
    double miss;          /* of its points, as a root mean square */
    bool is_style_unsure; /* it is too short to show whether it is dashed */
} piece;

typedef LIST(piece) piece_list;

/* Sets its shape from its kind and its points, which may be in any order. Points in a row make a line. */
void piece_fit(arena *memory, piece *own);
piece piece_joined(arena *memory, const piece *a, const piece *b, piece_kind kind);
/* The stretch of a line between two distances from its start. */
piece piece_between(arena *memory, const piece *line, double from, double to);
double piece_length(const piece *own);
box2 piece_box(const piece *own);
double piece_distance(const piece *own, vec2 point);
/* The unit direction in which it would go on beyond an end. */
vec2 piece_onward(const piece *own, int end);
/* The axis that a line was meant to follow, or AXIS_NONE. */
int piece_axis(const piece *own);
static inline segment piece_chord(const piece *own)
{
    return (segment){own->ends[0], own->ends[1]};
}
static inline ray piece_ray(const piece *own)
{
    return (ray){own->ends[0], piece_onward(own, 1)};
}
static inline bool piece_is_of_part(const piece *own)
{
    return own->role == INK_EDGE || own->role == INK_HIDDEN;
}
void pieces_remove(piece_list *pieces, int index);
/* No piece is writing, so that role marks those which have become part of another. */
void pieces_drop_writing(piece_list *pieces);

#endif
