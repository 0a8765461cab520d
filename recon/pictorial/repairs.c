#include "recon/pictorial/repairs.h"

enum { MOST_LOOSE_ENDS = 40 };
/* A supplied line is at least this many noises long, and leaves its ends at this angle or more to their other lines. */
static const double SHORTEST_NOISES = 6, LEAST_ANGLE = 12 * DEGREE;

/* A place where a line may be missing: a vertex with too few, or the free end of a stray that hangs from a vertex. */
typedef struct {
    vec2 at;
    int vertex;
    int stray; /* -1 for a vertex itself */
} loose_end;

typedef struct {
    arena *memory;
    const drawing *graph;
    const view_guess *guess;
    const int_list *arms;
    repair_list repairs;
} mender;

static int add_line(arena *memory, drawing *graph, int from, int to)
{
    int stroke = drawing_unused_stroke(graph);
    PUSH(memory, graph->lines,
         (drawn_line){.ends = {from, to}, .stroke = stroke, .axis = AXIS_NONE, .width = graph->pen});
    return to;
}

static int add_vertex(arena *memory, drawing *graph, vec2 at)
{
    PUSH(memory, graph->vertices, at);
    return graph->vertices.count - 1;
}

/* Puts a hanging stray back into the graph, and returns the loose end's vertex. */
static int restore(arena *memory, drawing *graph, const loose_end *end)
{
    if (end->stray < 0)
        return end->vertex;
    graph->strays.at[end->stray].to = graph->strays.at[end->stray].from;
    return add_line(memory, graph, end->vertex, add_vertex(memory, graph, end->at));
}

static void offer(mender *mend, drawing graph, int from, int to)
{
    int kept = 0;
    EACH (segment, stray, graph.strays)
        if (segment_length(*stray) > 0)
            graph.strays.at[kept++] = *stray;
    graph.strays.count = kept;
    add_line(mend->memory, &graph, from, to);
    if (drawing_is_valid(&graph))
        PUSH(mend->memory, mend->repairs, (repair){graph, true, {graph.vertices.at[from], graph.vertices.at[to]}});
}

static bool has_room_for(const mender *mend, const loose_end *end, vec2 heading)
{
    if (end->stray >= 0)
        return v2_turn(heading, v2_sub(mend->graph->vertices.at[end->vertex], end->at)) > LEAST_ANGLE;
    EACH (int, arm, mend->arms[end->vertex])
        if (v2_turn(heading, drawing_heading(mend->graph, *arm, end->vertex)) < LEAST_ANGLE)
            return false;
    return true;
}

/* It follows a main direction, or runs alongside a slanted line. */
static bool has_likely_direction(const mender *mend, segment line)
{
    double noise = drawing_noise(mend->graph);
    for (int axis = 0; axis < AXES; axis++)
        if (view_line_cost(mend->guess, line, axis, noise) < view_line_cost(mend->guess, line, AXIS_NONE, noise))
            return true;
    for (int other = 0; other < mend->graph->lines.count; other++)
        if (v2_skew(segment_span(line), segment_span(drawing_segment(mend->graph, other))) < 2 * mend->guess->spread)
            return true;
    return false;
}

static void join_ends(mender *mend, const loose_end *a, const loose_end *b)
{
    segment line = {a->at, b->at};
    if (segment_length(line) < SHORTEST_NOISES * drawing_noise(mend->graph) ||
        (a->stray >= 0 && a->stray == b->stray) || !has_room_for(mend, a, segment_span(line)) ||
        !has_room_for(mend, b, v2_sub(a->at, b->at)) || !has_likely_direction(mend, line))
        return;
    drawing graph = drawing_copy(mend->memory, mend->graph);
    int from = restore(mend->memory, &graph, a);
    offer(mend, graph, from, restore(mend->memory, &graph, b));
}

/* A line that passes behind the first one in its way. */
static void run_to_next_line(mender *mend, const loose_end *end, vec2 heading)
{
    segment path = {v2_step(end->at, heading, SHORTEST_NOISES * drawing_noise(mend->graph)), v2_add(end->at, heading)};
    int first = -1;
    double least = 1, share, other_share;
    for (int line = 0; line < mend->graph->lines.count; line++)
        if (segments_cross(path, drawing_segment(mend->graph, line), &share, &other_share) && share < least) {
            least = share;
            first = line;
        }
    if (first < 0 || !has_room_for(mend, end, heading))
        return;
    drawing graph = drawing_copy(mend->memory, mend->graph);
    int tee = add_vertex(mend->memory, &graph, v2_mix(path.from, path.to, least));
    drawing_split_line(mend->memory, &graph, first, tee);
    int from = restore(mend->memory, &graph, end);
    offer(mend, graph, from, tee);
}

typedef LIST(loose_end) loose_ends;

static loose_ends find_loose_ends(const mender *mend)
{
    const drawing *graph = mend->graph;
    loose_ends ends = {0};
    for (int vertex = 0; vertex < graph->vertices.count && ends.count < MOST_LOOSE_ENDS; vertex++) {
        vec2 at = graph->vertices.at[vertex];
        if (mend->arms[vertex].count < 3)
            PUSH(mend->memory, ends, (loose_end){at, vertex, -1});
        for (int i = 0; i < 2 * graph->strays.count; i++) {
            segment stray = graph->strays.at[i / 2];
            if (v2_distance(i % 2 ? stray.to : stray.from, at) < drawing_noise(graph))
                PUSH(mend->memory, ends, (loose_end){i % 2 ? stray.from : stray.to, vertex, i / 2});
        }
    }
    return ends;
}

/* A whole stroke is dropped, if that leaves no other line hanging. */
static void drop_stroke(mender *mend, int first)
{
    int stroke = mend->graph->lines.at[first].stroke;
    for (int line = 0; line < first; line++)
        if (mend->graph->lines.at[line].stroke == stroke)
            return;
    drawing graph = drawing_copy(mend->memory, mend->graph);
    for (int line = graph.lines.count - 1; line >= first; line--)
        if (graph.lines.at[line].stroke == stroke) {
            PUSH(mend->memory, graph.strays, drawing_segment(&graph, line));
            drawing_remove_line(&graph, line);
        }
    drawing_drop_unused_vertices(mend->memory, &graph);
    const int_list *arms = drawing_arms(mend->memory, &graph);
    for (int vertex = 0; vertex < graph.vertices.count; vertex++)
        if (arms[vertex].count < 2)
            return;
    PUSH(mend->memory, mend->repairs, (repair){.graph = graph});
}

repair_list repairs_propose(arena *memory, const drawing *graph, const view_guess *guess)
{
    mender mend = {memory, graph, guess, drawing_arms(memory, graph), {0}};
    loose_ends ends = find_loose_ends(&mend);
    EACH (loose_end, end, ends) {
        for (const loose_end *other = end + 1; other < ends.at + ends.count; other++)
            join_ends(&mend, end, other);
        for (int way = 0; way < 2 * AXES; way++)
            run_to_next_line(&mend, end, v2_scale(camera_direction(&guess->view, way / 2, end->at), way % 2 ? -1 : 1));
    }
    for (int line = 0; line < graph->lines.count; line++)
        drop_stroke(&mend, line);
    return mend.repairs;
}
