#include "recon/pictorial/read_visible.h"

#include "recon/constraints/frame_fit.h"
#include "recon/constraints/regular.h"
#include "recon/constraints/snap.h"
#include "recon/pictorial/cells/complete.h"
#include "recon/pictorial/cells/skin.h"
#include "recon/pictorial/graph_fit.h"
#include "recon/pictorial/rival_readings.h"
#include "recon/pictorial/scene.h"

/* How many standard errors apart planes may be and still be made one: at once, and if the solid is the better for
 * it. */
static const double SURE_DEVIATIONS = 2, SNAP_DEVIATIONS = 5.5;
/* An edge that nobody drew, and that is shorter than this many noises, may be noise itself. */
static const double SLIVER_NOISES = 10;
enum { MOST_SLIVERS = 4 };
/* How many depths are tried for a part that no crease ties to the rest. */
enum { DEPTH_CHOICES = 3 };
static const double LATER_CHOICE_SCORE = 0.03;
/* In noises: how close to a line the evidence of a region is distrusted. */
static const double SIGHT_MARGIN = 0.7;

static bool take_skin(arena *memory, const cell_complex *cut, const bool *filled, reading *read)
{
    if (!filled || !skin_extract(memory, cut, filled, &read->body))
        return false;
    reading_fit_graph(memory, read);
    return true;
}

/* Only redrawing tells whether a sliver of a floor shows. */
static bool fill_cells(arena *memory, plane_list planes, box3 box, const seen_regions *regions, reading *read)
{
    cell_complex cut;
    if (!complex_build(memory, planes, box, &cut))
        return false;
    completion found = cells_complete(memory, &cut, sight_gather(memory, &cut, regions));
    reading plain = *read, pierced = *read;
    if (!take_skin(memory, &cut, found.plain, &plain))
        return false;
    *read = take_skin(memory, &cut, found.pierced, &pierced) && reading_is_better(&pierced, &plain) ? pierced : plain;
    return true;
}

/* A floor that is not seen normally lies on some datum. Where none will do, it may lie just where the edges that lead
 * to it pass out of sight. False if there is no such place. */
static bool add_vanishing_planes(arena *memory, const frame *lifted, box3 box, plane_list *planes)
{
    int before = planes->count;
    EACH (bar, edge, lifted->bars)
        for (int end = 0; end < 2 && edge->axis != AXIS_NONE; end++) {
            int arms = 0;
            EACH (bar, other, lifted->bars)
                arms += other->nodes[0] == edge->nodes[end] || other->nodes[1] == edge->nodes[end];
            plane floor = {v3_axis(edge->axis), lifted->nodes.at[edge->nodes[end]].at.at[edge->axis]};
            bool wanted = arms == 1 && floor.offset > box.low.at[edge->axis] && floor.offset < box.high.at[edge->axis];
            EACH (plane, known, *planes)
                wanted &= v3_exact_axis(known->normal) != edge->axis ||
                          fabs(known->offset - floor.offset) > SLIVER_NOISES * lifted->noise;
            if (wanted)
                PUSH(memory, *planes, floor);
        }
    return planes->count > before;
}

static reading solve(arena *memory, scene seen, frame *finished)
{
    seen.lifted = frame_copy(memory, &seen.lifted);
    reading read = {.drawn = seen.map->graph, .kind = DRAWN_VISIBLE, .back_assumed = true, .score = INFINITY};
    if (!frame_finish(memory, &seen.lifted))
        return read;
    *finished = seen.lifted;
    read.view = seen.lifted.view;
    read.neat = frame_neat_drawing(memory, &seen.lifted, &read.drawn);
    region_map neat_map = *seen.map;
    neat_map.graph = read.neat;
    plane *surfaces = NEW(memory, plane, neat_map.count);
    for (int region = 0; region < neat_map.count; region++)
        surfaces[region] = scene_surface(&seen, region);
    box3 box;
    plane_list planes = frame_planes(memory, &seen.lifted, NULL, &box);
    seen_regions regions = {&read.view, &neat_map, surfaces, SIGHT_MARGIN * seen.lifted.noise};
    bool is_exact = read.drawn.pen == 0; /* ink shows too roughly where an edge vanishes */
    if (!fill_cells(memory, planes, box, &regions, &read) && is_exact &&
        add_vanishing_planes(memory, &seen.lifted, box, &planes))
        fill_cells(memory, planes, box, &regions, &read);
    return read;
}

static reading regularised(arena *memory, scene seen, reading best)
{
    frame finished;
    seen.lifted = frame_copy(memory, &seen.lifted);
    if (!frame_finish(memory, &seen.lifted) || !frame_regularise(memory, &seen.lifted))
        return best;
    reading read = solve(memory, seen, &finished);
    read.score = best.score;
    return reading_is_as_sound(&read, &best) ? read : best;
}

static reading snap_and_solve(arena *memory, scene seen)
{
    frame finished;
    frame_snap(memory, &seen.lifted, SURE_DEVIATIONS);
    reading best = solve(memory, seen, &finished);
    for (int round = 0; round < MOST_SLIVERS && reading_has_solid(&best); round++) {
        scene trial = seen;
        trial.lifted = frame_copy(memory, &seen.lifted);
        if (!frame_snap_sliver(memory, &trial.lifted, &finished, &best.body, SLIVER_NOISES * seen.lifted.noise))
            break;
        reading read = solve(memory, trial, &finished);
        if (!reading_is_better(&read, &best))
            break;
        best = read;
        seen = trial;
    }
    if (reading_is_clean(&best))
        return regularised(memory, seen, best);
    if (!frame_snap(memory, &seen.lifted, SNAP_DEVIATIONS))
        return best;
    reading read = solve(memory, seen, &finished);
    return reading_is_better(&read, &best) ? read : best;
}

reading visible_read(arena *memory, const region_map *map, const camera *view, const labelling *labels)
{
    reading best = {.score = INFINITY};
    scene seen = scene_build(memory, map, view, labels);
    if (!frame_lift(memory, &seen.lifted))
        return best;
    frame_snap(memory, &seen.lifted, SURE_DEVIATIONS);
    scene_add_unseen_slopes(memory, &seen);
    for (int choice = 0; choice < DEPTH_CHOICES; choice++) {
        scene settled = seen;
        settled.lifted = frame_copy(memory, &seen.lifted);

        if (!frame_fit(memory, &settled.lifted, FIT_LOOSE).solved || !scene_settle(memory, &settled, choice))
            break;
        reading read = snap_and_solve(memory, settled);
        read.score += choice * LATER_CHOICE_SCORE;
        reading_keep_better(memory, &best, read);
    }
    return best;
}
