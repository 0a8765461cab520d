#include "recon/rules/synthesis/facet_search.h"

#include <limits.h>

#include "recon/rules/synthesis/assemble.h"
#include "recon/rules/synthesis/facet_assignment.h"
#include "recon/rules/synthesis/redrawing.h"

/* In looks at a facet or an edge. Work is counted, not timed, so that every machine gives the same answer. */
static const long BUDGET = 150000000;
/* What the final check costs for each pair of the solid's edges, and how deep decisions may nest. */
enum { CHECK_WORK = 8, MOST_DECISIONS = 2000 };
enum { NONE_LEFT = -1, DEAD_END = -2 };

typedef struct {
    arena *memory;
    const proposal *all;
    facet_assignment book;
    const sighting **chosen; /* for each polygon; NULL until it is */
    int most, furthest;
    synthesis found;
} searcher;

static void explore(searcher *work, int depth);

static void add_images(const searcher *work, int edge, segment_list *where)
{
    EACH (int, piece, work->all->edges.at[edge].pieces)
        PUSH(work->memory, *where, work->all->sheet->pieces.at[*piece].at);
}

static void note_breach(searcher *work, breach what, int progress)
{
    if (progress <= work->furthest)
        return;
    work->furthest = progress;
    const proposal *all = work->all;
    obstacle *stopped = &work->found.stopped;
    *stopped = (obstacle){.kind = what.kind};
    if (what.kind == OBSTACLE_NO_CREASE)
        PUSH(work->memory, stopped->where, all->sheet->pieces.at[what.at].at);
    else if (what.kind == OBSTACLE_DEPTH_ORDER)
        lamina_add_sides(work->memory, all->sheet->polygons.at[what.at].shape, &stopped->where);
    else if (what.kind != OBSTACLE_CROSSING)
        add_images(work, what.at, &stopped->where);
    else
        EACH (int, edge, all->facets.at[what.at].edges)
            add_images(work, *edge, &stopped->where);
}

static bool any_is(searcher *work, int_list facets, facet_state state)
{
    work->book.work += facets.count / 4 + 1;
    EACH (int, facet, facets)
        if (work->book.states[*facet] == state)
            return true;
    return false;
}

static bool may_run_on(searcher *work, const sighting *seen)
{
    return !seen->onwards.count || any_is(work, seen->onwards, FACET_IN) ||
           any_is(work, seen->onwards, FACET_UNDECIDED);
}

/* The solid line between two visible polygons cannot have one plane on both sides (constraint II). */
static bool is_open_to(searcher *work, int polygon, const sighting *seen)
{
    EACH (int, other, work->all->sheet->polygons.at[polygon].neighbours)
        if (*other != NO_TILE && work->chosen[*other] && work->chosen[*other]->plane == seen->plane)
            return false;
    return !any_is(work, seen->facets, FACET_OUT) && may_run_on(work, seen) && !any_is(work, seen->barred, FACET_IN);
}

/* One that has no choice comes first. Otherwise it is the one with the fewest, in the first view that has any. */
static int next_polygon(searcher *work, int depth)
{
    const proposal *all = work->all;
    int best = NONE_LEFT, least = INT_MAX;
    for (int polygon = 0; polygon < all->sheet->polygons.count; polygon++) {
        const sighting *chosen = work->chosen[polygon];
        if (!all->choices[polygon].count || (chosen && may_run_on(work, chosen)))
            continue;
        int count = 0;
        EACH (sighting, seen, all->choices[polygon])
            count += !chosen && is_open_to(work, polygon, seen);
        if (!count) {
            note_breach(work, (breach){OBSTACLE_DEPTH_ORDER, polygon}, depth);
            return DEAD_END;
        }
        int urgency = count == 1 ? 0 : count + all->sheet->polygons.at[polygon].pane * (2 * all->planes.count + 1);
        best = urgency < least ? polygon : best;
        least = urgency < least ? urgency : least;
    }
    return best;
}

static bool adopt(searcher *work, int polygon, const sighting *seen)
{
    breach otherwise = {OBSTACLE_DEPTH_ORDER, polygon};
    EACH (int, facet, seen->facets)
        if (!facet_assignment_decide(&work->book, *facet, FACET_IN, otherwise))
            return false;
    EACH (int, facet, seen->barred)
        if (!facet_assignment_decide(&work->book, *facet, FACET_OUT, otherwise))
            return false;
    return true;
}

static void follow(searcher *work, bool is_consistent, int length, int depth)
{
    if (is_consistent && facet_assignment_settle(&work->book))
        explore(work, depth + 1);
    else
        note_breach(work, work->book.latest, depth);
    facet_assignment_undo(&work->book, length);
}

static void try_sightings(searcher *work, int polygon, int depth)
{
    int length = work->book.trail.count;
    EACH (sighting, seen, work->all->choices[polygon])
        if (is_open_to(work, polygon, seen)) {
            work->chosen[polygon] = seen;
            follow(work, adopt(work, polygon, seen), length, depth);
            work->chosen[polygon] = NULL;
        }
}

static int next_open_edge(searcher *work)
{
    int best = NONE_LEFT, least = INT_MAX;
    for (int edge = 0; edge < work->all->edges.count; edge++) {
        edge_tally tally = facet_assignment_tally(&work->book, edge);
        if (tally.in == 1 && tally.undecided < least) {
            best = edge;
            least = tally.undecided;
        }
    }
    return best;
}

static void try_second_faces(searcher *work, int edge, int depth)
{
    int length = work->book.trail.count;
    EACH (int, facet, work->all->edges.at[edge].facets)
        if (work->book.states[*facet] == FACET_UNDECIDED)
            follow(work, facet_assignment_decide(&work->book, *facet, FACET_IN, (breach){0}), length, depth);
}

static void keep(searcher *work, const solid *body)
{
    PUSH(work->memory, work->found.solids, *body);
    solid *at = &work->found.solids.at[work->found.solids.count - 1];
    for (; at > work->found.solids.at && at[-1].faces.count > body->faces.count; at--)
        *at = at[-1];
    *at = *body;
}

static void check_closed_skin(searcher *work)
{
    arena *own = arena_child(work->memory);
    solid body;
    obstacle stopped = assemble_solid(own, work->all, work->book.states, &body);
    if (!stopped.kind)
        stopped = redrawing_differences(own, work->all->sheet, &body);
    work->book.work += (long)CHECK_WORK * body.edges.count * body.edges.count + work->all->facets.count;
    if (!stopped.kind) {
        keep(work, &body);
        return;
    }
    if (work->furthest < INT_MAX) {
        work->furthest = INT_MAX;
        DETACH(work->memory, stopped.where);
        work->found.stopped = stopped;
    }
    arena_destroy(own);
}

/* No edge is open, so whatever is undecided could only make a second skin. */
static void close_skin(searcher *work, int depth)
{
    int length = work->book.trail.count;
    for (int facet = 0; facet < work->all->facets.count; facet++)
        if (work->book.states[facet] == FACET_UNDECIDED)
            (void)facet_assignment_decide(&work->book, facet, FACET_OUT, (breach){0});
    if (!facet_assignment_settle(&work->book))
        note_breach(work, work->book.latest, depth);
    else if (next_polygon(work, depth) != DEAD_END)
        check_closed_skin(work);
    facet_assignment_undo(&work->book, length);
}

static void explore(searcher *work, int depth)
{
    if (work->found.solids.count == work->most)
        return;
    if (work->book.work > BUDGET || depth > MOST_DECISIONS) {
        work->found.out_of_budget = true;
        return;
    }
    int polygon = next_polygon(work, depth);
    if (polygon != NONE_LEFT) {
        if (polygon != DEAD_END)
            try_sightings(work, polygon, depth);
        return;
    }
    int edge = next_open_edge(work);
    if (edge == NONE_LEFT)
        close_skin(work, depth);
    else
        try_second_faces(work, edge, depth);
}

synthesis search_for_solids(arena *memory, const proposal *all, int most)
{
    searcher work = {.memory = memory,
                     .all = all,
                     .chosen = NEW(all->memory, const sighting *, all->sheet->polygons.count),
                     .most = most,
                     .furthest = -1};
    follow(&work, facet_assignment_open(&work.book, all), 0, 0);
    return work.found;
}
