/* Makes loops of circles that came apart: a lopsided one that was cut into several arcs, and one of which a part was
 * left open, or was taken for an arrowhead or for a line that it touches. */
#include "models/base/sets.h"
#include "vision/napkin/mend_roles.h"

/* An arc must turn this far to fix its circle, and ink must cover this share of the whole. One whose ends meet nothing
 * need only turn by the third. */
static const double LEAST_TURN = 170 * DEGREE, INKED_SHARE = 0.87, LOOSE_TURN = 215 * DEGREE;
/* The ink may stray from the circle by this share of its radius. */
static const double STRAY = 0.1;
/* As shares of the radius: how far the pieces of a lopsided loop stray from it on the whole, the gap between two, and
 * the longest that may be level or upright. */
static const double LOPSIDED = 0.07, WIDEST_GAP = 0.6, LONGEST_FLAT = 0.7;
static const double WHOLE_TURN = 280 * DEGREE;
/* A slanted line with less chance of being an edge may be a leader. */
static const double SURE_EDGE = 0.9;
enum { SAMPLES = 24, MOST_MEMBERS = 8, FEWEST_GAPS = 6 };

static bool has_ink_at(const piece *own, double angle, const figure *sketch, homography to_figure)
{
    vec2 spoke = {own->radii.x * cos(angle), own->radii.y * sin(angle)};
    bool has_ink = false;
    for (int side = -1; side <= 1; side++)
        has_ink |= figure_has_ink(sketch, homography_apply(to_figure, v2_step(own->centre, spoke, 1 + side * STRAY)));
    return has_ink;
}

static bool is_inked_round(const piece *arc, const figure *sketch, homography to_figure)
{
    double start = v2_angle(v2_sub(arc->ends[1], arc->centre));
    int inked = 0;
    for (int i = 0; i < SAMPLES; i++)
        inked += has_ink_at(arc, start + (2 * PI - arc->turn) * (i + 0.5) / SAMPLES, sketch, to_figure);
    return arc->turn + (2 * PI - arc->turn) * inked / SAMPLES > INKED_SHARE * 2 * PI;
}

static bool is_dashed_round(const piece *loop, const figure *sketch, homography to_figure)
{
    enum { STEPS = 8 * SAMPLES };
    int gaps = 0;
    for (int i = 0; i < STEPS; i++)
        gaps += has_ink_at(loop, 2 * PI * i / STEPS, sketch, to_figure) &&
                !has_ink_at(loop, 2 * PI * (i + 1) / STEPS, sketch, to_figure);
    return gaps >= FEWEST_GAPS;
}

/* How many of its ends meet a long edge: at that edge's own end, as in a slot, or anywhere. */
static int ends_held(piece_list pieces, const piece *arc, bool is_anywhere)
{
    bool is_held[2] = {false, false};
    double radius = arc->radii.x;
    EACH (piece, line, pieces)
        for (int end = 0;
             end < 2 && line != arc && line->role == INK_EDGE && piece_length(line) > 2 * radius &&
             (line->kind != PIECE_LINE || piece_axis(line) != AXIS_NONE || line->chances.of[INK_EDGE] > SURE_EDGE);
             end++)
            is_held[end] |=
                is_anywhere ? piece_distance(line, arc->ends[end]) < WIDEST_GAP * radius
                            : line->kind == PIECE_LINE && lesser(v2_distance(line->ends[0], arc->ends[end]),
                                                                 v2_distance(line->ends[1], arc->ends[end])) < radius;
    return is_held[0] + is_held[1];
}

/* Of the edges that start near `tip` and are not yet taken, the one that keeps the loop roundest; or -1. */
static int next_member(arena *memory, piece_list pieces, int_list taken, piece *loop, vec2 *tip)
{
    int best = -1;
    double radius = lesser(loop->radii.x, loop->radii.y), least = LOPSIDED;
    piece grown = *loop;
    vec2 from = *tip;
    for (int i = 0; i < 2 * pieces.count; i++) {
        const piece *next = &pieces.at[i / 2];
        if (next->role != INK_EDGE || next->kind == PIECE_LOOP ||
            v2_distance(next->ends[i % 2], from) > WIDEST_GAP * radius || list_holds(taken, i / 2) ||
            (next->kind == PIECE_LINE && piece_length(next) > LONGEST_FLAT * radius))
            continue;
        piece both = piece_joined(memory, loop, next, PIECE_LOOP);
        double miss = both.miss / lesser(both.radii.x, both.radii.y);
        if (both.kind == PIECE_LOOP && miss < least && both.turn > loop->turn) {
            best = i / 2;
            least = miss;
            grown = both;
            *tip = next->ends[!(i % 2)];
        }
    }
    *loop = grown;
    return best;
}

/* It takes the place of the first of its pieces, and the rest are marked as writing. */
static void gather_loop(arena *memory, piece_list pieces, int first)
{
    piece loop = pieces.at[first];
    vec2 tip = loop.ends[1];
    int_list taken = {0};
    for (int next = first; next >= 0 && taken.count < MOST_MEMBERS;
         next = next_member(memory, pieces, taken, &loop, &tip))
        PUSH(memory, taken, next);
    if (taken.count < 2 || loop.turn < WHOLE_TURN)
        return;
    EACH (int, member, taken)
        pieces.at[*member].role = INK_WRITING;
    pieces.at[first] = loop;
}

void loops_close(arena *memory, piece_list *pieces, const figure *sketch, homography to_figure)
{
    for (int i = 0; i < pieces->count; i++)
        if (pieces->at[i].kind == PIECE_ARC && pieces->at[i].role == INK_EDGE)
            gather_loop(memory, *pieces, i);
    pieces_drop_writing(pieces);
    EACH (piece, own, *pieces)
        if (own->kind == PIECE_ARC && own->role == INK_EDGE && own->turn > LEAST_TURN &&
            ((own->turn > LOOSE_TURN && !ends_held(*pieces, own, true)) ||
             (ends_held(*pieces, own, false) < 2 && is_inked_round(own, sketch, to_figure))))
            own->kind = PIECE_LOOP;
    EACH (piece, own, *pieces) /* a dry pen skips too, so the solid decides */
        own->is_style_unsure |=
            own->kind == PIECE_LOOP && own->role == INK_EDGE && is_dashed_round(own, sketch, to_figure);
}
