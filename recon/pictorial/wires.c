#include "recon/pictorial/wires.h"

#include "models/base/sets.h"
#include "models/geometry/lsq.h"
#include "recon/pictorial/beam.h"
#include "recon/pictorial/weighted_sets.h"

enum { BEAM_WIDTH = 60, LABELS = AXES + 1 };
static const double BEAM_MARGIN = 12, ALLOWANCE = 22, ALLOWANCE_A_STEP = 0.3;
/* For a corner with two edges in one line. */
static const double STRAIGHT_CORNER_COST = 2.5;
/* A loop is flat if its nodes lie within this many noises of one plane. */
static const double FLAT_NOISES = 6;

typedef struct {
    double costs[LABELS]; /* slanted first, then each axis */
    double rises[AXES];   /* how much nearer its second end is than its first, along each axis */
} bar_facts;

typedef struct {
    frame skeleton;
    int_list *arms; /* the bars at each node */
    bar_facts *facts;
    int_list order;
    double spread;
} wire_labeller;

/* The line that carries the same stroke on past `vertex`, or -1. */
static int continuation(const drawing *graph, int_list arms, int line)
{
    EACH (int, arm, arms)
        if (*arm != line && graph->lines.at[*arm].stroke == graph->lines.at[line].stroke)
            return *arm;
    return -1;
}

/* A stroke that passes a crossing or a whole corner only lies in front of it or behind it. */
static bool is_only_passing(const drawing *graph, int_list arms, int line)
{
    int ends = 0;
    EACH (int, arm, arms)
        ends += continuation(graph, arms, *arm) < 0;
    return continuation(graph, arms, line) >= 0 && (ends == 0 || ends >= 3);
}

/* A bar for each edge, however many lines it was cut into. All are slanted as yet. */
static frame build_skeleton(arena *memory, const drawing *graph)
{
    frame lifted = {.noise = drawing_noise(graph)};
    const int_list *arms = drawing_arms(memory, graph);
    int *nodes = NEW(memory, int, graph->vertices.count); /* from 1 */
    bool *taken = NEW(memory, bool, graph->lines.count);
    for (int first = 0; first < graph->lines.count; first++) {
        if (taken[first])
            continue;
        bar edge = {.axis = AXIS_NONE};
        PUSH(memory, edge.lines, first);
        for (int end = 0; end < 2; end++) {
            int line = first, vertex = graph->lines.at[first].ends[end];
            while (is_only_passing(graph, arms[vertex], line) &&
                   !list_holds(edge.lines, continuation(graph, arms[vertex], line))) {
                line = continuation(graph, arms[vertex], line);
                vertex = drawing_far_end(graph, line, vertex);
                taken[line] = true;
                PUSH(memory, edge.lines, line);
            }
            if (!nodes[vertex])
                nodes[vertex] = 1 + frame_add_node(memory, &lifted, graph, vertex, true);
            edge.nodes[end] = nodes[vertex] - 1;
        }
        if (edge.nodes[0] != edge.nodes[1])
            PUSH(memory, lifted.bars, edge);
    }
    return lifted;
}

static int far_node(const frame *lifted, int index, int here)
{
    return lifted->bars.at[index].nodes[lifted->bars.at[index].nodes[0] == here];
}

static vec2 heading(const frame *lifted, int index, int from)
{
    return v2_sub(lifted->nodes.at[far_node(lifted, index, from)].seen, lifted->nodes.at[from].seen);
}

static int_list *bars_at_nodes(arena *memory, const frame *lifted)
{
    int_list *arms = NEW(memory, int_list, lifted->nodes.count);
    for (int index = 0; index < lifted->bars.count; index++)
        for (int end = 0; end < 2; end++)
            PUSH(memory, arms[lifted->bars.at[index].nodes[end]], index);
    return arms;
}

double wires_loose_share(arena *memory, const drawing *graph)
{
    frame skeleton = build_skeleton(memory, graph);
    const int_list *arms = bars_at_nodes(memory, &skeleton);
    int loose = 0;
    for (int index = 0; index < skeleton.nodes.count; index++)
        loose += arms[index].count < 3;
    return loose / greater(graph->vertices.count, 1);
}

static bar_facts gather_facts(const frame *lifted, const view_guess *guess, const bar *edge)
{
    bar_facts facts;
    segment drawn = {lifted->nodes.at[edge->nodes[0]].seen, lifted->nodes.at[edge->nodes[1]].seen};
    vec2 middle = v2_mix(drawn.from, drawn.to, 0.5);
    vec3 eye = camera_towards_eye(&guess->view, middle);
    double least = INFINITY;
    for (int axis = AXIS_NONE; axis < AXES; axis++)
        least = lesser(least, facts.costs[axis + 1] = view_line_cost(guess, drawn, axis, lifted->noise));
    for (int label = 0; label < LABELS; label++)
        facts.costs[label] -= least;
    for (int axis = 0; axis < AXES; axis++) {
        int face =
            fabs(eye.at[(axis + 1) % AXES]) > fabs(eye.at[(axis + 2) % AXES]) ? (axis + 1) % AXES : (axis + 2) % AXES;
        vec2 along = camera_direction(&guess->view, axis, middle);
        double half = v2_dot(along, segment_span(drawn)) / 2;
        facts.rises[axis] = camera_face_nearness(&guess->view, face, v2_step(middle, along, half)) -
                            camera_face_nearness(&guess->view, face, v2_step(middle, along, -half));
    }
    return facts;
}

/* Breadth first, taking each bar as soon as both its ends are reached, so that loops close early. */
static int_list order_bars(arena *memory, const frame *lifted, const int_list *arms)
{
    int_list order = {0}, queue = {0};
    bool *reached = NEW(memory, bool, lifted->nodes.count);
    for (int start = 0, head = 0; start < lifted->nodes.count; start++)
        for (list_add_once(memory, &queue, start); head < queue.count; head++) {
            int here = queue.at[head];
            reached[here] = true;
            EACH (int, arm, arms[here]) {
                int other = far_node(lifted, *arm, here);
                if (reached[other])
                    PUSH(memory, order, *arm);
                list_add_once(memory, &queue, other);
            }
        }
    return order;
}

/* A state is a weighted union-find entry for each node, then for each bar its axis plus 2, or 0 until it has one. */
static uint8_t *labels_in(const wire_labeller *work, const void *state)
{
    return (uint8_t *)state + sizeof(weighted_member) * (size_t)work->skeleton.nodes.count;
}

static double quick_cost(void *context, const void *state, int step, int option)
{
    const wire_labeller *work = context;
    int index = work->order.at[step], axis = option - 1;
    double cost = work->facts[index].costs[option];
    for (int end = 0; end < 2; end++) {
        int here = work->skeleton.bars.at[index].nodes[end];
        EACH (int, arm, work->arms[here])
            if (axis != AXIS_NONE && labels_in(work, state)[*arm] - 2 == axis)
                cost += v2_dot(heading(&work->skeleton, index, here), heading(&work->skeleton, *arm, here)) < 0
                            ? STRAIGHT_CORNER_COST
                            : INFINITY;
    }
    return cost;
}

static double choose(void *context, void *state, int step, int option)
{
    const wire_labeller *work = context;
    int index = work->order.at[step], axis = option - 1;
    const int *nodes = work->skeleton.bars.at[index].nodes;
    labels_in(work, state)[index] = (uint8_t)(axis + 2);
    if (axis == AXIS_NONE)
        return 0;
    return weighted_sets_error_cost(
        weighted_sets_tie(state, work->skeleton.nodes.count, nodes[1], nodes[0], work->facts[index].rises[axis]),
        work->spread);
}

wire_labellings wires_label(arena *memory, const drawing *graph, const view_guess *guess, int most)
{
    wire_labeller work = {.skeleton = build_skeleton(memory, graph),
                          .facts = NEW(memory, bar_facts, graph->lines.count),
                          .spread = hypot(4 * drawing_noise(graph), 0.6 * guess->spread)};
    work.skeleton.view = guess->view;
    work.arms = bars_at_nodes(memory, &work.skeleton);
    work.order = order_bars(memory, &work.skeleton, work.arms);
    for (int index = 0; index < work.skeleton.bars.count; index++)
        work.facts[index] = gather_facts(&work.skeleton, guess, &work.skeleton.bars.at[index]);
    size_t size = sizeof(weighted_member) * (size_t)work.skeleton.nodes.count + (size_t)graph->lines.count;
    beam_job job = {(size + 7) / 8 * 8, work.order.count, LABELS, BEAM_WIDTH, BEAM_MARGIN,
                    ALLOWANCE,          ALLOWANCE_A_STEP, &work,  quick_cost, choose};
    beam_answers answers = beam_search(memory, &job, most);
    wire_labellings found = {0};
    EACH (beam_answer, answer, answers) {
        frame lifted = frame_copy(memory, &work.skeleton);
        lifted.bars.count = 0;
        for (int index = 0; index < work.skeleton.bars.count; index++) {
            bar edge = work.skeleton.bars.at[index];
            edge.axis = labels_in(&work, answer->state)[index] - 2;
            frame_add_bar(memory, &lifted, edge);
        }
        PUSH(memory, found, (wire_labelling){lifted, answer->cost});
    }
    return found;
}

/* The nodes of the shortest loop near `surface` that passes from `from` through `corner` to `to`; empty if none
 * does. */
static int_list flat_loop(arena *memory, const frame *lifted, const int_list *arms, plane surface, const int path[3])
{
    int *came_from = NEW(memory, int, lifted->nodes.count); /* from 1 */
    int_list queue = {0}, loop = {0};
    came_from[path[0]] = came_from[path[1]] = path[1] + 1;
    PUSH(memory, queue, path[0]);
    for (int head = 0; head < queue.count && !came_from[path[2]]; head++) {
        int here = queue.at[head];
        EACH (int, arm, arms[here]) {
            int next = far_node(lifted, *arm, here), axis = lifted->bars.at[*arm].axis;
            bool leaves = axis != AXIS_NONE && fabs(surface.normal.at[axis]) > 0.1;
            double tolerance = FLAT_NOISES * lifted->noise +
                               0.03 * v3_distance(lifted->nodes.at[next].at, lifted->nodes.at[path[1]].at);
            if (!came_from[next] && !leaves && fabs(plane_height(surface, lifted->nodes.at[next].at)) < tolerance) {
                came_from[next] = here + 1;
                PUSH(memory, queue, next);
            }
        }
    }
    for (int here = path[2]; came_from[here] && !list_holds(loop, here); here = came_from[here] - 1)
        PUSH(memory, loop, here);
    return loop;
}

static bool lie_in_a_known_plane(const frame *lifted, const int path[3])
{
    for (int axis = 0; axis < AXES; axis++)
        if (frame_datum(lifted, path[0], axis) == frame_datum(lifted, path[1], axis) &&
            frame_datum(lifted, path[1], axis) == frame_datum(lifted, path[2], axis))
            return true;
    EACH (slanted_plane, slanted, lifted->slanted_planes)
        if (list_holds(slanted->nodes, path[0]) && list_holds(slanted->nodes, path[1]) &&
            list_holds(slanted->nodes, path[2]))
            return true;
    return false;
}

static void add_slanted_plane_at(arena *memory, frame *lifted, const int_list *arms, int corner, int slanted, int other)
{
    int path[3] = {far_node(lifted, slanted, corner), corner, far_node(lifted, other, corner)},
        along = lifted->bars.at[other].axis;
    if (lie_in_a_known_plane(lifted, path))
        return;
    vec3 points[3] = {lifted->nodes.at[path[0]].at, lifted->nodes.at[corner].at, lifted->nodes.at[path[2]].at};
    int_list loop = flat_loop(memory, lifted, arms, plane_through((vec3_list){points, 3, 3}, along), path);
    EACH (bar, edge, lifted->bars)
        if (along == AXIS_NONE && list_holds(loop, edge->nodes[0]) && list_holds(loop, edge->nodes[1]))
            along = edge->axis;

    if (loop.count)
        frame_add_slanted_plane(memory, lifted, along, loop);
}

void wires_add_slanted_planes(arena *memory, frame *lifted)
{
    const int_list *arms = bars_at_nodes(memory, lifted);
    for (int corner = 0; corner < lifted->nodes.count; corner++)
        EACH (int, slanted, arms[corner])
            EACH (int, other, arms[corner])
                if (other != slanted && lifted->bars.at[*slanted].axis == AXIS_NONE)
                    add_slanted_plane_at(memory, lifted, arms, corner, *slanted, *other);
}
