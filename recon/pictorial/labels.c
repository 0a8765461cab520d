#include "recon/pictorial/labels.h"

#include <string.h>

#include "recon/pictorial/beam.h"
#include "recon/pictorial/junction.h"
#include "recon/pictorial/weighted_sets.h"

enum { BEAM_WIDTH = 300, MOST_REGIONS = 250 };
static const double BEAM_MARGIN = 16, ALLOWANCE = 26, ALLOWANCE_A_STEP = 0.65;
/* Costs are minus log-likelihoods. These are for each way that a region may face. */
static const double FACING_COSTS[FACINGS] = {0, 0, 0, 1.5, 1.5, 1.5, 4, 1.5};
/* For an edge that hides rather than joins; for one whose unseen face must be undercut to stay unseen; and for one
 * that hides a face in its own plane. */
static const double HIDING_COST = 0.6, UNDERCUT_COST = 5, FLUSH_COST = 5;
/* For a straight stroke that would change its direction in space. */
static const double KINK_COST = 5;

typedef struct {
    double axis_costs[AXES + 1];           /* slanted first, then each axis */
    double nearness[2][AXES];              /* of a face square to each axis, at each end */
    double spreads[AXES];                  /* the standard error of those */
    double costs[ROLES][FACINGS][FACINGS]; /* by role, left facing and right facing */
    int8_t axes[ROLES][FACINGS][FACINGS];
} line_facts;

typedef struct {
    int region, line;  /* one is -1 */
    int_list finishes; /* the vertices whose last line this is */
} search_step;

typedef struct {
    const region_map *map;
    const view_guess *guess;
    const uint16_t *straight;
    line_facts *facts;
    LIST(search_step) steps;
} labeller;

/* A state is a weighted union-find entry for each region, then the facings, then the roles. */
static uint8_t *facings_in(const labeller *work, const void *state)
{
    return (uint8_t *)state + sizeof(weighted_member) * (size_t)work->map->count;
}

static uint8_t *roles_in(const labeller *work, const void *state)
{
    return facings_in(work, state) + work->map->count;
}

static int facing_of(const labeller *work, const void *state, int line, int side)
{
    int region = work->map->lines[line].sides[side];
    return region == REGION_OUTSIDE ? BACKGROUND : facings_in(work, state)[region];
}

static bool runs_along(int facing, int axis)
{
    return facing < AXES ? axis != facing : axis == AXIS_NONE || facing == SLANTED_ALONG + axis;
}

/* The face beyond an edge that hides is taken as square to the one that is seen. It must be turned away. */
static double unseen_face_cost(const labeller *work, int line, int side, int facing, int axis)
{
    const camera *view = &work->guess->view;
    segment drawn = drawing_segment(&work->map->graph, line);
    vec2 middle = v2_mix(drawn.from, drawn.to, 0.5),
         away = v2_scale(v2_left(segment_span(drawn)), side == SIDE_LEFT ? -1 : 1);
    vec3 normal;
    if (facing < AXES) {
        plane surface = {v3_axis(facing), 0};
        vec3 along = axis != AXIS_NONE ? v3_axis(axis)
                                       : v3_sub(camera_unproject(view, drawn.to, surface),
                                                camera_unproject(view, drawn.from, surface));
        normal = v3_unit(v3_cross(surface.normal, along));
    } else if (facing < SLANTED_FREELY && axis == AXIS_NONE) {
        normal = v3_axis(facing - SLANTED_ALONG);
    } else {
        return 0;
    }
    vec2 picture = {0, 0};
    for (int i = 0; i < AXES; i++)
        picture = v2_step(picture, v2_step(view->axis[i], middle, -view->taper.at[i]), normal.at[i]);
    double towards_eye = v3_dot(normal, camera_towards_eye(view, middle)) * (v2_dot(picture, away) > 0 ? 1 : -1);
    return UNDERCUT_COST * clamp(towards_eye / 0.1, 0, 1);
}

static void price_hiding(const labeller *work, int line, int side, int facing, line_facts *facts)
{
    double least = INFINITY;
    int best = AXIS_NONE;
    for (int axis = AXIS_NONE; axis < AXES && facing != BACKGROUND; axis++) {
        if (!runs_along(facing, axis))
            continue;
        double cost = facts->axis_costs[axis + 1] + unseen_face_cost(work, line, side, facing, axis);
        cost += axis == AXIS_NONE && facing < AXES ? FACING_COSTS[SLANTED_ALONG] : 0; /* for the unseen face */
        if (cost < least) {
            least = cost;
            best = axis;
        }
    }
    for (int other = 0; other < FACINGS; other++) {
        int left = side == SIDE_LEFT ? facing : other, right = side == SIDE_LEFT ? other : facing;
        facts->costs[side][left][right] = least + HIDING_COST;
        facts->axes[side][left][right] = (int8_t)best;
    }
}

static void price_crease(int left, int right, line_facts *facts)
{
    int common = AXIS_NONE;
    for (int axis = 0; axis < AXES; axis++)
        if (runs_along(left, axis) && runs_along(right, axis))
            common = axis;
    bool possible = left != BACKGROUND && right != BACKGROUND && (left != right || left >= AXES);
    facts->costs[ROLE_CREASE][left][right] = possible ? facts->axis_costs[common + 1] : INFINITY;
    facts->axes[ROLE_CREASE][left][right] = (int8_t)common;
}

static void gather_facts(const labeller *work, int line, line_facts *facts)
{
    const camera *view = &work->guess->view;
    segment drawn = drawing_segment(&work->map->graph, line);
    double noise = drawing_noise(&work->map->graph), least = INFINITY,
           step = hypot(1.5 * noise, 0.25 * work->guess->spread);
    for (int axis = AXIS_NONE; axis < AXES; axis++)
        least = lesser(least, facts->axis_costs[axis + 1] = view_line_cost(work->guess, drawn, axis, noise));
    for (int axis = AXIS_NONE; axis < AXES; axis++)
        facts->axis_costs[axis + 1] -= least;
    for (int axis = 0; axis < AXES; axis++) {
        double here = facts->nearness[0][axis] = camera_face_nearness(view, axis, drawn.from);
        facts->nearness[1][axis] = camera_face_nearness(view, axis, drawn.to);
        facts->spreads[axis] = hypot(camera_face_nearness(view, axis, v2_add(drawn.from, (vec2){step, 0})) - here,
                                     camera_face_nearness(view, axis, v2_add(drawn.from, (vec2){0, step})) - here);
    }
    for (int facing = 0; facing < FACINGS; facing++) {
        price_hiding(work, line, SIDE_LEFT, facing, facts);
        price_hiding(work, line, SIDE_RIGHT, facing, facts);
        for (int other = 0; other < FACINGS; other++)
            price_crease(facing, other, facts);
    }
}

/* The region with the most border against those already placed, so that wrong choices show soon. */
static int next_region(arena *memory, const region_map *map, const bool *placed)
{
    double *shared = NEW(memory, double, map->count);
    for (int line = 0; line < map->graph.lines.count; line++)
        for (int side = 0; side < 2; side++) {
            int other = map->lines[line].sides[!side];
            double weight = other == REGION_OUTSIDE ? 0.3 : placed[other] ? 1 : 0.01;
            shared[map->lines[line].sides[side]] += weight * (0.2 + segment_length(drawing_segment(&map->graph, line)));
        }
    int best = -1;
    for (int region = 0; region < map->count; region++)
        if (!placed[region] && (best < 0 || shared[region] > shared[best]))
            best = region;
    return best;
}

static void plan_steps(arena *memory, labeller *work)
{
    const region_map *map = work->map;
    bool *placed = NEW(memory, bool, map->count);
    int *arms_done = NEW(memory, int, map->graph.vertices.count);
    placed[REGION_OUTSIDE] = true;
    for (int region; (region = next_region(memory, map, placed)) >= 0;) {
        placed[region] = true;
        PUSH(memory, work->steps, (search_step){.region = region, .line = -1});
        for (int line = 0; line < map->graph.lines.count; line++) {
            const int *sides = map->lines[line].sides, *ends = map->graph.lines.at[line].ends;
            if (!placed[sides[0]] || !placed[sides[1]] || (sides[0] != region && sides[1] != region))
                continue;
            search_step step = {.region = -1, .line = line};
            for (int end = 0; end < 2; end++)
                if (++arms_done[ends[end]] == map->arms[ends[end]].count)
                    PUSH(memory, step.finishes, ends[end]);
            PUSH(memory, work->steps, step);
        }
    }
}

static double quick_cost(void *context, const void *state, int index, int option)
{
    const labeller *work = context;
    int line = work->steps.at[index].line;
    if (line < 0)
        return FACING_COSTS[option];
    if (option >= ROLES)
        return INFINITY;
    return work->facts[line]
        .costs[option][facing_of(work, state, line, SIDE_LEFT)][facing_of(work, state, line, SIDE_RIGHT)];
}

/* The face that hides must be the nearer, all along the line. */
static double depth_order_cost(const labeller *work, const void *state, int line)
{
    const weighted_member *weighted_sets = state;
    const line_facts *facts = &work->facts[line];
    int side = roles_in(work, state)[line], near = work->map->lines[line].sides[side],
        far = work->map->lines[line].sides[!side];
    int near_axis = facing_of(work, state, line, side), far_axis = facing_of(work, state, line, !side);
    double gaps[2], spread = hypot(facts->spreads[near_axis], facts->spreads[far_axis]);
    for (int end = 0; end < 2; end++)
        gaps[end] = weighted_sets[near].nearness + facts->nearness[end][near_axis] - weighted_sets[far].nearness -
                    facts->nearness[end][far_axis];
    bool flush = near_axis == far_axis && greater(gaps[0], gaps[1]) < spread;
    return weighted_sets_error_cost(lesser(lesser(gaps[0], gaps[1]), 0), spread) + (flush ? FLUSH_COST : 0);
}

/* Slanted faces are left out of the weighted union-find, since their slopes are unknown. */
static bool has_square_sides(const labeller *work, const void *state, int line)
{
    return facing_of(work, state, line, SIDE_LEFT) < AXES && facing_of(work, state, line, SIDE_RIGHT) < AXES;
}

/* The cost of the lines decided before `index` that hide across two groups, as those become one. */
static double join_groups(const labeller *work, void *state, int index, double gap)
{
    weighted_member *weighted_sets = state;
    const int *sides = work->map->lines[work->steps.at[index].line].sides;
    uint8_t group_of[MOST_REGIONS];
    for (int region = 0; region < work->map->count; region++)
        group_of[region] = (uint8_t)(weighted_sets_tied(weighted_sets, region, sides[0]) +
                                     2 * weighted_sets_tied(weighted_sets, region, sides[1]));
    weighted_sets_tie(weighted_sets, work->map->count, sides[0], sides[1], gap);
    double cost = 0;
    for (int earlier = 0; earlier < index; earlier++) {
        int line = work->steps.at[earlier].line;
        if (line >= 0 && group_of[work->map->lines[line].sides[0]] + group_of[work->map->lines[line].sides[1]] == 3)
            cost += depth_order_cost(work, state, line);
    }
    return cost;
}

static double depth_cost(const labeller *work, void *state, int index)
{
    int line = work->steps.at[index].line;
    const int *sides = work->map->lines[line].sides;
    if (!has_square_sides(work, state, line))
        return 0;
    bool tied = weighted_sets_tied(state, sides[0], sides[1]);
    if (roles_in(work, state)[line] != ROLE_CREASE)
        return tied ? depth_order_cost(work, state, line) : 0;
    const line_facts *facts = &work->facts[line];
    int left = facing_of(work, state, line, SIDE_LEFT), right = facing_of(work, state, line, SIDE_RIGHT);
    double gap =
        (facts->nearness[0][right] + facts->nearness[1][right] - facts->nearness[0][left] - facts->nearness[1][left]) /
        2;
    if (!tied)
        return join_groups(work, state, index, gap);
    return weighted_sets_error_cost(weighted_sets_tie(state, work->map->count, sides[0], sides[1], gap),
                                    hypot(facts->spreads[left], facts->spreads[right]));
}

static int axis_of(const labeller *work, const void *state, int line)
{
    return (int)work->facts[line].axes[roles_in(work, state)[line]][facing_of(work, state, line, SIDE_LEFT)]
                                      [facing_of(work, state, line, SIDE_RIGHT)];
}

static double kink_cost(const labeller *work, const void *state, int vertex, const junction_layers *layers)
{
    int_list arms = work->map->arms[vertex];
    const drawn_line *lines = work->map->graph.lines.at;
    for (int a = 0; a < arms.count; a++)
        for (int b = a + 1; b < arms.count; b++)
            if (layers->of_arm[a] == layers->of_arm[b] && lines[arms.at[a]].stroke == lines[arms.at[b]].stroke &&
                axis_of(work, state, arms.at[a]) != axis_of(work, state, arms.at[b]))
                return KINK_COST;
    return 0;
}

static double choose(void *context, void *state, int index, int option)
{
    const labeller *work = context;
    const search_step *step = &work->steps.at[index];
    if (step->line < 0) {
        facings_in(work, state)[step->region] = (uint8_t)option;
        return 0;
    }
    roles_in(work, state)[step->line] = (uint8_t)option;
    double cost = depth_cost(work, state, index);
    EACH (int, vertex, step->finishes) {
        junction_layers layers = junction_split(work->map, *vertex, roles_in(work, state), work->straight);
        cost += layers.cost + kink_cost(work, state, *vertex, &layers);
    }
    return cost;
}

static labelling read_answer(arena *memory, const labeller *work, beam_answer answer)
{
    uint8_t *facings = COPY(memory, uint8_t, facings_in(work, answer.state), work->map->count);
    facings[REGION_OUTSIDE] = BACKGROUND;
    labelling labels = {facings, roles_in(work, answer.state), NEW(memory, int, work->map->graph.lines.count),
                        answer.cost};
    for (int line = 0; line < work->map->graph.lines.count; line++)
        labels.axes[line] = axis_of(work, answer.state, line);
    return labels;
}

/* Calling a crease an edge that hides changes nothing, if other creases tie the same faces. */
static bool give_the_same_frame(const labeller *work, const void *first, const void *second)
{
    const weighted_member *a = first, *b = second;
    if (memcmp(facings_in(work, first), facings_in(work, second), (size_t)work->map->count) != 0)
        return false;
    for (int line = 0; line < work->map->graph.lines.count; line++) {
        int left = work->map->lines[line].sides[SIDE_LEFT], right = work->map->lines[line].sides[SIDE_RIGHT];
        if (roles_in(work, first)[line] == roles_in(work, second)[line])
            continue;
        double change = a[left].nearness - a[right].nearness - b[left].nearness + b[right].nearness;
        if (!weighted_sets_tied(a, left, right) || !weighted_sets_tied(b, left, right) ||
            fabs(change) > 2 * work->facts[line].spreads[AXIS_Z])
            return false;
    }
    return true;
}

labellings labels_find(arena *memory, const region_map *map, const view_guess *guess, int most)
{
    labellings found = {0};
    int lines = map->graph.lines.count;
    labeller work = {map, guess, junction_straight_arms(memory, map), NEW(memory, line_facts, lines), {0}};
    if (!work.straight || map->count < 2 || map->count > MOST_REGIONS)
        return found;
    for (int line = 0; line < lines; line++) {
        if (map->lines[line].sides[SIDE_LEFT] == REGION_OUTSIDE && map->lines[line].sides[SIDE_RIGHT] == REGION_OUTSIDE)
            return found;
        gather_facts(&work, line, &work.facts[line]);
    }
    plan_steps(memory, &work);
    size_t size = (sizeof(weighted_member) + 1) * (size_t)map->count + (size_t)lines;
    beam_job job = {(size + 7) / 8 * 8, work.steps.count, FACINGS, BEAM_WIDTH, BEAM_MARGIN,
                    ALLOWANCE,          ALLOWANCE_A_STEP, &work,   quick_cost, choose};
    beam_answers answers = beam_search(memory, &job, BEAM_WIDTH);
    for (int i = 0; i < answers.count && found.count < most; i++) {
        bool known = false;
        for (int earlier = 0; earlier < i && !known; earlier++)
            known = give_the_same_frame(&work, answers.at[earlier].state, answers.at[i].state);
        if (!known)
            PUSH(memory, found, read_answer(memory, &work, answers.at[i]));
    }
    return found;
}
