#include "recon/pictorial/pictorial.h"

#include "recon/check/rivals.h"
#include "recon/pictorial/overlays.h"
#include "recon/pictorial/visible.h"
#include "recon/pictorial/wireframe.h"
#include "recon/pictorial/wires.h"

enum { WIRE_LABELLINGS = 3, REGION_LABELLINGS = 8 };
/* A drawing may be a wireframe if no more than this share of its vertices lack a third edge. */
static const double MOST_LOOSE_SHARE = 0.1;
/* A labelling this much costlier than the best is not worth a try: until a solid matches, and after. */
static const double LABELLING_MARGIN = 8, RIVAL_MARGIN = 3.5;
/* A labelling's cost counts towards its reading's score at this rate. */
static const double SCORE_OF_A_COST = 0.05;
/* Nor is one that needs this many accidents. */
static const double HOPELESS_COST = 16, HOPELESS_COST_A_LINE = 0.9;
/* People mostly draw from above. This is the cost of a labelling that looks from below. */
static const double FROM_BELOW_COST = 4;

typedef struct {
    arena *memory;
    arena *best_memory; /* a child that holds the best reading */
    reading best;
    int *effort;
} search;

/* Takes the arena that holds the candidate, and frees whichever reading loses. */
static void consider(search *find, arena *holder, reading candidate)
{
    --*find->effort;
    if (!reading_keep_better(holder, &find->best, candidate)) {
        arena_destroy(holder);
        return;
    }
    arena_destroy(find->best_memory);
    find->best_memory = holder;
}

static bool goes_on(const search *find)
{
    return *find->effort > 0 && !reading_is_clean(&find->best);
}

static void try_wireframe(search *find, const drawing *graph, view_guess guess)
{
    drawing_kind kind = drawing_has_dashes(graph) ? DRAWN_DASHED : DRAWN_WIREFRAME;
    wire_labellings found = wires_label(find->memory, graph, &guess, WIRE_LABELLINGS);
    for (int i = 0; i < found.count && goes_on(find) && found.at[i].cost < found.at[0].cost + LABELLING_MARGIN; i++)
        for (int reversed = 0; reversed <= (kind == DRAWN_DASHED); reversed++) {
            arena *holder = arena_child(find->memory);
            frame lifted = frame_copy(holder, &found.at[i].lifted);
            lifted.view = reversed ? camera_reversed(&guess.view) : guess.view;
            consider(find, holder, wireframe_read(holder, graph, &lifted, kind));
        }
}

static void try_visible(search *find, const region_map *map, view_guess above)
{
    view_guess views[2] = {above, above};
    views[1].view = camera_reversed(&above.view);
    labellings found[2];
    for (int side = 0; side < 2; side++) {
        found[side] = labels_find(find->memory, map, &views[side], REGION_LABELLINGS);
        EACH (labelling, labels, found[side])
            labels->cost += side ? FROM_BELOW_COST : 0;
    }
    int next[2] = {0, 0};
    double least = INFINITY;
    for (int tried = 0; tried<REGION_LABELLINGS && * find->effort> 0; tried++) {
        double costs[2];
        for (int side = 0; side < 2; side++)
            costs[side] = next[side] < found[side].count ? found[side].at[next[side]].cost : INFINITY;
        int side = costs[1] < costs[0];
        least = lesser(least, costs[side]);
        double margin = reading_is_clean(&find->best) ? RIVAL_MARGIN : LABELLING_MARGIN;
        if (!(costs[side] < lesser(least + margin, HOPELESS_COST + HOPELESS_COST_A_LINE * map->graph.lines.count)))
            break;
        arena *holder = arena_child(find->memory);
        reading read = visible_read(holder, map, &views[side].view, &found[side].at[next[side]++]);
        read.score += SCORE_OF_A_COST * (costs[side] - least);
        consider(find, holder, read);
    }
}

reading pictorial_read(arena *memory, const drawing *graph, view_guesses guesses, int *effort)
{
    search find = {.memory = memory, .best.score = INFINITY, .effort = effort};
    bool may_be_wireframe = wires_loose_share(memory, graph) <= MOST_LOOSE_SHARE;
    region_map map = regions_find(memory, graph);
    EACH (view_guess, guess, guesses) {
        if (may_be_wireframe && goes_on(&find))
            try_wireframe(&find, graph, *guess);
        drawing parted;
        if (may_be_wireframe && goes_on(&find) && overlays_part(memory, graph, guess, &parted))
            try_wireframe(&find, &parted, *guess);
        if (goes_on(&find))
            try_visible(&find, &map, *guess);
    }
    return find.best;
}
