#include "recon/pictorial/junction.h"

/* Minus the log-likelihood of: two things seen at one point by chance; a junction with nothing in front to hide the
 * rest; an edge that ends on the middle of another; and each edge past three at a corner. */
static const double COINCIDENCE_COST = 3, NOTHING_IN_FRONT_COST = 6, EDGE_ON_EDGE_COST = 2.5, EXTRA_EDGE_COST = 1;

uint16_t *junction_straight_arms(arena *memory, const region_map *map)
{
    uint16_t *straight = NEW(memory, uint16_t, map->graph.vertices.count * MOST_ARMS);
    for (int vertex = 0; vertex < map->graph.vertices.count; vertex++) {
        int_list arms = map->arms[vertex];
        if (arms.count > MOST_ARMS)
            return NULL;
        for (int a = 0; a < arms.count; a++)
            for (int b = 0; b < arms.count; b++)
                if (a != b && drawing_runs_through(&map->graph, arms.at[a], arms.at[b], vertex))
                    straight[vertex * MOST_ARMS + a] |= (uint16_t)(1 << b);
    }
    return straight;
}

static void number_layers(const region_map *map, int vertex, const uint8_t *roles, junction_layers *layers)
{
    int_list arms = map->arms[vertex];
    int first = 0;
    while (first < arms.count - 1 && roles[arms.at[first]] == ROLE_CREASE)
        first++;
    for (int i = 0; i < arms.count; i++) {
        int arm = (first + i) % arms.count;
        layers->count += i == 0 || roles[arms.at[arm]] != ROLE_CREASE;
        layers->of_sector[arm] = layers->count - 1;
    }
    for (int arm = 0; arm < arms.count; arm++) {
        int line = arms.at[arm], side_after = map->graph.lines.at[line].ends[0] == vertex ? SIDE_LEFT : SIDE_RIGHT;
        bool owned_before = roles[line] == !side_after;
        layers->of_arm[arm] = layers->of_sector[owned_before ? (arm + arms.count - 1) % arms.count : arm];
    }
}

junction_layers junction_split(const region_map *map, int vertex, const uint8_t *roles, const uint16_t *straight)
{
    junction_layers layers = {0};
    number_layers(map, vertex, roles, &layers);
    int_list arms = map->arms[vertex];
    int tally[LAYER_CORNER + 1] = {0};
    for (int layer = 0; layer < layers.count; layer++) {
        int members = 0, count = 0, creases = 0;
        bool has_straight = false;
        for (int arm = 0; arm < arms.count; arm++)
            if (layers.of_arm[arm] == layer) {
                has_straight |= (straight[vertex * MOST_ARMS + arm] & members) != 0;
                members |= 1 << arm;
                creases += roles[arms.at[arm]] == ROLE_CREASE;
                count++;
            }
        layers.kinds[layer] = count == 0                   ? LAYER_BACKDROP
                              : count == 1                 ? LAYER_STEM
                              : count == 2 && has_straight ? LAYER_PASSING
                                                           : LAYER_CORNER;
        tally[layers.kinds[layer]]++;
        layers.cost += has_straight && (count > 2 || creases == 1) ? EDGE_ON_EDGE_COST : 0;
        layers.cost += count > 3 ? EXTRA_EDGE_COST * (count - 3) : 0;
    }
    int in_front = tally[LAYER_PASSING] + tally[LAYER_CORNER], things = in_front + tally[LAYER_STEM];
    bool is_plain_tee = tally[LAYER_PASSING] == 1 && tally[LAYER_STEM] == 1 && things == 2;
    layers.cost += is_plain_tee ? 0 : COINCIDENCE_COST * (things - 1);
    layers.cost += in_front ? 0 : NOTHING_IN_FRONT_COST;
    return layers;
}
