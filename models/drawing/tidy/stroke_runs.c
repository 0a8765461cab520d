#include "models/drawing/tidy/stroke_runs.h"

#include <string.h>

#include "models/geometry/nearby.h"

enum { NO_MATE = -1, ARC_CHORDS = 32 };

typedef struct {
    int end, other;
} pairing;

void stroke_ends(const sheet_stroke *stroke, run_end ends[2])
{
    ends[0] = (run_end){stroke->shape.from, v2_scale(curve_heading(&stroke->shape, 0), -1), 0};
    ends[1] = (run_end){stroke->shape.to, curve_heading(&stroke->shape, 1), 0};
}

bool strokes_alike(const sheet_stroke *a, const sheet_stroke *b)
{
    return a->pattern == b->pattern && a->role == b->role && (float)a->width == (float)b->width &&
           (a->layer == b->layer || (a->layer && b->layer && !strcmp(a->layer, b->layer)));
}

void stroke_add_points(arena *memory, const sheet *page, int entry, bool is_joined, vec2_list *points)
{
    const flat_curve *shape = &page->strokes.at[entry / 2].shape;
    int chords = shape->kind == FLAT_LINE ? 1 : shape->kind == FLAT_FREE ? shape->points.count - 1 : ARC_CHORDS;
    for (int i = is_joined; i <= chords; i++) {
        int place = entry % 2 ? chords - i : i;
        PUSH(memory, *points,
             shape->kind == FLAT_FREE ? shape->points.at[place] : curve_point(shape, (double)place / chords));
    }
}

static double cost_of(const run_search *search, const int *mates, int end, int other)
{
    const run_end *a = &search->ends[end], *b = &search->ends[other];
    if (mates[end] != NO_MATE || mates[other] != NO_MATE || lesser(a->reach, b->reach) < 0 ||
        v2_distance(a->at, b->at) > greater(a->reach, b->reach))
        return INFINITY;
    return search->cost(search->context, end, other);
}

static void pair_neighbours(const run_search *search, int *mates)
{
    for (int item = 0; item + 1 < search->count; item++) {
        pairing best = {0};
        double least = INFINITY;
        for (int choice = 0; choice < 4; choice++) {
            pairing pair = {2 * item + 1 - choice / 2, 2 * item + 2 + choice % 2};
            double cost = cost_of(search, mates, pair.end, pair.other);
            best = cost < least ? pair : best;
            least = lesser(cost, least);
        }
        if (isfinite(least)) {
            mates[best.end] = best.other;
            mates[best.other] = best.end;
        }
    }
}

/* Each end proposes its cheapest mate. Returns how many did. */
static int pair_cheapest(arena *memory, const run_search *search, nearby *index, int_list loose, int *mates)
{
    LIST(pairing) proposals = {0};
    ranking order = {0};
    EACH (int, end, loose) {
        int_list near = mates[*end] == NO_MATE ? nearby_around(index, search->ends[*end].at, search->ends[*end].reach)
                                               : (int_list){0};
        rank best = {INFINITY, 0};
        EACH (int, place, near) {
            int other = loose.at[*place];
            double cost = other / 2 == *end / 2 ? INFINITY : cost_of(search, mates, *end, other);
            best = cost < best.key ? (rank){cost, other} : best;
        }
        if (isfinite(best.key)) {
            PUSH(memory, order, (rank){best.key, proposals.count});
            PUSH(memory, proposals, (pairing){*end, best.index});
        }
    }
    ranking_sort(order);
    EACH (rank, entry, order) {
        pairing pair = proposals.at[entry->index];
        if (mates[pair.end] == NO_MATE && mates[pair.other] == NO_MATE) {
            mates[pair.end] = pair.other;
            mates[pair.other] = pair.end;
        }
    }
    return order.count;
}

static void pair_the_rest(arena *memory, const run_search *search, int *mates)
{
    enum { ROUNDS = 3 };
    int_list loose = {0};
    vec2_list places = {0};
    for (int end = 0; end < 2 * search->count; end++)
        if (mates[end] == NO_MATE && search->ends[end].reach >= 0) {
            PUSH(memory, loose, end);
            PUSH(memory, places, search->ends[end].at);
        }
    nearby index = nearby_create(memory, places);
    for (int round = 0; round < ROUNDS && pair_cheapest(memory, search, &index, loose, mates);)
        round++;
}

stroke_runs runs_find(arena *memory, const run_search *search)
{
    int *mates = NEW(memory, int, 2 * search->count), *entries = NEW(memory, int, search->count);
    for (int end = 0; end < 2 * search->count; end++)
        mates[end] = NO_MATE;
    pair_neighbours(search, mates);
    if (!search->in_order_only)
        pair_the_rest(memory, search, mates);
    bool *is_taken = NEW(memory, bool, search->count);
    stroke_runs runs = {0};
    for (int item = 0; item < search->count; item++) {
        if (is_taken[item])
            continue;
        int first = 2 * item;
        while (mates[first] != NO_MATE && mates[first] / 2 != item)
            first = mates[first] ^ 1;
        stroke_run run = {.entries.at = entries, .is_loop = mates[first] != NO_MATE};
        for (int entry = run.is_loop ? 2 * item : first; entry != NO_MATE && !is_taken[entry / 2];
             entry = mates[entry ^ 1]) {
            is_taken[entry / 2] = true;
            run.entries.at[run.entries.count++] = entry;
        }
        entries += run.entries.count;
        PUSH(memory, runs, run);
    }
    return runs;
}

void strokes_drop(sheet *page, const bool *is_gone)
{
    int kept = 0;
    for (int i = 0; i < page->strokes.count; i++)
        if (!is_gone[i])
            page->strokes.at[kept++] = page->strokes.at[i];
    page->strokes.count = kept;
}
