/* Finds the planes that the edges span, and puts the polygons in each to the rules for surfaces. */
#include "models/base/ranking.h"
#include "models/base/sets.h"
#include "recon/rules/synthesis/proposal.h"

enum { MOST_PLANES = 3000, MOST_FACETS = 12000 };

typedef struct {
    proposal *all;
    double slack;
    table edge_between;    /* from a pair of vertices to their edge, counted from 1 */
    int_list *edge_planes; /* for each edge */
    bool *is_on_plane;     /* for each vertex, of the plane in hand */
    int_list refused;      /* the edges of polygons that the rules turned down */
} facet_finder;

static int corner_among(const facet_finder *work, int_list vertices, vec3 corner)
{
    int best = -1;
    double least = 2 * work->slack;
    EACH (int, vertex, vertices) {
        double apart = v3_distance(work->all->vertices.at[*vertex], corner);
        best = apart < least ? *vertex : best;
        least = lesser(least, apart);
    }
    return best;
}

/* False if the constructor made something that the edges do not bound. */
static bool add_loop(const facet_finder *work, proposed_facet *facet, vec3_list loop, int_list vertices)
{
    proposal *all = work->all;
    bool is_anticlockwise = v3_dot(loop_area_vector(loop), all->planes.at[facet->plane].flat.normal) > 0;
    bool is_reversed = is_anticlockwise != !facet->shape.count;
    vec3_list corners = {0};
    int first = corner_among(work, vertices, loop.at[0]);
    for (int i = 1, from = first; i <= loop.count; i++) {
        int to = i < loop.count ? corner_among(work, vertices, loop.at[i]) : first;
        int edge = table_get(&work->edge_between, pair_key(from, to)) - 1;
        if (edge < 0)
            return false;
        PUSH(all->memory, facet->edges, edge);
        PUSH(all->memory, facet->starts, is_reversed ? to : from);
        PUSH(all->memory, corners, all->vertices.at[from]);
        from = to;
    }
    PUSH(all->memory, facet->shape, corners);
    return true;
}

static void try_tile(facet_finder *work, arena *scratch, const tile *region)
{
    proposal *all = work->all;
    lamina surface = {0};
    int_list vertices = {0};
    EACH (int_list, loop, region->loops) {
        vec3_list corners = {0};
        EACH (int, vertex, *loop) {
            PUSH(scratch, corners, all->vertices.at[*vertex]);
            PUSH(scratch, vertices, *vertex);
        }
        PUSH(scratch, surface, corners);
    }
    proposed_facet facet = {.plane = all->planes.count - 1};
    lamina made = rules_construct(scratch, all->rules, all->planes.at[facet.plane].kind, surface);
    bool is_bounded = made.count == surface.count && lamina_corner_count(made) == vertices.count;
    EACH (vec3_list, loop, made)
        is_bounded = is_bounded && add_loop(work, &facet, *loop, vertices);
    if (!is_bounded) {
        EACH (int_list, loop, region->loops)
            for (int i = 0; i < loop->count; i++)
                PUSH(all->memory, work->refused,
                     table_get(&work->edge_between, pair_key(loop->at[i], loop->at[(i + 1) % loop->count])) - 1);
        return;
    }
    facet.box = lamina_box(facet.shape);
    EACH (int, edge, facet.edges)
        PUSH(all->memory, all->edges.at[*edge].facets, all->facets.count);
    PUSH(all->memory, all->facets, facet);
    proposal_check_count(all, all->facets.count, MOST_FACETS, "surfaces");
}

/* `is_on_plane` is set for it. */
static void add_plane(facet_finder *work, proposed_plane own)
{
    proposal *all = work->all;
    arena *scratch = arena_child(all->memory);
    pose place = {.x = v3_square_to(own.flat.normal)};
    place.y = v3_cross(own.flat.normal, place.x);
    network graph = {.points = {NEW(scratch, vec2, all->vertices.count), all->vertices.count, all->vertices.count}};
    for (int index = 0; index < all->edges.count; index++) {
        const int *ends = all->edges.at[index].ends;
        if (!work->is_on_plane[ends[0]] || !work->is_on_plane[ends[1]])
            continue;
        for (int end = 0; end < 2; end++)
            graph.points.at[ends[end]] = pose_flatten(place, all->vertices.at[ends[end]]);
        PUSH(scratch, graph.links, (network_link){{ends[0], ends[1]}, index});
        PUSH(all->memory, work->edge_planes[index], all->planes.count);
    }
    PUSH(all->memory, all->planes, own);
    proposal_check_count(all, all->planes.count, MOST_PLANES, "planes");
    tiling found = tiling_of(scratch, &graph);
    EACH (tile, region, found.tiles)
        try_tile(work, scratch, region);
    arena_destroy(scratch);
}

/* Each maximal line may show a plane edge-on. A normal plane has such a line in two views, and takes the first. */
static void add_plane_of_line(facet_finder *work, const layout_line *line)
{
    proposal *all = work->all;
    const pane *view = &all->sheet->panes[line->pane];
    vec2 span = segment_span(line->at);
    span = fabs(span.x) <= all->sheet->tolerance   ? (vec2){0, 1}
           : fabs(span.y) <= all->sheet->tolerance ? (vec2){1, 0}
                                                   : v2_unit(span);
    vec3 normal = {{0}};
    normal.at[view->axes[0]] = -span.y;
    normal.at[view->axes[1]] = span.x;
    flat_face_kind kind = flat_kind_of(normal, 0);
    for (int earlier = 0; earlier < line->pane; earlier++)
        if (flat_kind_is_edge_on(kind, earlier))
            return;
    for (int vertex = 0; vertex < all->vertices.count; vertex++)
        work->is_on_plane[vertex] =
            segment_distance(line->at, pane_project(view, all->vertices.at[vertex])) <= all->sheet->tolerance;
    add_plane(work, (proposed_plane){{normal, v3_dot(normal, pane_unproject(view, line->at.from))}, kind});
}

static bool share_a_plane(const facet_finder *work, int edge, int other)
{
    EACH (int, index, work->edge_planes[edge])
        if (list_holds(work->edge_planes[other], *index))
            return true;
    return false;
}

static vec3 edge_span(const proposal *all, int edge)
{
    return v3_sub(all->vertices.at[all->edges.at[edge].ends[1]], all->vertices.at[all->edges.at[edge].ends[0]]);
}

static void add_oblique_plane(facet_finder *work, int vertex, int longer, int shorter)
{
    proposal *all = work->all;
    vec3 normal = v3_cross(v3_unit(edge_span(all, longer)), edge_span(all, shorter));
    double height = v3_length(normal); /* of the shorter edge over the longer */
    if (height <= work->slack || share_a_plane(work, longer, shorter))
        return;
    plane flat = {v3_unit(normal), v3_dot(v3_unit(normal), all->vertices.at[vertex])};
    if (flat_kind_of(flat.normal, work->slack / height) != OBLIQUE)
        return;
    for (int other = 0; other < all->vertices.count; other++)
        work->is_on_plane[other] = fabs(plane_height(flat, all->vertices.at[other])) <= work->slack;
    add_plane(work, (proposed_plane){flat, OBLIQUE});
}

/* No line shows these. Two edges that meet do, and the longest fix a plane best. */
static void add_oblique_planes(facet_finder *work)
{
    proposal *all = work->all;
    ranking order = {0};
    for (int edge = 0; edge < all->edges.count; edge++)
        if (v3_exact_axis(edge_span(all, edge)) == AXIS_NONE)
            PUSH(all->memory, order, (rank){-v3_length(edge_span(all, edge)), edge});
    ranking_sort(order);
    int_list *arms = NEW(all->memory, int_list, all->vertices.count);
    EACH (rank, next, order)
        for (int end = 0; end < 2; end++) {
            int vertex = all->edges.at[next->index].ends[end];
            EACH (int, longer, arms[vertex])
                add_oblique_plane(work, vertex, *longer, next->index);
            PUSH(all->memory, arms[vertex], next->index);
        }
}

static bool has_two_planes(const proposal *all, const proposed_edge *edge)
{
    EACH (int, facet, edge->facets)
        if (all->facets.at[*facet].plane != all->facets.at[edge->facets.at[0]].plane)
            return true;
    return false;
}

static void check_pieces(const facet_finder *work)
{
    proposal *all = work->all;
    for (int piece = 0; piece < all->sheet->pieces.count; piece++) {
        bool is_bare = all->piece_edges[piece].count, was_refused = false;
        EACH (int, edge, all->piece_edges[piece])
            is_bare = is_bare && !has_two_planes(all, &all->edges.at[*edge]);
        if (!is_bare)
            continue;
        EACH (int, edge, all->piece_edges[piece])
            was_refused = was_refused || list_holds(work->refused, *edge);
        if (all->stopped.kind != OBSTACLE_NO_SURFACE)
            all->stopped.kind = was_refused ? OBSTACLE_NO_SURFACE : OBSTACLE_OPEN_EDGE;
        PUSH(all->memory, all->stopped.where, all->sheet->pieces.at[piece].at);
    }
}

void propose_facets(proposal *all)
{
    facet_finder work = {.all = all,
                         .slack = SPACE_SLACK * all->sheet->tolerance,
                         .edge_planes = NEW(all->memory, int_list, all->edges.count),
                         .is_on_plane = NEW(all->memory, bool, all->vertices.count)};
    for (int edge = 0; edge < all->edges.count; edge++)
        *table_slot(all->memory, &work.edge_between,
                    pair_key(all->edges.at[edge].ends[0], all->edges.at[edge].ends[1])) = edge + 1;
    EACH (layout_line, line, all->sheet->lines)
        if (is_main_pane(line->pane))
            add_plane_of_line(&work, line);
    add_oblique_planes(&work);
    check_pieces(&work);
}
