#include "recon/rules/synthesis/facet_assignment.h"

static bool broken(facet_assignment *book, breach what)
{
    book->latest = what;
    return false;
}

bool facet_assignment_decide(facet_assignment *book, int facet, facet_state state, breach otherwise)
{
    book->work++;
    if (book->states[facet] != FACET_UNDECIDED)
        return book->states[facet] == state || broken(book, otherwise);
    book->states[facet] = state;
    PUSH(book->all->memory, book->trail, facet);
    return true;
}

void facet_assignment_undo(facet_assignment *book, int length)
{
    while (book->trail.count > length)
        book->states[book->trail.at[--book->trail.count]] = FACET_UNDECIDED;
    book->settled = length;
}

edge_tally facet_assignment_tally(facet_assignment *book, int edge)
{
    edge_tally tally = {0};
    int first_plane = NO_PLANE;
    EACH (int, facet, book->all->edges.at[edge].facets) {
        if (book->states[*facet] == FACET_OUT)
            continue;
        ++*(book->states[*facet] == FACET_IN ? &tally.in : &tally.undecided);
        int own = book->all->facets.at[*facet].plane;
        first_plane = first_plane == NO_PLANE ? own : first_plane;
        tally.may_crease |= own != first_plane;
    }
    book->work++;
    return tally;
}

static void decide_rest(facet_assignment *book, int edge, facet_state state)
{
    EACH (int, facet, book->all->edges.at[edge].facets)
        if (book->states[*facet] == FACET_UNDECIDED)
            (void)facet_assignment_decide(book, *facet, state, (breach){0});
}

/* Constraint II. Facets of one plane merge, so every line needs an edge whose faces are at an angle. */
static bool settle_piece(facet_assignment *book, int piece)
{
    int only = -1;
    EACH (int, edge, book->all->piece_edges[piece]) {
        if (!facet_assignment_tally(book, *edge).may_crease)
            continue;
        if (only >= 0)
            return true;
        only = *edge;
    }
    if (only < 0)
        return broken(book, (breach){OBSTACLE_NO_CREASE, piece});
    edge_tally tally = facet_assignment_tally(book, only);
    if (tally.in + tally.undecided == 2)
        decide_rest(book, only, FACET_IN);
    return true;
}

/* Constraint I. An edge has two facets, or is no edge and has none. */
static bool settle_edge(facet_assignment *book, int edge)
{
    edge_tally tally = facet_assignment_tally(book, edge);
    if (tally.in > 2 || (tally.in == 1 && !tally.undecided))
        return broken(book, (breach){tally.in > 2 ? OBSTACLE_CROWDED_EDGE : OBSTACLE_OPEN_EDGE, edge});
    if (tally.in == 2 || tally.undecided == 1)
        decide_rest(book, edge, tally.in == 1 ? FACET_IN : FACET_OUT);
    if (!tally.may_crease || tally.in + tally.undecided == 2)
        EACH (int, piece, book->all->edges.at[edge].pieces)
            if (!settle_piece(book, *piece))
                return false;
    return true;
}

static int_list facets_cutting(facet_assignment *book, int facet)
{
    const proposal *all = book->all;
    if (!book->knows_cuts[facet]) {
        arena *scratch = arena_child(all->memory);
        for (int other = 0; other < all->facets.count; other++)
            if (facets_cut_each_other(scratch, all, &all->facets.at[facet], &all->facets.at[other]))
                PUSH(all->memory, book->cut_by[facet], other);
        arena_destroy(scratch);
        book->work += all->facets.count;
    }
    book->knows_cuts[facet] = true;
    return book->cut_by[facet];
}

bool facet_assignment_settle(facet_assignment *book)
{
    while (book->settled < book->trail.count) {
        int facet = book->trail.at[book->settled++];
        int_list cutting = book->states[facet] == FACET_IN ? facets_cutting(book, facet) : (int_list){0};
        EACH (int, other, cutting)
            if (!facet_assignment_decide(book, *other, FACET_OUT, (breach){OBSTACLE_CROSSING, facet}))
                return false;
        EACH (int, edge, book->all->facets.at[facet].edges)
            if (!settle_edge(book, *edge))
                return false;
    }
    return true;
}

bool facet_assignment_open(facet_assignment *book, const proposal *all)
{
    *book = (facet_assignment){.all = all,
                               .states = NEW(all->memory, facet_state, all->facets.count),
                               .cut_by = NEW(all->memory, int_list, all->facets.count),
                               .knows_cuts = NEW(all->memory, bool, all->facets.count)};
    for (int edge = 0; edge < all->edges.count; edge++)
        if (!settle_edge(book, edge))
            return false;
    return facet_assignment_settle(book);
}
