#include "recon/pictorial/scene.h"

#include "models/base/ranking.h"
#include "models/base/sets.h"
#include "recon/pictorial/junction.h"

/* In noises: how close two datums must come to count as one, and how far a hidden face may seem to be in front. */
static const double SAME_DATUM = 3, DEPTH_SLACK = 8;
/* A datum that holds a seen face counts this many times as much. Two such in one plane would have no line between. */
static const double SEEN_FACE_WEIGHT = 1.6, FLUSH_COST = 3;
/* How far behind what hides it a part is put when it lines up with nothing. */
static const double LOOSE_GAP = 0.1;

static void add_junction(arena *memory, scene *seen, int vertex, const uint16_t *straight, bar *bars)
{
    const region_map *map = seen->map;
    junction_layers layers = junction_split(map, vertex, seen->labels->roles, straight);
    int nodes[MOST_ARMS];
    for (int layer = 0; layer < layers.count; layer++)
        nodes[layer] =
            layers.kinds[layer] == LAYER_BACKDROP
                ? -1
                : frame_add_node(memory, &seen->lifted, &map->graph, vertex, layers.kinds[layer] == LAYER_CORNER);
    for (int arm = 0; arm < map->arms[vertex].count; arm++) {
        int line = map->arms[vertex].at[arm], on_sector = nodes[layers.of_sector[arm]];
        bars[line].nodes[map->graph.lines.at[line].ends[1] == vertex] = nodes[layers.of_arm[arm]];
        if (on_sector >= 0)
            list_add_once(memory, &seen->nodes[regions_after_arm(map, line, vertex)], on_sector);
    }
}

static void add_region(arena *memory, scene *seen, int region)
{
    int facing = seen->labels->facings[region];
    int_list *nodes = &seen->nodes[region];
    if (facing == BACKGROUND)
        return;
    EACH (region_border, border, seen->map->borders)
        if (border->region == region && !nodes->count) /* a patch seen between other things, with no edge of its own */
            PUSH(memory, *nodes,
                 frame_add_node(memory, &seen->lifted, &seen->map->graph, border->vertices.at[0], false));
    if (facing >= AXES) {
        seen->slanted_planes[region] = frame_add_slanted_plane(
            memory, &seen->lifted, facing == SLANTED_FREELY ? AXIS_NONE : facing - SLANTED_ALONG, *nodes);
        return;
    }
    EACH (int, member, *nodes)
        sets_join(seen->lifted.slots.at, slot_of(nodes->at[0], facing), slot_of(*member, facing));
    PUSH(memory, seen->lifted.faces, slot_of(nodes->at[0], facing));
}

scene scene_build(arena *memory, const region_map *map, const camera *view, const labelling *labels)
{
    scene seen = {map,
                  labels,
                  {.view = *view, .noise = drawing_noise(&map->graph)},
                  NEW(memory, int_list, map->count),
                  NEW(memory, int, map->count)};
    const uint16_t *straight = junction_straight_arms(memory, map);
    bar *bars = NEW(memory, bar, map->graph.lines.count);
    for (int vertex = 0; vertex < map->graph.vertices.count; vertex++)
        add_junction(memory, &seen, vertex, straight, bars);
    for (int region = 0; region < map->count; region++)
        add_region(memory, &seen, region);
    for (int line = 0; line < map->graph.lines.count; line++) {
        PUSH(memory, bars[line].lines, line);
        bars[line].axis = labels->axes[line];
        frame_add_bar(memory, &seen.lifted, bars[line]);
    }
    return seen;
}

static bool lies_in_slanted_plane(const frame *lifted, const bar *edge, int along)
{
    EACH (slanted_plane, slanted, lifted->slanted_planes)
        if (slanted->along == along && list_holds(slanted->nodes, edge->nodes[0]) &&
            list_holds(slanted->nodes, edge->nodes[1]))
            return true;
    return false;
}

void scene_add_unseen_slopes(arena *memory, scene *seen)
{
    EACH (bar, edge, seen->lifted.bars) {
        if (edge->axis != AXIS_NONE || seen->labels->roles[edge->lines.at[0]] == ROLE_CREASE)
            continue;
        int flat = frame_flat_axis(&seen->lifted, edge);
        for (int along = 0; along < AXES; along++)
            if ((flat == AXIS_NONE || flat == along) && !lies_in_slanted_plane(&seen->lifted, edge, along))
                frame_add_slanted_plane(memory, &seen->lifted, along, (int_list){edge->nodes, 2, 2});
    }
}

plane scene_surface(const scene *seen, int region)
{
    int facing = seen->labels->facings[region];
    if (facing == BACKGROUND)
        return (plane){{{0}}, 0};
    if (facing < AXES)
        return (plane){v3_axis(facing), frame_slot_value(&seen->lifted, slot_of(seen->nodes[region].at[0], facing))};
    const slanted_plane *slanted = &seen->lifted.slanted_planes.at[seen->slanted_planes[region]];
    while (slanted != &seen->lifted.slanted_planes.at[slanted->same_as])
        slanted = &seen->lifted.slanted_planes.at[slanted->same_as];
    return slanted->surface;
}

/* The slides of one group that keep it behind what hides it and in front of what it hides, among earlier groups. */
typedef struct {
    double least, most;
} slide_range;

static slide_range allowed_slides(const scene *seen, const int *groups, int group)
{
    const frame *lifted = &seen->lifted;
    slide_range range = {-INFINITY, INFINITY};
    EACH (bar, edge, lifted->bars) {
        int role = seen->labels->roles[edge->lines.at[0]];
        int hidden = role == ROLE_CREASE ? REGION_OUTSIDE : seen->map->lines[edge->lines.at[0]].sides[!role];
        if (seen->labels->facings[hidden] == BACKGROUND)
            continue;
        int near = groups[edge->nodes[0]], far = groups[seen->nodes[hidden].at[0]];
        for (int end = 0; end < 2; end++) {
            const node *point = &lifted->nodes.at[edge->nodes[end]];
            vec3 behind = camera_unproject(&lifted->view, point->seen, scene_surface(seen, hidden));
            double gap = camera_nearness(&lifted->view, point->at) - camera_nearness(&lifted->view, behind);
            range.most = far == group && near < group ? lesser(range.most, gap) : range.most;
            range.least = near == group && far < group ? greater(range.least, -gap) : range.least;
        }
    }
    return range;
}

/* How well a slide lines the group's datums up with earlier ones. A face that continues a seen face counts most. */
static double alignment(const frame *lifted, const int *groups, int group, const double *weights, double slide)
{
    double total = 0;
    for (int own = 0; own < lifted->slots.count; own++) {
        if (weights[own] == 0 || groups[own / AXES] != group)
            continue;
        double value = camera_slide(&lifted->view, lifted->nodes.at[own / AXES].at, slide).at[own % AXES], best = 0;
        for (int other = own % AXES; other < lifted->slots.count; other += AXES)
            if (groups[other / AXES] < group)
                best = greater(best, weights[other] * (1 - square((value - frame_slot_value(lifted, other)) /
                                                                  (SAME_DATUM * lifted->noise))));
        total += weights[own] * best;
    }
    return total;
}

static double slide_onto(const frame *lifted, int own, int other)
{
    vec3 at = lifted->nodes.at[own / AXES].at;
    vec3 moved = camera_unproject(&lifted->view, camera_project(&lifted->view, at),
                                  (plane){v3_axis(own % AXES), frame_slot_value(lifted, other)});
    return camera_nearness(&lifted->view, moved) - camera_nearness(&lifted->view, at);
}

typedef struct {
    int own, other; /* slots that become one datum */
    double slide;
} resting_place;

typedef LIST(resting_place) resting_places;

static resting_places best_first(arena *memory, resting_places places, ranking costs, double resolution)
{
    resting_places sorted = {0};
    ranking_sort(costs);
    EACH (rank, cost, costs) {
        bool known = false;
        EACH (resting_place, better, sorted)
            known |= fabs(better->slide - places.at[cost->index].slide) < resolution;
        if (!known)
            PUSH(memory, sorted, places.at[cost->index]);
    }
    return sorted;
}

static resting_places find_resting_places(arena *memory, const frame *lifted, const int *groups, int group,
                                          const double *weights, slide_range range)
{
    double slack = DEPTH_SLACK * lifted->noise, touching = isfinite(range.most)    ? range.most
                                                           : isfinite(range.least) ? range.least
                                                                                   : 0;
    resting_places places = {0};
    ranking costs = {0};
    for (int own = 0; own < lifted->slots.count; own++)
        for (int other = own % AXES; other < lifted->slots.count && weights[own] > 0 && groups[own / AXES] == group;
             other += AXES) {
            double slide = weights[other] > 0 && groups[other / AXES] < group ? slide_onto(lifted, own, other) : NAN;
            if (!(slide > range.least - slack && slide < range.most + slack))
                continue;
            double gap = fabs(slide - touching);
            bool flush = gap < slack && weights[own] > 1 && weights[other] > 1; /* no line would part them */
            PUSH(memory, costs,
                 (rank){gap + (flush ? FLUSH_COST : 0) - alignment(lifted, groups, group, weights, slide),
                        places.count});
            PUSH(memory, places, (resting_place){own, other, slide});
        }
    return best_first(memory, places, costs, slack);
}

/* False if it had to take its likeliest place for want of so many. */
static bool settle_group(arena *memory, scene *seen, const int *groups, int group, const double *weights, int choice)
{
    frame *lifted = &seen->lifted;
    slide_range range = allowed_slides(seen, groups, group);
    resting_places places = find_resting_places(memory, lifted, groups, group, weights, range);
    if (!places.count) {
        double slide =
            isfinite(range.most) ? greater(range.most - LOOSE_GAP, (range.most + range.least) / 2) : range.least;
        frame_slide(lifted, groups, group, isfinite(slide) ? slide : 0);
        return false;
    }
    resting_place place = places.at[choice < places.count ? choice : 0];
    frame_slide(lifted, groups, group, place.slide);
    sets_join(lifted->slots.at, place.own, place.other);
    return choice < places.count;
}

bool scene_settle(arena *memory, scene *seen, int choice)
{
    frame *lifted = &seen->lifted;
    int count;
    const int *groups = frame_groups(memory, lifted, &count);
    const bool *real = frame_real_datums(memory, lifted);
    double *weights = NEW(memory, double, lifted->slots.count);
    for (int slot = 0; slot < lifted->slots.count; slot++)
        weights[slot] = real[slot];
    EACH (int, slot, lifted->faces)
        weights[sets_find(lifted->slots.at, *slot)] = SEEN_FACE_WEIGHT;
    bool chosen = false;
    for (int group = 1; group < count; group++)
        chosen |= settle_group(memory, seen, groups, group, weights, choice);
    return chosen || choice == 0;
}
