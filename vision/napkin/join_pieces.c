#include "vision/napkin/join_pieces.h"

#include "models/base/ranking.h"

/* Two stretches of one line lie within this distance and a pen of each other, and turn by less than this. */
static const double ASIDE = 0.0022, BEND = 9 * DEGREE;
/* The gap between them, beside two pens: in an edge that is in sight, and in any other. */
static const double GAP = 0.007, DASH_GAP = 0.024;
/* A piece this short takes the role of what it is part of. */
static const double SHORT_PIECE = 0.022;
/* As shares of the radius: how far the points of one arc or loop stray, and any piece that joins it. */
static const double ROUND_MISS = 0.055, JOINING_MISS = 0.22;
static const double LOOP_TURN = 290 * DEGREE;

static bool is_dashed(const piece *own)
{
    return own->role == INK_HIDDEN || own->role == INK_GUIDE;
}

/* The first is the longer. */
static bool are_in_line(const piece *a, const piece *b, double pen, double widest_gap)
{
    ray line = piece_ray(a);
    double length = piece_length(a), first = ray_position(line, b->ends[0]), second = ray_position(line, b->ends[1]);
    double gap = greater(lesser(first, second) - length, -greater(first, second)), widest = ASIDE + pen;
    bool is_within = greater(greater(first, second) - length, -lesser(first, second)) < widest;
    bool is_short = piece_length(b) < SHORT_PIECE;
    if (gap > 2 * pen + widest_gap)
        return false;
    double offsets[] = {fabs(ray_offset(line, b->ends[0])), fabs(ray_offset(line, b->ends[1]))};
    if (greater(offsets[0], offsets[1]) < widest)
        return !is_short || is_within || v2_skew(line.along, piece_onward(b, 1)) < 4 * BEND;
    int near = segment_distance(piece_chord(a), b->ends[1]) < segment_distance(piece_chord(a), b->ends[0]);
    return gap > -piece_length(b) / 2 && offsets[near] < widest && v2_skew(line.along, piece_onward(b, 1)) < BEND;
}

bool pieces_are_in_line(const piece *a, const piece *b, double pen)
{
    bool is_longer = piece_length(a) > piece_length(b);
    return a->kind == PIECE_LINE && b->kind == PIECE_LINE &&
           are_in_line(is_longer ? a : b, is_longer ? b : a, pen,
                       a->role == INK_EDGE && b->role == INK_EDGE ? GAP : DASH_GAP);
}

/* A short piece of another role is part of a line that it lies on, and of dashes that it carries on. */
static bool are_one_line(const piece *a, const piece *b, double pen)
{
    if (a->role == b->role)
        return pieces_are_in_line(a, b, pen);
    bool is_dash = a->role == INK_HIDDEN && b->role != INK_EDGE && b->role != INK_DIMENSION;
    return piece_length(b) < SHORT_PIECE && are_in_line(a, b, pen, is_dash ? DASH_GAP : -piece_length(b) - pen);
}

static double farthest_from(const piece *round, const piece *other)
{
    piece whole = *round;
    whole.kind = PIECE_LOOP;
    double most = 0;
    EACH (vec2, point, other->points)
        most = greater(most, piece_distance(&whole, *point));
    return most;
}

/* The first is round. */
static bool join_round(arena *memory, piece *a, const piece *b, double pen)
{
    double radius = lesser(a->radii.x, a->radii.y);
    if ((a->role != b->role && piece_length(b) > SHORT_PIECE) || !piece_is_of_part(a) ||
        box_gap(piece_box(a), piece_box(b)) > 2 * pen + (is_dashed(a) ? DASH_GAP : GAP) ||
        farthest_from(a, b) > JOINING_MISS * radius + pen)
        return false;
    piece both = piece_joined(memory, a, b, PIECE_LOOP);
    if (both.turn < LOOP_TURN && a->kind != PIECE_LOOP)
        both = piece_joined(memory, a, b, PIECE_ARC);
    double allowed =
        ROUND_MISS * lesser(both.radii.x, both.radii.y) * lesser(1, square(both.turn / (1.5 * PI))) + pen / 8;
    if (piece_axis(b) == AXIS_NONE) /* a hand's arc is often part of an oval */
        allowed = greater(allowed,
                          ROUND_MISS * both.radii.x * clamp(both.turn / PI, 0, 1) * (b->kind == PIECE_ARC ? 1 : 0.6));
    if (both.miss > allowed || (both.kind == PIECE_ARC && piece_axis(b) != AXIS_NONE && both.turn < 1.2 * PI) ||
        farthest_from(&both, b) > 2 * allowed + pen / 2)
        return false;
    *a = both;
    return true;
}

static bool join(arena *memory, piece *a, const piece *b, double pen)
{
    if (a->kind != PIECE_LINE)
        return join_round(memory, a, b, pen);
    if (b->kind != PIECE_LINE || piece_length(b) > piece_length(a) || !are_one_line(a, b, pen))
        return false;
    ink_role role = a->role;
    *a = piece_joined(memory, a, b, PIECE_LINE);
    a->role = role;
    return true;
}

/* Round ones first, or a loop's stretches would be joined into lines. */
static piece_list in_order(arena *memory, piece_list pieces)
{
    ranking order = {0};
    piece_list sorted = {0};
    for (int i = 0; i < pieces.count; i++)
        PUSH(memory, order,
             (rank){pieces.at[i].kind == PIECE_LINE ? -piece_length(&pieces.at[i]) : -1 - pieces.at[i].turn, i});
    ranking_sort(order);
    EACH (rank, next, order)
        PUSH(memory, sorted, pieces.at[next->index]);
    return sorted;
}

void pieces_join(arena *memory, piece_list *pieces, double pen)
{
    for (int before = pieces->count + 1; pieces->count < before;) {
        before = pieces->count;
        *pieces = in_order(memory, *pieces);
        for (int a = 0; a < pieces->count; a++)
            for (int b = a + 1; b < pieces->count; b++)
                if (join(memory, &pieces->at[a], &pieces->at[b], pen))
                    pieces_remove(pieces, b--);
    }
    EACH (piece, own, *pieces)
        if (own->kind == PIECE_ARC && own->turn > LOOP_TURN) {
            own->kind = PIECE_LOOP;
            piece_fit(memory, own);
        }
}
