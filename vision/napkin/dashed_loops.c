/* The dashes of a small circle turn too fast to be followed from one to the next, so it is sought as a whole. */
#include "models/base/sets.h"
#include "vision/napkin/mend_roles.h"

/* The longest dash, and the widest circle that is sought so. */
static const double LONGEST_DASH = 0.045, WIDEST = 0.09;
/* As shares of the radius, beside a part of a pen: how far a dash's points stray, and those of all on the whole. A
 * square's stray by 0.11. */
static const double STRAY = 0.16, MISS = 0.06;
/* A dash may be lost where it touches a line. */
static const double LEAST_TURN = 245 * DEGREE;
enum { FEWEST_DASHES = 3, MOST_DASHES = 120 };

static bool is_dash(const piece *own)
{
    return own->kind != PIECE_LOOP && own->role != INK_WRITING && piece_length(own) < LONGEST_DASH &&
           (own->role == INK_HIDDEN || own->chances.of[INK_HIDDEN] > 0.1);
}

static bool lies_on(const piece *loop, const piece *dash, double pen)
{
    EACH (vec2, point, dash->points)
        if (piece_distance(loop, *point) > STRAY * loop->radii.x + pen / 4)
            return false;
    return true;
}

/* Through two dashes and all that lie on it, which are listed. It is a line if there is none. */
static piece loop_through(arena *memory, piece_list pieces, int_list dashes, int_list *members, double pen)
{
    piece loop = piece_joined(memory, &pieces.at[members->at[0]], &pieces.at[members->at[1]], PIECE_ARC);
    loop.kind = loop.kind == PIECE_ARC && loop.radii.x < WIDEST / 2 ? PIECE_LOOP : PIECE_LINE;
    for (int i = 0; i < 2 * dashes.count && loop.kind == PIECE_LOOP; i++) {
        int next = dashes.at[i % dashes.count];
        if (list_holds(*members, next) || !is_dash(&pieces.at[next]) || !lies_on(&loop, &pieces.at[next], pen))
            continue;
        loop = piece_joined(memory, &loop, &pieces.at[next], PIECE_LOOP);
        PUSH(memory, *members, next);
    }
    return loop;
}

static void try_pair(arena *memory, piece_list pieces, int_list dashes, const int pair[2], double pen)
{
    const piece *a = &pieces.at[pair[0]], *b = &pieces.at[pair[1]];
    if (!is_dash(a) || !is_dash(b) || a->role != INK_HIDDEN || box_gap(piece_box(a), piece_box(b)) > WIDEST)
        return;
    int_list members = {COPY(memory, int, pair, 2), 2, 2};
    piece loop = loop_through(memory, pieces, dashes, &members, pen);
    double radius = lesser(loop.radii.x, loop.radii.y);
    if (loop.kind != PIECE_LOOP || members.count < FEWEST_DASHES || loop.turn < LEAST_TURN ||
        loop.miss > MISS * radius || radius < 1.5 * pen)
        return;
    EACH (int, member, members)
        pieces.at[*member].role = INK_WRITING;
    loop.role = INK_HIDDEN;
    pieces.at[pair[0]] = loop;
}

void dashed_loops_find(arena *memory, piece_list *pieces, double pen)
{
    int_list dashes = {0};
    for (int i = 0; i < pieces->count && dashes.count < MOST_DASHES; i++)
        if (is_dash(&pieces->at[i]))
            PUSH(memory, dashes, i);
    EACH (int, a, dashes)
        EACH (int, b, dashes)
            if (a != b)
                try_pair(memory, *pieces, dashes, (int[]){*a, *b}, pen);
    pieces_drop_writing(pieces);
}
