#include "recon/sweeps/maze.h"

/* A line is followed this far beyond its ink, and each carrier is probed at steps of about this. */
static const double OVERRUN = 0.45, PROBE_STEP = 0.016;
/* Carriers that cross at less than this sine make no corner. Those within this many reaches of touching are tangent. */
static const double LEAST_CORNER = 0.14, TOUCH_REACHES = 0.7, TANGENT_CROSSING = 0.6;
/* A wall that is seen within this sine of edge-on is likelier an edge along the sweep, which is no side at all. */
static const double EDGE_ON = 0.07;
/* A rim and its copy are separate strokes from about this many reaches apart. */
static const double APART_REACHES = 0.6;
/* Something may hide the far rim, so its absence counts for less. */
static const double HIDDEN_DISCOUNT = 0.6;

static vec3 in_space(const profile_maze *maze, vec2 at, double level)
{
    return point_on_level(maze->axis, at, level);
}

static vec2 drawn_step(const profile_maze *maze, const lane *own, double position, double level, vec2 *at)
{
    const camera *view = &maze->left->parent->view;
    vec3 point = in_space(maze, carrier_point(&own->carrier, position), level);
    vec2 step = v2_scale(carrier_heading(&own->carrier, position),
                         own->step * (own->carrier.is_circle ? own->carrier.radius : 1));
    *at = camera_project(view, point);
    return camera_slope(view, point, in_space(maze, step, 0));
}

static void add_lane(profile_maze *maze, const ink_carrier *carrier)
{
    double span = carrier->is_circle ? 2 * PI : carrier->high - carrier->low + 2 * OVERRUN;
    lane own = {*carrier, carrier->is_circle ? -PI : carrier->low - OVERRUN, .stops = {0}};
    own.count = 12 + (int)(span * (carrier->is_circle ? carrier->radius : 1) / PROBE_STEP);
    own.step = span / own.count;
    own.probes = NEW(maze->memory, probe, own.count);
    for (int i = 0; i < own.count; i++) {
        double position = own.first + (i + 0.5) * own.step;
        vec2 at, step = drawn_step(maze, &own, position, 0, &at), along = v2_unit(step);
        vec3 sight = eye_direction(maze->eye, in_space(maze, carrier_point(carrier, position), 0));
        support adds = leftovers_support(maze->left, at, along, false);
        own.probes[i] =
            (probe){at,
                    v2_length(step),
                    {adds, maze->left->parent->sweeps.count ? leftovers_support(maze->left, at, along, true) : adds},
                    .facing = v2_cross(v2_unit(point_across(maze->axis, sight)), carrier_heading(carrier, position))};
    }
    for (int way = 0; way < 2; way++)
        own.sums[way] = NEW(maze->memory, double, own.count + 1);
    maze->left->bench->effort -= own.count;
    PUSH(maze->memory, maze->lanes, own);
}

static void add_junction(profile_maze *maze, int a, int b, vec2 at, bool is_tangent)
{
    junction own = {at, {a, b}, .is_tangent = is_tangent};
    for (int i = 0; i < 2; i++) {
        const lane *on = &maze->lanes.at[own.lanes[i]];
        own.positions[i] =
            on->carrier.is_circle ? v2_angle(v2_sub(at, on->carrier.line.origin)) : ray_position(on->carrier.line, at);
        if (!(own.positions[i] >= on->first && own.positions[i] <= on->first + on->count * on->step))
            return;
    }
    vec2 headings[2], sight = point_across(maze->axis, eye_direction(maze->eye, in_space(maze, at, 0)));
    for (int i = 0; i < 2; i++) {
        const ink_carrier *on = &maze->lanes.at[own.lanes[i]].carrier;
        headings[i] = on->is_circle ? v2_left(v2_sub(at, on->line.origin)) : on->line.along;
        own.faces[i] = v2_cross(sight, headings[i]) > 0;
    }
    own.turn = atan2(v2_cross(headings[0], headings[1]), v2_dot(headings[0], headings[1]));
    for (int i = 0; i < 2; i++)
        PUSH(maze->memory, maze->lanes.at[own.lanes[i]].stops, (rank){own.positions[i], maze->junctions.count});
    PUSH(maze->memory, maze->junctions, own);
}

/* The second is a circle. The first is a line, or the radical axis of it and another circle. */
static void add_crossings(profile_maze *maze, int a, int b, ray line, double least_sine)
{
    const ink_carrier *circle = &maze->lanes.at[b].carrier;
    double half = square(circle->radius) - square(ray_offset(line, circle->line.origin));
    for (int i = 0; i < 2 && half > square(least_sine * circle->radius); i++)
        add_junction(
            maze, a, b,
            v2_step(line.origin, line.along, ray_position(line, circle->line.origin) + (i ? 1 : -1) * sqrt(half)),
            false);
}

static void meet_line_and_circle(profile_maze *maze, int a, int b)
{
    ray line = maze->lanes.at[a].carrier.line;
    const ink_carrier *circle = &maze->lanes.at[b].carrier;
    double offset = ray_offset(line, circle->line.origin);
    bool touches = fabs(fabs(offset) - circle->radius) < lesser(2 * TOUCH_REACHES * maze->reach, circle->radius / 3);
    if (touches)
        add_junction(maze, a, b, v2_step(circle->line.origin, v2_left(line.along), -offset), true);
    add_crossings(maze, a, b, line, touches ? TANGENT_CROSSING : LEAST_CORNER);
}

static void meet_circles(profile_maze *maze, int a, int b)
{
    const ink_carrier *first = &maze->lanes.at[a].carrier, *second = &maze->lanes.at[b].carrier;
    vec2 towards = v2_unit(v2_sub(second->line.origin, first->line.origin));
    double apart = v2_distance(first->line.origin, second->line.origin), touch = TOUCH_REACHES * maze->reach;
    double difference = first->radius - second->radius;
    bool is_outside = fabs(apart - first->radius - second->radius) < touch;
    bool is_inside =
        fabs(apart - fabs(difference)) < touch && fabs(difference) > greater(first->radius, second->radius) / 2;
    if (is_outside || is_inside)
        add_junction(
            maze, a, b,
            v2_step(first->line.origin, towards, is_outside || difference > 0 ? first->radius : -first->radius), true);
    double cosine =
        (square(first->radius) + square(second->radius) - square(apart)) / (2 * first->radius * second->radius);
    double run = (square(apart) + square(first->radius) - square(second->radius)) / (2 * apart);
    if (square(cosine) < 1 - square(TANGENT_CROSSING))
        add_crossings(maze, a, b, (ray){v2_step(first->line.origin, towards, run), v2_left(towards)}, 0);
}

static void meet(profile_maze *maze, int a, int b)
{
    const ink_carrier *first = &maze->lanes.at[a].carrier, *second = &maze->lanes.at[b].carrier;
    if (first->is_circle && second->is_circle) {
        meet_circles(maze, a, b);
    } else if (first->is_circle || second->is_circle) {
        meet_line_and_circle(maze, first->is_circle ? b : a, first->is_circle ? a : b);
    } else {
        double sine = v2_cross(first->line.along, second->line.along);
        if (fabs(sine) > LEAST_CORNER && (first->keeps == KEEPS_NEITHER || first->keeps != second->keeps))
            add_junction(maze, a, b, carrier_point(first, ray_offset(second->line, first->line.origin) / sine), false);
    }
}

profile_maze *maze_build(const leftovers *left, ink_carriers carriers, int axis)
{
    profile_maze *maze = NEW(left->memory, profile_maze, 1);
    *maze = (profile_maze){
        left, left->memory, axis, left->bench->ink.reach, .eye = camera_eye(&left->parent->view), .lanes = {0}};
    EACH (ink_carrier, carrier, carriers)
        add_lane(maze, carrier);
    for (int a = 0; a < maze->lanes.count; a++)
        for (int b = 0; b < a; b++)
            meet(maze, a, b);
    EACH (lane, own, maze->lanes)
        ranking_sort(own->stops);
    return maze;
}

/* The gains of one probe for each way. */
static void probe_gains(const profile_maze *maze, lane *own, int index, double gains[2])
{
    probe *at = &own->probes[index];
    bool is_wireframe = maze->left->parent->is_wireframe;
    support near = at->near[maze->far == 0 || is_wireframe], far = {near.worth, NO_MARK};
    if (maze->far != 0 && (near.mark != NO_MARK || (!is_wireframe && maze->left->parent->sweeps.count))) {
        vec2 there, along = v2_unit(drawn_step(maze, own, own->first + (index + 0.5) * own->step, maze->far, &there));
        far = leftovers_support(maze->left, there, along, is_wireframe);
        /* Where the two run together, they have but one stroke between them. */
        far.worth =
            lesser(far.worth, fabs(v2_cross(along, v2_sub(there, at->at))) / (APART_REACHES * maze->reach) - 0.3);
    }
    double worse = lesser(near.worth, far.worth);
    bool is_edge_on = !own->carrier.is_circle && own->carrier.keeps == KEEPS_NEITHER && fabs(at->facing) < EDGE_ON;
    for (int way = 0; way < 2; way++) {
        bool has_far = maze->far != 0 && (is_wireframe || way == (at->facing < 0));
        gains[way] = !has_far       ? near.worth
                     : is_wireframe ? worse < 0 ? 2 * worse : near.worth + far.worth
                                    : near.worth + far.worth * (worse < 0 ? HIDDEN_DISCOUNT : 1);
        gains[way] = is_edge_on && maze->far != 0 ? lesser(gains[way], 0) : gains[way];
        at->marks[way][0] = gains[way] > 0 && near.worth > 0.3 ? near.mark : NO_MARK;
        at->marks[way][1] = gains[way] > 0 && has_far && far.worth > 0.3 ? far.mark : NO_MARK;
    }
}

void maze_sum_gains(profile_maze *maze)
{
    EACH (lane, own, maze->lanes) {
        for (int i = 0; i < own->count; i++) {
            double gains[2];
            probe_gains(maze, own, i, gains);
            for (int way = 0; way < 2; way++)
                own->sums[way][i + 1] = own->sums[way][i] + gains[way] * own->probes[i].length;
        }
        maze->left->bench->effort -= own->count / 4;
    }
    EACH (junction, own, maze->junctions)
        own->edge.worth = NAN;
}

double maze_edge_gain(const profile_maze *maze, junction *at, int facing, bool is_convex)
{
    const trial *parent = maze->left->parent;
    if (maze->far == 0 || (!parent->is_wireframe && facing < (is_convex ? 1 : 2)))
        return 0;
    if (isnan(at->edge.worth))
        at->edge = leftovers_along(maze->left, in_space(maze, at->at, 0), in_space(maze, at->at, maze->far));
    double worth = at->edge.worth;
    return worth > 0 ? worth : at->is_tangent ? 0 : parent->is_wireframe ? worth : HIDDEN_DISCOUNT * worth;
}
