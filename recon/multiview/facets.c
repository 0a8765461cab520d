#include "recon/multiview/facets.h"

#include "models/base/sets.h"

enum { PAIR_OF_CELLS, PAIR_OF_FACETS };

static bool add_pair(arena *memory, facet_set *set, int kind, int a, int b)
{
    bool is_new = a != b && table_add(memory, &set->paired, key_of(kind, a < b ? a : b, a < b ? b : a));
    if (is_new)
        PUSH(memory, *(kind == PAIR_OF_CELLS ? &set->touching : &set->links), (pairing){{a, b}});
    return is_new;
}

int facets_note(facet_set *set, const space *cells, const crossing *place, int axis)
{
    facet fresh = {{place->rises ? place->before : place->after, place->rises ? place->after : place->before},
                   place->carrier,
                   place->wall,
                   .is_allowed = space_allows(cells, place, axis)};
    for (int i = 0; i < AXES; i++) {
        fresh.within.low[i] = place->box[i];
        fresh.within.high[i] = place->box[i] + (i != axis || place->wall >= 0);
    }
    uint64_t key = key_of(fresh.cells[0], fresh.cells[1], place->wall >= 0 ? -1 - place->wall : place->carrier);
    int *number = table_slot(cells->memory, &set->numbers, key);
    if (!*number) {
        PUSH(cells->memory, set->all, fresh);
        *number = set->all.count;
        add_pair(cells->memory, set, PAIR_OF_CELLS, place->before, place->after);
    }
    facet *known = &set->all.at[*number - 1];
    known->is_allowed |= fresh.is_allowed;
    for (int i = 0; i < AXES; i++) {
        known->within.low[i] = fresh.within.low[i] < known->within.low[i] ? fresh.within.low[i] : known->within.low[i];
        known->within.high[i] =
            fresh.within.high[i] > known->within.high[i] ? fresh.within.high[i] : known->within.high[i];
    }
    return *number - 1;
}

void facets_link(arena *memory, facet_set *set, int first, int second)
{
    if (!add_pair(memory, set, PAIR_OF_FACETS, first, second))
        return;
    for (int side = 0; side < 2; side++)
        add_pair(memory, set, PAIR_OF_CELLS, set->all.at[first].cells[side], set->all.at[second].cells[side]);
}

int facets_count_faces(arena *memory, const facet_set *set, const bool *solid)
{
    int *faces = sets_create(memory, set->all.count), count = 0;
    EACH (facet, piece, set->all)
        count += facet_is_face(piece, solid);
    EACH (pairing, link, set->links) {
        const facet *a = &set->all.at[link->of[0]], *b = &set->all.at[link->of[1]];
        if (facet_is_face(a, solid) && facet_is_face(b, solid) && solid[a->cells[0]] == solid[b->cells[0]])
            count -= sets_join(faces, link->of[0], link->of[1]);
    }
    return count;
}
