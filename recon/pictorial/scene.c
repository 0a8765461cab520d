#include "recon/pictorial/scene.h"

#include "models/core/sets.h"
#include "recon/pictorial/junction.h"

/* In noises: how close two datums must come to count as one, and how far a hidden face may seem to be in front. */
static const double SAME_DATUM = 3, DEPTH_SLACK = 8;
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
        seen->sheets[region] = frame_add_sheet(memory, &seen->lifted,
                                               facing == SLANTED_FREELY ? AXIS_NONE : facing - SLANTED_ALONG, *nodes);
        return;
    }
    EACH (int, member, *nodes)
        sets_join(seen->lifted.slots.at, slot_of(nodes->at[0], facing), slot_of(*member, facing));
    PUSH(memory, seen->lifted.faces, slot_of(nodes->at[0], facing));
}

/* Wu and Lin's almost invisible faces show as one edge. Behind a slanted edge, such a face is slanted too. */
static void add_unseen_slope(arena *memory, scene *seen, bar *edge)
{
    int role = seen->labels->roles[edge->line];
    if (edge->axis != AXIS_NONE || role == ROLE_CREASE)
        return;
    int facing = seen->labels->facings[seen->map->lines[edge->line].sides[role]];
    if (facing < AXES)
        frame_add_sheet(memory, &seen->lifted, facing, (int_list){edge->nodes, 2, 2});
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
        bars[line].line = line;
        bars[line].axis = labels->axes[line];
        frame_add_bar(memory, &seen.lifted, bars[line]);
        add_unseen_slope(memory, &seen, &bars[line]);
    }
    return seen;
}

plane scene_surface(const scene *seen, int region)
{
    int facing = seen->labels->facings[region];
    if (facing == BACKGROUND)
        return (plane){{{0}}, 0};
    if (facing < AXES)
        return (plane){v3_axis(facing), frame_slot_value(&seen->lifted, slot_of(seen->nodes[region].at[0], facing))};
    const sheet *slanted = &seen->lifted.sheets.at[seen->sheets[region]];
    while (slanted != &seen->lifted.sheets.at[slanted->same_as])
        slanted = &seen->lifted.sheets.at[slanted->same_as];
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
        int role = seen->labels->roles[edge->line];
        int hidden = role == ROLE_CREASE ? REGION_OUTSIDE : seen->map->lines[edge->line].sides[!role];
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

static void settle_group(scene *seen, const int *groups, int group, const double *weights)
{
    frame *lifted = &seen->lifted;
    slide_range range = allowed_slides(seen, groups, group);
    double slack = DEPTH_SLACK * lifted->noise, best_score = -INFINITY;
    double touching = isfinite(range.most) ? range.most : isfinite(range.least) ? range.least : 0;
    double best_slide =
        isfinite(range.most) ? greater(range.most - LOOSE_GAP, (range.most + range.least) / 2) : touching;
    int best[2] = {-1, -1};
    for (int own = 0; own < lifted->slots.count; own++)
        for (int other = own % AXES; other < lifted->slots.count && weights[own] > 0 && groups[own / AXES] == group;
             other += AXES) {
            if (weights[other] == 0 || groups[other / AXES] >= group)
                continue;
            double slide = slide_onto(lifted, own, other);
            if (!(slide > range.least - slack && slide < range.most + slack))
                continue;
            double score = alignment(lifted, groups, group, weights, slide) - fabs(slide - touching);
            bool flush =
                fabs(slide - touching) < slack && weights[own] > 1 && weights[other] > 1; /* no line would part them */
            score -= flush ? 3 : 0;
            if (score > best_score) {
                best_score = score;
                best_slide = slide;
                best[0] = own;
                best[1] = other;
            }
        }
    frame_slide(lifted, groups, group, best_slide);
    if (best[0] >= 0)
        sets_join(lifted->slots.at, best[0], best[1]);
}

int scene_settle(arena *memory, scene *seen)
{
    const double seen_face_weight = 1.6;
    frame *lifted = &seen->lifted;
    int count;
    const int *groups = frame_groups(memory, lifted, &count);
    const bool *real = frame_real_datums(memory, lifted);
    double *weights = NEW(memory, double, lifted->slots.count);
    for (int slot = 0; slot < lifted->slots.count; slot++)
        weights[slot] = real[slot];
    EACH (int, slot, lifted->faces)
        weights[sets_find(lifted->slots.at, *slot)] = seen_face_weight;
    for (int group = 1; group < count; group++)
        settle_group(seen, groups, group, weights);
    return count - 1;
}
