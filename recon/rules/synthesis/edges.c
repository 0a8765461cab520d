/* Puts dots and lines of the three views to the rules for vertices and edges. */
#include "models/base/ranking.h"
#include "models/base/sets.h"
#include "recon/rules/synthesis/proposal.h"

enum { MOST_VERTICES = 6000, MOST_EDGES = 16000, EDGE_KINDS = 7 };
/* Unit directions whose triple product is below this lie in one plane. */
static const double COPLANAR = 1e-7;

/* The first three are dots in the pane of their index. */
static const char *const EDGE_RULES[EDGE_KINDS] = {"normal_edge_top",   "normal_edge_front",   "normal_edge_right",
                                                   "inclined_edge_top", "inclined_edge_front", "inclined_edge_right",
                                                   "oblique_edge"};

typedef struct {
    const layout_dot *in[MAIN_PANES];
} dot_triple;

typedef struct {
    proposal *all;
    double slack;
    LIST(dot_triple) dots; /* of each vertex */
    const definition *tests[EDGE_KINDS], *constructors[EDGE_KINDS];
} edge_finder;

void proposal_check_count(const proposal *all, int count, int most, const char *things)
{
    if (count > most)
        arena_fail(all->memory, FAULT_LIMIT, "the views allow over %d %s, which is too many for the rules", most,
                   things);
}

static void find_vertices(edge_finder *work)
{
    proposal *all = work->all;
    const layout *sheet = all->sheet;
    interpreter *machine = &all->rules->machine;
    const definition *test = rulebook_rule(all->memory, all->rules->book, "is_", "vertex");
    const definition *constructor = rulebook_rule(all->memory, all->rules->book, "", "vertex");
    proposal_check_count(all, sheet->dots.count, MOST_VERTICES, "dots");
    EACH (layout_dot, top, sheet->dots)
        EACH (layout_dot, front, sheet->dots) {
            if (top->pane != PANE_TOP || front->pane != PANE_FRONT || fabs(top->at.x - front->at.x) > work->slack)
                continue;
            vec2 wanted = {pane_project(&sheet->panes[PANE_RIGHT], pane_unproject(sheet->panes, top->at)).x,
                           front->at.y};
            EACH (layout_dot, right, sheet->dots) {
                if (fabs(right->at.x - wanted.x) > work->slack || fabs(right->at.y - wanted.y) > work->slack)
                    continue;
                value images[] = {value_dot(top->at), value_dot(front->at), value_dot(right->at)};
                value made = value_holds(interpreter_run(machine, test, images))
                                 ? interpreter_run(machine, constructor, images)
                                 : value_error();
                if (made.is_error)
                    continue;
                PUSH(all->memory, all->vertices, made.at[0]);
                PUSH(all->memory, work->dots, (dot_triple){{top, front, right}});
                proposal_check_count(all, all->vertices.count, MOST_VERTICES, "vertices");
            }
        }
}

static void check_line_ends(const edge_finder *work)
{
    proposal *all = work->all;
    const layout *sheet = all->sheet;
    bool *is_used = NEW(all->memory, bool, sheet->dots.count);
    EACH (dot_triple, triple, work->dots)
        for (int view = 0; view < MAIN_PANES; view++)
            is_used[triple->in[view] - sheet->dots.at] = true;
    EACH (layout_dot, dot, sheet->dots)
        EACH (int, line, dot->lines) {
            segment at = sheet->lines.at[*line].at;
            if (!is_used[dot - sheet->dots.at] && is_main_pane(dot->pane) &&
                lesser(v2_distance(at.from, dot->at), v2_distance(at.to, dot->at)) <= sheet->tolerance) {
                all->stopped.kind = OBSTACLE_NO_VERTEX;
                PUSH(all->memory, all->stopped.where, at);
            }
        }
}

static bool share_lines(const dot_triple *a, const dot_triple *b)
{
    for (int view = 0; view < MAIN_PANES; view++) {
        bool shared = a->in[view] == b->in[view];
        for (int i = 0; i < a->in[view]->lines.count && !shared; i++)
            shared = list_holds(b->in[view]->lines, a->in[view]->lines.at[i]);
        if (!shared)
            return false;
    }
    return true;
}

static bool rules_give_edge(const edge_finder *work, int from, int to)
{
    interpreter *machine = &work->all->rules->machine;
    value images[MAIN_PANES], wanted = {.at = {work->all->vertices.at[from], work->all->vertices.at[to]}};
    int first = MAIN_PANES, last = EDGE_KINDS - 1, dot_count = 0;
    for (int view = 0; view < MAIN_PANES; view++) {
        const layout_dot *a = work->dots.at[from].in[view], *b = work->dots.at[to].in[view];
        images[view] = a == b ? value_dot(a->at) : value_line((segment){a->at, b->at});
        dot_count += a == b;
        if (a == b)
            first = last = view;
    }
    for (int kind = first; kind <= last && dot_count < 2; kind++)
        if (value_holds(interpreter_run(machine, work->tests[kind], images))) {
            value made = interpreter_run(machine, work->constructors[kind], images);
            return values_equal(SORT_LINE3D, &made, &wanted, work->slack);
        }
    return false;
}

/* Only the nearest vertex in each direction is tried, so that edges do not overlap. */
static void find_edges_from(const edge_finder *work, int from, ranking *linked)
{
    proposal *all = work->all;
    const vec3 *points = all->vertices.at;
    linked->count = 0;
    for (int to = 0; to < all->vertices.count; to++)
        if (to != from && share_lines(&work->dots.at[from], &work->dots.at[to]))
            PUSH(all->memory, *linked, (rank){v3_distance(points[from], points[to]), to});
    ranking_sort(*linked);
    EACH (rank, far, *linked) {
        bool is_tried = far->index > from;
        for (const rank *near = linked->at; near < far && is_tried; near++)
            is_tried = distance_to_side(points[from], points[far->index], points[near->index]) > all->sheet->tolerance;
        if (is_tried && rules_give_edge(work, from, far->index))
            PUSH(all->memory, all->edges, (proposed_edge){.ends = {from, far->index}});
    }
    proposal_check_count(all, all->edges.count, MOST_EDGES, "edges");
}

static int_list pieces_showing(const proposal *all, const proposed_edge *edge)
{
    const layout *sheet = all->sheet;
    int_list pieces = {0};
    for (int view = 0; view < MAIN_PANES; view++) {
        segment image = {pane_project(&sheet->panes[view], all->vertices.at[edge->ends[0]]),
                         pane_project(&sheet->panes[view], all->vertices.at[edge->ends[1]])};
        double slack = SPACE_SLACK * sheet->tolerance;
        EACH (layout_piece, piece, sheet->pieces)
            if (piece->pane == view && segment_distance(image, piece->at.from) <= slack &&
                segment_distance(image, piece->at.to) <= slack)
                PUSH(all->memory, pieces, (int)(piece - sheet->pieces.at));
    }
    return pieces;
}

static void list_piece_edges(proposal *all)
{
    all->piece_edges = NEW(all->memory, int_list, all->sheet->pieces.count);
    EACH (proposed_edge, edge, all->edges)
        EACH (int, piece, edge->pieces)
            PUSH(all->memory, all->piece_edges[*piece], (int)(edge - all->edges.at));
}

static bool all_pieces_have_edges(proposal *all, obstacle_kind otherwise)
{
    list_piece_edges(all);
    EACH (layout_piece, piece, all->sheet->pieces)
        if (is_main_pane(piece->pane) && !all->piece_edges[piece - all->sheet->pieces.at].count) {
            all->stopped.kind = otherwise;
            PUSH(all->memory, all->stopped.where, piece->at);
        }
    return !all->stopped.kind;
}

/* An edge either runs straight on through a vertex, or ends at a corner, whose edges are not all in one plane. */
static bool can_reach(const edge_finder *work, int vertex, int from, int_list neighbours)
{
    const vec3 *points = work->all->vertices.at;
    vec3 own = v3_unit(v3_sub(points[from], points[vertex]));
    EACH (int, second, neighbours) {
        if (*second != from && distance_to_side(points[from], points[*second], points[vertex]) <= work->slack)
            return true;
        vec3 normal = v3_cross(own, v3_unit(v3_sub(points[*second], points[vertex])));
        for (const int *third = neighbours.at; third < second; third++)
            if (fabs(v3_dot(normal, v3_unit(v3_sub(points[*third], points[vertex])))) > COPLANAR)
                return true;
    }
    return false;
}

static bool drop_stranded_edges(const edge_finder *work)
{
    proposal *all = work->all;
    arena *scratch = arena_child(all->memory);
    int_list *neighbours = NEW(scratch, int_list, all->vertices.count);
    EACH (proposed_edge, edge, all->edges)
        for (int end = 0; end < 2; end++)
            PUSH(scratch, neighbours[edge->ends[end]], edge->ends[!end]);
    int kept = 0, before = all->edges.count;
    EACH (proposed_edge, edge, all->edges)
        if (can_reach(work, edge->ends[0], edge->ends[1], neighbours[edge->ends[0]]) &&
            can_reach(work, edge->ends[1], edge->ends[0], neighbours[edge->ends[1]]))
            all->edges.at[kept++] = *edge;
    all->edges.count = kept;
    arena_destroy(scratch);
    return kept < before;
}

static bool cross_in_space(const edge_finder *work, const int a[2], const int b[2], vec3 *crossing)
{
    const vec3 *points = work->all->vertices.at;
    if (a[0] == b[0] || a[0] == b[1] || a[1] == b[0] || a[1] == b[1])
        return false;
    vec3 span = v3_sub(points[a[1]], points[a[0]]), other = v3_sub(points[b[1]], points[b[0]]);
    vec3 normal = v3_cross(span, other), apart = v3_sub(points[b[0]], points[a[0]]);
    double squared = v3_dot(normal, normal), tolerance = work->all->sheet->tolerance;
    if (squared <= square(COPLANAR) * v3_dot(span, span) * v3_dot(other, other) ||
        square(v3_dot(apart, normal)) > square(tolerance) * squared)
        return false;
    *crossing = v3_step(points[a[0]], span, clamp(v3_dot(v3_cross(apart, other), normal) / squared, 0, 1));
    return distance_to_side(points[b[0]], points[b[1]], *crossing) <= tolerance;
}

static int vertex_near(const edge_finder *work, vec3 point)
{
    proposal *all = work->all;
    EACH (vec3, known, all->vertices)
        if (v3_distance(*known, point) <= work->slack)
            return (int)(known - all->vertices.at);
    PUSH(all->memory, all->vertices, point);
    proposal_check_count(all, all->vertices.count, MOST_VERTICES, "vertices");
    return all->vertices.count - 1;
}

static void split_edge(proposal *all, int index, int vertex)
{
    proposed_edge rest = all->edges.at[index];
    if (vertex == rest.ends[0] || vertex == rest.ends[1])
        return;
    rest.ends[0] = all->edges.at[index].ends[1] = vertex;
    PUSH(all->memory, all->edges, rest);
    proposal_check_count(all, all->edges.count, MOST_EDGES, "edges");
}

/* Two edges may cross where one view has no dot. At most one of them is real, but either may be. */
static void split_at_crossings(const edge_finder *work)
{
    proposal *all = work->all;
    vec3 crossing;
    for (int i = 0; i < all->edges.count; i++)
        for (int j = 0; j < i; j++)
            if (cross_in_space(work, all->edges.at[i].ends, all->edges.at[j].ends, &crossing)) {
                int vertex = vertex_near(work, crossing);
                split_edge(all, i, vertex);
                split_edge(all, j, vertex);
            }
    list_piece_edges(all);
}

/* Each step stops at the first lines that it leaves bare, before the loss spreads to sound ones. */
void propose_edges(proposal *all)
{
    edge_finder work = {.all = all, .slack = SPACE_SLACK * all->sheet->tolerance};
    for (int kind = 0; kind < EDGE_KINDS; kind++) {
        work.tests[kind] = rulebook_rule(all->memory, all->rules->book, "is_", EDGE_RULES[kind]);
        work.constructors[kind] = rulebook_rule(all->memory, all->rules->book, "", EDGE_RULES[kind]);
    }
    find_vertices(&work);
    check_line_ends(&work);
    if (all->stopped.kind)
        return;
    ranking linked = {0};
    for (int from = 0; from < work.dots.count; from++)
        find_edges_from(&work, from, &linked);
    EACH (proposed_edge, edge, all->edges)
        edge->pieces = pieces_showing(all, edge);
    if (!all_pieces_have_edges(all, OBSTACLE_NO_EDGE))
        return;
    while (drop_stranded_edges(&work))
        if (!all_pieces_have_edges(all, OBSTACLE_OPEN_EDGE))
            return;
    split_at_crossings(&work);
}
