#include "recon/multiview/whole.h"

#include "models/base/sets.h"

static int largest_piece(arena *scratch, const evidence *found, const bool *solid, int *pieces)
{
    int count = found->cells->joined.count, largest = 0;
    int *sizes = NEW(scratch, int, count);
    for (int cell = 1; cell < count; cell++) {
        int piece = sets_find(pieces, cell);
        if (solid[cell] && ++sizes[piece] > sizes[largest])
            largest = piece;
    }
    return largest;
}

static int *find_pieces(arena *scratch, const evidence *found, const bool *solid)
{
    int *pieces = sets_create(scratch, found->cells->joined.count);
    EACH (pairing, pair, found->facets.touching)
        if (solid[pair->of[0]] == solid[pair->of[1]])
            sets_join(pieces, pair->of[0], pair->of[1]);
    return pieces;
}

void make_one_piece(arena *scratch, const evidence *found, bool *solid)
{
    int *pieces = find_pieces(scratch, found, solid), body = largest_piece(scratch, found, solid, pieces);
    for (int cell = 1; cell < found->cells->joined.count; cell++)
        solid[cell] = sets_find(pieces, cell) == body && body;
    pieces = find_pieces(scratch, found, solid);
    for (int cell = 1; cell < found->cells->joined.count; cell++)
        solid[cell] = found->literals[cell] && sets_find(pieces, cell);
}

bool require_one_piece(arena *scratch, const evidence *found, const bool *solid)
{
    int count = found->cells->joined.count, *pieces = find_pieces(scratch, found, solid);
    int body = largest_piece(scratch, found, solid, pieces);

    /* For each stray piece, that one of its neighbours becomes like it. */
    int_list *ways_out = NEW(scratch, int_list, count);
    EACH (pairing, pair, found->facets.touching)
        for (int side = 0; side < 2; side++) {
            int piece = sets_find(pieces, pair->of[side]), beyond = found->literals[pair->of[!side]];
            if (piece && piece != body && solid[pair->of[0]] != solid[pair->of[1]])
                PUSH(scratch, ways_out[piece], solid[piece] ? beyond : -beyond);
        }
    int *escapes = NEW(scratch, int, count);
    bool is_whole = true;
    for (int cell = 1; cell < count; cell++) {
        int piece = sets_find(pieces, cell), own = found->literals[cell];
        if (!own || !piece || piece == body)
            continue;
        is_whole = false;
        if (!escapes[piece])
            escapes[piece] = logic_any(found->formula, ways_out[piece].at, ways_out[piece].count);
        logic_require(found->formula,
                      (int[]){solid[cell] ? -own : own, escapes[piece], solid[cell] ? -found->literals[body] : NEVER},
                      3);
    }
    return is_whole;
}
