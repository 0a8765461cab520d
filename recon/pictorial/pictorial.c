#include "recon/pictorial/pictorial.h"

#include "models/base/ranking.h"
#include "recon/pictorial/graph_fit.h"
#include "recon/pictorial/overlays.h"
#include "recon/pictorial/read_visible.h"
#include "recon/pictorial/read_wireframe.h"
#include "recon/pictorial/repairs.h"
#include "recon/pictorial/rival_readings.h"
#include "recon/pictorial/wires.h"

enum { WIRE_LABELLINGS = 3, REGION_LABELLINGS = 8 };
/* Repairs are weighed until this many lines have been labelled, and the likeliest few are then solved. */
enum { MOST_LINES_WEIGHED = 5000, REPAIRS_SOLVED = 5, REPAIR_EFFORT = 3 };
/* The cost of a wireframe's corner that lacks an edge. */
static const double LOOSE_CORNER_COST = 10;
/* A drawing may be a wireframe if no more than this share of its vertices lack a third edge. */
static const double MOST_LOOSE_SHARE = 0.1;
/* A labelling this much costlier than the best is not worth a try: until a solid matches, and after. */
static const double LABELLING_MARGIN = 8, RIVAL_MARGIN = 3.5;
/* And when a person asks for other readings, which may be seen from below. */
static const double WIDEST_MARGIN = 14;
/* A labelling's cost counts towards its reading's score at this rate. */
static const double SCORE_OF_A_COST = 0.05;
/* A labelling that needs this many accidents is never worth a try. */
static const double HOPELESS_COST = 16, HOPELESS_COST_A_LINE = 0.9;
/* Dashes mean nothing if, at best, this length of line would have the wrong style. */
static const double MOST_RESTYLED = 0.5;
/* People mostly draw from above. This is the cost of a labelling that looks from below. */
static const double FROM_BELOW_COST = 4;

/* In perspective things shrink with distance. This much of it tells the depth order, at this cost to the other. */
static const double TELLING_CONVERGENCE = 0.2, DIVERGING_COST = 6;

typedef struct {
    arena *memory;
    arena *best_memory; /* a child that holds the best reading */
    reading best;
    int *effort;
    reading_list *all; /* if it is set, every solid goes here, and none counts as the best */
} search;

/* Takes the arena that holds the candidate, and frees whichever reading loses. */
static void consider(search *find, arena *holder, reading candidate)
{
    --*find->effort;
    if (find->all && reading_has_solid(&candidate)) {
        PUSH(find->memory, *find->all, candidate);
        return;
    }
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

static void try_wireframe(search *find, const drawing *graph, view_guess guess, drawing_kind kind)
{
    if (kind == DRAWN_WIREFRAME && camera_convergence(&guess.view) < -TELLING_CONVERGENCE)
        guess.view = camera_reversed(&guess.view);
    wire_labellings found = wires_label(find->memory, graph, &guess, WIRE_LABELLINGS);
    for (int i = 0; i < found.count && goes_on(find) && found.at[i].cost < found.at[0].cost + LABELLING_MARGIN; i++)
        for (int reversed = 0; reversed <= (kind == DRAWN_DASHED || find->all); reversed++) {
            arena *holder = arena_child(find->memory);
            frame lifted = frame_copy(holder, &found.at[i].lifted);
            lifted.view = reversed ? camera_reversed(&guess.view) : guess.view;
            consider(find, holder, wireframe_read(holder, graph, &lifted, kind));
        }
}

static void try_visible(search *find, const region_map *map, view_guess above, double handicap)
{
    view_guess views[2] = {above, above};
    views[1].view = camera_reversed(&above.view);
    labellings found[2];
    for (int side = 0; side < 2; side++) {
        found[side] = labels_find(find->memory, map, &views[side], REGION_LABELLINGS);
        EACH (labelling, labels, found[side])
            labels->cost += (side ? FROM_BELOW_COST : 0) +
                            (camera_convergence(&views[side].view) < -TELLING_CONVERGENCE ? DIVERGING_COST : 0);
    }
    int next[2] = {0, 0};
    double least = INFINITY;
    for (int tried = 0; tried<REGION_LABELLINGS && * find->effort> 0; tried++) {
        double costs[2];
        for (int side = 0; side < 2; side++)
            costs[side] = next[side] < found[side].count ? found[side].at[next[side]].cost : INFINITY;
        int side = costs[1] < costs[0];
        least = lesser(least, costs[side]);
        double margin = find->all ? WIDEST_MARGIN : reading_is_clean(&find->best) ? RIVAL_MARGIN : LABELLING_MARGIN;
        if (!(costs[side] < lesser(least + margin, HOPELESS_COST + HOPELESS_COST_A_LINE * map->graph.lines.count)))
            break;
        arena *holder = arena_child(find->memory);
        reading read = visible_read(holder, map, &views[side].view, &found[side].at[next[side]++]);
        read.score += SCORE_OF_A_COST * (costs[side] + handicap);
        /* the lines themselves favour other main directions */
        if (handicap > (reading_is_clean(&find->best) ? 2 : 1) * RIVAL_MARGIN) {
            read.has_rival = true;
            read.rival_at = map->graph.vertices.at[0];
        }
        consider(find, holder, read);
    }
}

/* A pencil that skips looks dashed, so the dashes are in the end ignored. */
static void try_all_edges_drawn(search *find, const drawing *graph, view_guess guess)
{
    drawing_kind kind = drawing_has_dashes(graph) ? DRAWN_DASHED : DRAWN_WIREFRAME;
    try_wireframe(find, graph, guess, kind);
    drawing parted;
    if (goes_on(find) && overlays_part(find->memory, graph, &guess, &parted))
        try_wireframe(find, &parted, guess, kind);
    if (goes_on(find) && kind == DRAWN_DASHED && find->best.restyled > MOST_RESTYLED)
        try_wireframe(find, graph, guess, DRAWN_WIREFRAME);
}

reading pictorial_read(arena *memory, const drawing *graph, view_guesses guesses, int *effort)
{
    search find = {.memory = memory, .best.score = INFINITY, .effort = effort};
    bool may_be_wireframe = wires_loose_share(memory, graph) <= MOST_LOOSE_SHARE;
    region_map map = regions_find(memory, graph);
    EACH (view_guess, guess, guesses) {
        if (may_be_wireframe && goes_on(&find))
            try_all_edges_drawn(&find, graph, *guess);
        double margin = solid_has_slants(&find.best.body) ? 2 * RIVAL_MARGIN : RIVAL_MARGIN;
        if (goes_on(&find) || (find.best.kind == DRAWN_VISIBLE && guess->cost < guesses.at[0].cost + margin))
            try_visible(&find, &map, *guess, guess->cost - guesses.at[0].cost);
    }
    return find.best;
}

reading_list pictorial_read_all(arena *memory, const drawing *graph, view_guesses guesses, int effort)
{
    reading_list all = {0};
    search find = {.memory = memory, .best.score = INFINITY, .effort = &effort, .all = &all};
    region_map map = regions_find(memory, graph);
    EACH (view_guess, guess, guesses) {
        if (wires_loose_share(memory, graph) <= MOST_LOOSE_SHARE)
            try_all_edges_drawn(&find, graph, *guess);
        try_visible(&find, &map, *guess, guess->cost - guesses.at[0].cost);
    }
    return all;
}

/* What it costs to label a drawing, in whichever way suits it. */
static double labelling_cost(arena *memory, const drawing *graph, const view_guess *guess)
{
    arena *scratch = arena_child(memory);
    double loose = wires_loose_share(scratch, graph), cost = INFINITY;
    if (loose <= MOST_LOOSE_SHARE) {
        wire_labellings found = wires_label(scratch, graph, guess, 1);
        cost = found.count ? found.at[0].cost + LOOSE_CORNER_COST * loose * graph->vertices.count : INFINITY;
    } else {
        region_map map = regions_find(scratch, graph);
        labellings found = labels_find(scratch, &map, guess, 1);
        cost = found.count ? found.at[0].cost : INFINITY;
    }
    arena_destroy(scratch);
    return cost;
}

static bool has_only_strays(const reading *read)
{
    EACH (doubt, raised, read->doubts)
        if (raised->kind != DOUBT_STRAY_LINE)
            return false;
    return true;
}

reading pictorial_repair(arena *memory, const drawing *graph, view_guess guess)
{
    repair_list repairs = repairs_propose(memory, graph, &guess);
    ranking costs = {0};
    for (int i = 0; i < repairs.count && i * graph->lines.count < MOST_LINES_WEIGHED; i++)
        PUSH(memory, costs, (rank){labelling_cost(memory, &repairs.at[i].graph, &guess), i});
    ranking_sort(costs);
    reading best = {.score = INFINITY};
    for (int i = 0; i < costs.count && i < REPAIRS_SOLVED && costs.at[i].key < costs.at[0].key + LABELLING_MARGIN;
         i++) {
        const repair *mended = &repairs.at[costs.at[i].index];
        int effort = REPAIR_EFFORT;
        reading read = pictorial_read(memory, &mended->graph, (view_guesses){&guess, 1, 1}, &effort);
        if (!has_only_strays(&read))
            continue;
        if (mended->adds_line)
            reading_add_supplied_line(memory, &read, mended->added);
        read.score += SCORE_OF_A_COST * (costs.at[i].key - costs.at[0].key);
        best = reading_is_better(&read, &best) ? read : best;
    }
    return best;
}
