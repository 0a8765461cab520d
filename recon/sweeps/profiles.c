#include "recon/sweeps/profiles.h"

#include <string.h>

#include "recon/sweeps/maze.h"

/* In lengths of line: the cost of a side along an axis, of a slanted one, of an arc, and of a cusp; and what an arc
 * saves by running smoothly into its neighbour. */
static const double SQUARE_COST = 0.02, SLANT_COST = 0.05, ARC_COST = 0.06, CUSP_COST = 0.02, TANGENT_BONUS = 0.02;
/* A mouth has no copy to gain by, so its sides cost this share. */
static const double MOUTH_THRIFT = 0.4;
/* A path is given up once it has lost this much since its best. */
static const double GREATEST_LOSS = 0.4;
/* And so is one that is this far behind the best of its length, or the best that has closed. */
static const double BEAM_DEPTH = 0.9;
/* For a unit length of ink that a path gains by a second time. An edge along the sweep uses up this many marks to
 * either side of its middle. */
static const double REUSE_COST = 1.2;
enum { EDGE_SPREAD = 5 };
enum { BEAM_WIDTH = 12, MOST_STEPS = 24, MOST_FOUND = 3 };
/* The most sides of a profile of each style, the places from which it is sought, and how many times the usual cost it
 * pays for a side. */
static const struct {
    int steps, seeds;
    double thrift;
} STYLES[] = {[PROFILE_RECTANGLE] = {4, 6, 1}, [PROFILE_PLAIN] = {14, 5, 4}, [PROFILE_FREE] = {MOST_STEPS, 5, 1}};

static double sum_to(const lane *own, int way, double position)
{
    double place = clamp((position - own->first) / own->step, 0, own->count - 1e-9);
    const double *sums = own->sums[way] + (int)place;
    return sums[0] + (place - (int)place) * (sums[1] - sums[0]);
}

/* How far it is to go, which on a line may be negative. */
static double run_between(const lane *own, int way, double from, double to)
{
    double run = way ? from - to : to - from;
    return own->carrier.is_circle && run < 0 ? run + 2 * PI : run;
}

static double gain_between(const lane *own, int way, double from, double to)
{
    double low = way ? to : from, high = way ? from : to;
    return sum_to(own, way, high) - sum_to(own, way, low) + (high < low ? own->sums[way][own->count] : 0);
}

static double side_cost(const lane *own)
{
    return own->carrier.is_circle ? ARC_COST : own->carrier.keeps == KEEPS_NEITHER ? SLANT_COST : SQUARE_COST;
}

static bool may_travel(const profile_maze *maze, const lane *own)
{
    return maze->style != PROFILE_RECTANGLE || own->carrier.keeps != KEEPS_NEITHER;
}

/* In a plain profile, an arc runs smoothly into its neighbours or meets one that follows an axis. */
static bool may_turn(const profile_maze *maze, const junction *at)
{
    const ink_carrier *first = &maze->lanes.at[at->lanes[0]].carrier, *second = &maze->lanes.at[at->lanes[1]].carrier;
    bool is_square[] = {first->keeps != KEEPS_NEITHER, second->keeps != KEEPS_NEITHER};
    if (maze->style == PROFILE_RECTANGLE)
        return is_square[0] && is_square[1];
    return maze->style == PROFILE_FREE || at->is_tangent || is_square[0] || is_square[1];
}

static vec2 path_point(const profile_maze *maze, const path *own)
{
    return own->junction < 0 ? carrier_point(&maze->lanes.at[own->lane].carrier, own->position)
                             : maze->junctions.at[own->junction].at;
}

static bool lie_astride(segment ends, segment line)
{
    vec2 span = v2_sub(line.to, line.from);
    return v2_cross(span, v2_sub(ends.from, line.from)) * v2_cross(span, v2_sub(ends.to, line.from)) < 0;
}

/* Going by the chords of its straight sides, and by the stretches of each lane that it has used. */
static bool meets_itself(const profile_maze *maze, const path *next)
{
    const path *all = maze->paths.at, *last = &all[next->before];
    segment newest = {path_point(maze, last), path_point(maze, next)};
    bool is_straight = !maze->lanes.at[last->lane].carrier.is_circle;
    for (const path *end = last; end->before >= 0; end = &all[end->before]) {
        const path *start = &all[end->before];
        const lane *on = &maze->lanes.at[start->lane];
        segment older = {path_point(maze, start), path_point(maze, end)};
        if (fabs(older.to.x - newest.to.x) + fabs(older.to.y - newest.to.y) < maze->reach / 4)
            return true;
        if (start->lane == last->lane) {
            const junction *left_at = &maze->junctions.at[end->junction],
                           *leaves_at = &maze->junctions.at[next->junction];
            double used_to = left_at->positions[left_at->lanes[1] == start->lane];
            double new_to = leaves_at->positions[leaves_at->lanes[1] == start->lane];
            double into_used = run_between(on, start->way, start->position, last->position);
            double into_new = run_between(on, last->way, last->position, start->position);
            if (start->way != last->way ||
                (into_used >= 0 && into_used < run_between(on, start->way, start->position, used_to)) ||
                (into_new >= 0 && into_new < run_between(on, last->way, last->position, new_to)))
                return true;
        } else if (is_straight && !on->carrier.is_circle && end != last && lie_astride(newest, older) &&
                   lie_astride(older, newest)) {
            return true;
        }
    }
    return false;
}

/* True if the path before had gained by that mark already. */
static bool use_mark(const profile_maze *maze, path *next, int mark)
{
    if (mark < 0 || mark >= maze->left->marks.points.count)
        return false;
    unsigned bit = (unsigned)mark * 64 * USED_WORDS / (unsigned)maze->left->marks.points.count;
    next->used[bit / 64] |= UINT64_C(1) << bit % 64;
    return maze->paths.at[next->before].used[bit / 64] >> bit % 64 & 1U;
}

/* Ink lies on several carriers, and may be taken for either end's. It counts only once. */
static void charge_reuse(const profile_maze *maze, path *next)
{
    const path *last = &maze->paths.at[next->before];
    const lane *on = &maze->lanes.at[last->lane];
    const junction *at = &maze->junctions.at[next->junction];
    double end = at->positions[at->lanes[1] == last->lane];
    int first = (int)(((last->way ? end : last->position) - on->first) / on->step);
    int count = (int)(run_between(on, last->way, last->position, end) / on->step);
    memcpy(next->used, last->used, sizeof next->used);
    for (int i = 1; i < count; i++) {
        const probe *own = &on->probes[(first + i) % on->count];
        for (int far = 0; far < 2; far++)
            next->gain -= use_mark(maze, next, own->marks[last->way][far]) ? REUSE_COST * own->length : 0;
    }
    if (next->edge <= 0)
        return;
    next->gain -= use_mark(maze, next, at->edge.mark) ? next->edge : 0;
    for (int i = 1; i <= EDGE_SPREAD && at->edge.mark != NO_MARK; i++) {
        use_mark(maze, next, at->edge.mark - i);
        use_mark(maze, next, at->edge.mark + i);
    }
}

typedef struct {
    path at[BEAM_WIDTH];
    int count;
    double bar; /* the gain that a path needs to get in */
} beam;

/* A beam keeps one path for each way out of a junction. */
static void admit(const profile_maze *maze, beam *kept, path *next)
{
    int place = kept->count < BEAM_WIDTH ? kept->count : 0;
    for (int i = 0; i < kept->count; i++) {
        const path *own = &kept->at[i];
        if (own->junction == next->junction && own->lane == next->lane && own->way == next->way) {
            place = i;
            break;
        }
        place = kept->count == BEAM_WIDTH && own->gain < kept->at[place].gain ? i : place;
    }
    if ((place < kept->count && kept->at[place].gain >= next->gain) || meets_itself(maze, next))
        return;
    charge_reuse(maze, next);
    if (place < kept->count && kept->at[place].gain >= next->gain)
        return;
    kept->at[place] = *next;
    kept->count += place == kept->count;
    double least = INFINITY;
    for (int i = 0; i < kept->count; i++) {
        least = lesser(least, kept->at[i].gain);
        kept->bar = greater(kept->bar, kept->at[i].gain - BEAM_DEPTH);
    }
    kept->bar = kept->count == BEAM_WIDTH ? greater(kept->bar, least) : kept->bar;
}

static void keep_square(sweep *own, int side, int keeps)
{
    double *from = &sweep_corner_at(own, side)->number[keeps], *to = &sweep_corner_at(own, side + 1)->number[keeps];
    *from = *to = (*from + *to) / 2;
}

static sweep extrusion_of(const profile_maze *maze)
{
    return (sweep){.axis = maze->axis, .adds = true, .ends = {lesser(maze->far, 0), greater(maze->far, 0)}};
}

/* `last` has come back onto the seed's lane. */
static sweep sweep_of(const profile_maze *maze, const path *last)
{
    const path *steps[MOST_STEPS + 1];
    int count = 0;
    for (const path *own = last; own->before >= 0; own = &maze->paths.at[own->before])
        steps[count++] = own;
    sweep shape = extrusion_of(maze);
    for (int i = count - 1; i >= 0; i--) {
        const ink_carrier *on = &maze->lanes.at[steps[i]->lane].carrier;
        const junction *at = &maze->junctions.at[steps[i]->junction];
        sweep_corner corner = on->is_circle ? corner_of_arc(at->at, on->line.origin, on->radius, steps[i]->way ? -1 : 1)
                                            : corner_of_line(at->at);
        corner.is_tangent = at->is_tangent;
        PUSH(maze->memory, shape.corners, corner);
    }
    for (int side = 0; side < count; side++)
        if (maze->lanes.at[steps[count - 1 - side]->lane].carrier.keeps != KEEPS_NEITHER)
            keep_square(&shape, side, maze->lanes.at[steps[count - 1 - side]->lane].carrier.keeps);
    return shape;
}

/* `best` is the best that has closed so far. */
typedef struct {
    path seed, best;
    int steps;
    beam next;
} walk;

static void try_closing(const profile_maze *maze, walk *own, path next)
{
    const lane *on = &maze->lanes.at[next.lane];
    double run = run_between(on, next.way, next.position, own->seed.position);
    double turning = next.turning + (on->carrier.is_circle ? next.way ? -run : run : 0);
    if (run < 0 || fabs(turning - 2 * PI) > 1)
        return;
    next.gain += gain_between(on, next.way, next.position, own->seed.position);
    if (next.gain <= own->best.gain || meets_itself(maze, &next))
        return;
    charge_reuse(maze, &next);
    if (next.gain <= own->best.gain)
        return;
    sweep shape = sweep_of(maze, &next);
    shape.ends[1] = shape.ends[0] + 1;
    own->best = sweep_is_sound(&shape, bench_shortest(maze->left->bench) / 2) ? next : own->best;
}

/* `arrived` is the path as it reaches the junction, still on its old lane. It goes on along the other, one way. */
static void turn_off(profile_maze *maze, walk *own, const path *arrived, int way)
{
    junction *at = &maze->junctions.at[arrived->junction];
    int other = at->lanes[0] == arrived->lane;
    const lane *from = &maze->lanes.at[arrived->lane], *onto = &maze->lanes.at[at->lanes[other]];
    double turn = other ? at->turn : -at->turn;
    turn += way == arrived->way ? 0 : turn > 0 ? -PI : PI;
    bool is_cusp = at->is_tangent && fabs(turn) > PI / 2, is_clockwise = onto->carrier.is_circle ? way : arrived->way;
    if (is_cusp && ((from->carrier.is_circle && onto->carrier.is_circle) || !is_clockwise))
        return;
    double edge = maze_edge_gain(maze, at, (at->faces[!other] != arrived->way) + (at->faces[other] != way), turn > 0);
    double gain = arrived->gain + edge -
                  STYLES[maze->style].thrift * (maze->far == 0 ? MOUTH_THRIFT : 1) * side_cost(onto) -
                  (is_cusp          ? CUSP_COST
                   : at->is_tangent ? -TANGENT_BONUS
                                    : 0);
    bool is_home = at->lanes[other] == own->seed.lane && way == own->seed.way;
    if (gain <= own->next.bar && !is_home)
        return;
    path next = {arrived->before,
                 arrived->junction,
                 at->lanes[other],
                 way,
                 at->positions[other],
                 gain,
                 arrived->peak,
                 arrived->turning + (is_cusp ? PI : turn),
                 edge,
                 {0}};
    if (is_home)
        try_closing(maze, own, next);
    if (next.turning > -2 * PI && next.turning < 3.5 * PI)
        admit(maze, &own->next, &next);
}

static void go_along(profile_maze *maze, walk *own, int index)
{
    path from = maze->paths.at[index], arrived = from;
    arrived.before = index;
    const lane *on = &maze->lanes.at[from.lane];
    int count = on->stops.count, first = 0;
    while (first < count && on->stops.at[first].key < from.position)
        first++;
    double peak = from.peak, shortest = bench_shortest(maze->left->bench);
    for (int i = 0; i < (on->carrier.is_circle ? count : from.way ? first : count - first); i++) {
        rank stop = on->stops.at[(from.way ? first - 1 - i + count : first + i) % count];
        double run = run_between(on, from.way, from.position, stop.key);
        double gain = from.gain + gain_between(on, from.way, from.position, stop.key);
        if (run * (on->carrier.is_circle ? on->carrier.radius : 1) < shortest)
            continue;
        peak = greater(peak, gain);
        if (gain < peak - GREATEST_LOSS)
            break;
        double turning = from.turning + (on->carrier.is_circle ? from.way ? -run : run : 0);
        arrived.junction = stop.index;
        arrived.gain = gain;
        arrived.peak = peak;
        arrived.turning = turning;
        for (int way = 0; way < 2 && may_turn(maze, &maze->junctions.at[stop.index]); way++)
            turn_off(maze, own, &arrived, way);
        maze->left->bench->effort -= i % 4 == 0;
    }
}

static void keep_found(profile_maze *maze, found_profile own)
{
    EACH (found_profile, other, maze->found)
        if (fabs(other->gain - own.gain) < 1e-9)
            return;
    if (own.gain > 0)
        PUSH(maze->memory, maze->found, own);
}

static void search_from(profile_maze *maze, path seed, bool *is_used)
{
    walk own = {.seed = seed};
    maze->paths.count = 0;
    PUSH(maze->memory, maze->paths, seed);
    for (int first = 0; own.steps < STYLES[maze->style].steps && first < maze->paths.count;) {
        own.steps++;
        own.next.count = 0;
        own.next.bar = own.best.gain - BEAM_DEPTH;
        for (int end = maze->paths.count; first < end; first++)
            go_along(maze, &own, first);
        for (int i = 0; i < own.next.count; i++)
            PUSH(maze->memory, maze->paths, own.next.at[i]);
    }
    if (own.best.gain <= 0)
        return;
    keep_found(maze, (found_profile){sweep_of(maze, &own.best), own.best.gain, maze->style});
    for (const path *step = &own.best; step->before >= 0; step = &maze->paths.at[step->before])
        is_used[2 * step->lane + step->way] = true;
}

/* The middle of the stretch of a lane that gains most. */
static path seed_of(const profile_maze *maze, int index, int way)
{
    const lane *own = &maze->lanes.at[index];
    const double *sums = own->sums[way];
    path seed = {-1, -1, index, way, .gain = 0};
    for (int end = 1, lowest = 0; end <= own->count; end++) {
        lowest = sums[end] <= sums[lowest] ? end : lowest;
        if (sums[end] - sums[lowest] > seed.gain) {
            seed.gain = sums[end] - sums[lowest];
            seed.position = own->first + (lowest + end) * own->step / 2;
        }
    }
    return seed;
}

static void search_polygons(profile_maze *maze)
{
    ranking order = {0};
    for (int i = 0; i < 2 * maze->lanes.count; i++)
        PUSH(maze->memory, order, (rank){-seed_of(maze, i / 2, i % 2).gain, i});
    ranking_sort(order);
    bool *is_used = NEW(maze->memory, bool, order.count);
    for (int i = 0, tried = 0; i < order.count && tried < STYLES[maze->style].seeds && order.at[i].key < -maze->reach;
         i++) {
        if (is_used[order.at[i].index] || !may_travel(maze, &maze->lanes.at[order.at[i].index / 2]))
            continue;
        path seed = seed_of(maze, order.at[i].index / 2, order.at[i].index % 2);
        seed.gain = 0;
        search_from(maze, seed, is_used);
        tried++;
    }
}

/* Something may hide most of a circle, so its best stretch speaks for it too. */
static void search_circles(profile_maze *maze)
{
    for (int i = 0; i < maze->lanes.count; i++) {
        const lane *own = &maze->lanes.at[i];
        double gain = 0.25 * own->sums[0][own->count] + 0.75 * seed_of(maze, i, 0).gain;
        if (!own->carrier.is_circle || gain <= 0)
            continue;
        sweep shape = extrusion_of(maze);
        PUSH(maze->memory, shape.corners, corner_of_circle(own->carrier.line.origin, own->carrier.radius));
        keep_found(maze, (found_profile){shape, gain, PROFILE_CIRCLE});
    }
}

static void take_best(profile_maze *maze, found_profiles *kept)
{
    ranking order = {0};
    for (int i = 0; i < maze->found.count; i++)
        PUSH(maze->memory, order, (rank){-maze->found.at[i].gain, i});
    ranking_sort(order);
    for (int i = 0; i < order.count && i < MOST_FOUND; i++)
        PUSH(maze->memory, *kept, maze->found.at[order.at[i].index]);
    maze->found.count = 0;
}

found_profiles maze_search(profile_maze *maze, double far)
{
    found_profiles kept = {0};
    maze->far = far;
    maze_sum_gains(maze);
    for (maze->style = 0;
         maze->style < (maze->left->bench->range == SWEEPS_ROUND ? PROFILE_CIRCLE + 1 : PROFILE_JOINED);
         maze->style++) {
        (maze->style == PROFILE_CIRCLE ? search_circles : search_polygons)(maze);
        take_best(maze, &kept);
    }
    return kept;
}
