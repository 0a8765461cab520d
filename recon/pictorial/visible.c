#include "recon/pictorial/visible.h"

#include "recon/cells/complete.h"
#include "recon/cells/skin.h"
#include "recon/check/check.h"
#include "recon/pictorial/fit.h"
#include "recon/pictorial/scene.h"
#include "recon/pictorial/snap.h"

/* How many standard errors apart planes may be and still be made one, in the order tried. */
static const double SNAP_DEVIATIONS[] = {3, 5.5};
/* In noises: how close to a line the evidence of a region is distrusted. */
static const double SIGHT_MARGIN = 0.7;

static reading solve(arena *memory, const scene *snapped)
{
    scene seen = *snapped;
    seen.lifted = frame_copy(memory, &snapped->lifted);
    reading read = {.drawn = seen.map->graph, .kind = DRAWN_VISIBLE, .back_assumed = true, .score = INFINITY};
    if (!frame_finish(memory, &seen.lifted))
        return read;
    read.view = seen.lifted.view;
    read.neat = frame_neat_drawing(memory, &seen.lifted, &read.drawn);
    region_map neat_map = *seen.map;
    neat_map.graph = read.neat;
    plane *surfaces = NEW(memory, plane, neat_map.count);
    for (int region = 0; region < neat_map.count; region++)
        surfaces[region] = scene_surface(&seen, region);
    box3 box;
    plane_list planes = frame_planes(memory, &seen.lifted, NULL, &box);
    cell_complex cut;
    if (!complex_build(memory, planes, box, &cut))
        return read;
    sight evidence =
        sight_gather(memory, &cut, &(seen_regions){&read.view, &neat_map, surfaces, SIGHT_MARGIN * seen.lifted.noise});
    if (skin_extract(memory, &cut, cells_complete(memory, &cut, evidence), &read.body))
        reading_check(memory, &read);
    else
        read.body = (solid){0};
    return read;
}

reading visible_read(arena *memory, const region_map *map, const camera *view, const labelling *labels)
{
    reading best = {.score = INFINITY};
    scene seen = scene_build(memory, map, view, labels);
    if (!frame_lift(memory, &seen.lifted))
        return best;
    frame_snap(memory, &seen.lifted, SNAP_DEVIATIONS[0]);
    scene_settle(memory, &seen);
    for (int i = 0; i < COUNT_OF(SNAP_DEVIATIONS); i++) {
        if (!frame_snap(memory, &seen.lifted, SNAP_DEVIATIONS[i]) && i > 0)
            continue;
        reading read = solve(memory, &seen);
        best = reading_is_better(&read, &best) ? read : best;
    }
    return best;
}
