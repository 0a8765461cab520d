#include "recon/pictorial/cues.h"

#include "models/base/sets.h"
#include "models/drawing/regions.h"
#include "models/solid/redraw.h"

/* In noises: how far a line may lie from the edge that it shows, and a corner from its mirror image. */
static const double SAME_LINE = 2, SAME_CORNER = 5;

/* The line of the drawing, among `lines`, that a stretch of its outline lies on. */
static int line_under(const drawing *graph, int_list lines, segment stretch)
{
    vec2 middle = v2_mix(stretch.from, stretch.to, 0.5);
    int best = lines.at[0];
    EACH (int, line, lines)
        if (segment_distance(drawing_segment(graph, *line), middle) <
            segment_distance(drawing_segment(graph, best), middle))
            best = *line;
    return best;
}

static void trace_perimeter(arena *memory, const drawing *graph, subgraph_cue *subgraph)
{
    drawing alone = {.vertices = graph->vertices};
    EACH (int, line, subgraph->lines)
        PUSH(memory, alone.lines, graph->lines.at[*line]);
    drawing_drop_unused_vertices(memory, &alone);
    region_map map = regions_find(memory, &alone);
    EACH (region_border, border, map.borders)
        if (border->is_perimeter && !subgraph->outline.count)
            EACH (int, vertex, border->vertices)
                PUSH(memory, subgraph->outline, map.graph.vertices.at[*vertex]);
    for (int i = 0; i < subgraph->outline.count; i++) {
        segment stretch = {subgraph->outline.at[i], subgraph->outline.at[(i + 1) % subgraph->outline.count]};
        list_add_once(memory, &subgraph->perimeter, line_under(graph, subgraph->lines, stretch));
    }
}

static int origin_of(const drawing *graph, int_list lines)
{
    int origin = graph->lines.at[lines.at[0]].ends[0];
    EACH (int, line, lines)
        for (int end = 0; end < 2; end++) {
            int vertex = graph->lines.at[*line].ends[end];
            vec2 step = v2_sub(graph->vertices.at[vertex], graph->vertices.at[origin]);
            bool in_line = fabs(step.x) < 0.1 * fabs(step.y); /* one above the other, on an upright edge */
            if (in_line ? step.y < 0 : step.x < 0)
                origin = vertex;
        }
    return origin;
}

/* The lines that run along an edge's picture for at least part of their length. */
static int_list lines_showing(arena *memory, const reading *read, redrawing pieces, int edge)
{
    double tolerance = SAME_LINE * drawing_noise(&read->drawn);
    int_list lines = {0};
    EACH (redrawn_edge, piece, pieces) {
        if (piece->edge != edge || (piece->hidden && read->kind == DRAWN_VISIBLE))
            continue;
        ray along = {piece->line.from, v2_unit(segment_span(piece->line))};
        for (int line = 0; line < read->neat.lines.count; line++) {
            segment drawn = drawing_segment(&read->neat, line);
            double from = ray_position(along, drawn.from), to = ray_position(along, drawn.to);
            double overlap = lesser(greater(from, to), segment_length(piece->line)) - greater(lesser(from, to), 0);
            if (overlap > tolerance &&
                greater(fabs(ray_offset(along, drawn.from)), fabs(ray_offset(along, drawn.to))) < tolerance)
                list_add_once(memory, &lines, line);
        }
    }
    return lines;
}

static face_cue describe_face(arena *memory, const reading *read, redrawing pieces, const int_list *edge_lines,
                              int face)
{
    face_cue cue = {0};
    bool any_seen = false, any_hidden = false;
    EACH (redrawn_edge, piece, pieces) {
        const int *faces = read->body.edges.at[piece->edge].faces;
        if (faces[0] != face && faces[1] != face)
            continue;
        any_seen |= !piece->hidden;
        any_hidden |= piece->hidden;
        EACH (int, line, edge_lines[piece->edge])
            list_add_once(memory, &cue.lines, *line);
    }
    if (any_seen && face_looks_at(&read->body, &read->body.faces.at[face], &read->view))
        cue.sight = any_hidden ? FACE_PARTLY_VISIBLE : FACE_VISIBLE;
    else
        cue.sight = any_seen ? FACE_ALMOST_INVISIBLE : FACE_INVISIBLE;
    return cue;
}

/* The solid's edges that a subgraph shows, with the unseen ones that hang together with them. */
static int_list edges_of_subgraph(arena *memory, const solid *body, const int_list *edge_lines, int_list lines)
{
    int *sets = sets_create(memory, body->vertices.count);
    EACH (solid_edge, edge, body->edges)
        sets_join(sets, edge->ends[0], edge->ends[1]);
    int *votes = NEW(memory, int, body->vertices.count), best = 0;
    for (int edge = 0; edge < body->edges.count; edge++) {
        int set = sets_find(sets, body->edges.at[edge].ends[0]);
        EACH (int, line, edge_lines[edge])
            votes[set] += list_holds(lines, *line);
        best = votes[set] > votes[best] ? set : best;
    }
    int_list edges = {0};
    for (int edge = 0; edge < body->edges.count && votes[best]; edge++)
        if (sets_find(sets, body->edges.at[edge].ends[0]) == best)
            PUSH(memory, edges, edge);
    return edges;
}

static bool has_mirror_image(const solid *body, int_list edges, int edge, const symmetry_cue *mirror, double tolerance)
{
    vec3 ends[2];
    for (int end = 0; end < 2; end++) {
        ends[end] = body->vertices.at[body->edges.at[edge].ends[end]];
        ends[end].at[mirror->axis] = 2 * mirror->offset - ends[end].at[mirror->axis];
    }
    EACH (int, other, edges)
        for (int first = 0; first < 2; first++) {
            const int *far = body->edges.at[*other].ends;
            if (v3_distance(ends[0], body->vertices.at[far[first]]) < tolerance &&
                v3_distance(ends[1], body->vertices.at[far[!first]]) < tolerance)
                return true;
        }
    return false;
}

static bool find_symmetry(arena *memory, const reading *read, const int_list *edge_lines, int_list edges,
                          symmetry_cue *mirror)
{
    const solid *body = &read->body;
    box3 box = box3_empty();
    EACH (int, edge, edges)
        for (int end = 0; end < 2; end++)
            box3_include(&box, body->vertices.at[body->edges.at[*edge].ends[end]]);
    mirror->offset = v3_mix(box.low, box.high, 0.5).at[mirror->axis];
    double tolerance = SAME_CORNER * drawing_noise(&read->drawn);
    EACH (int, edge, edges) {
        if (!has_mirror_image(body, edges, *edge, mirror, tolerance))
            return false;
        vec3 from = body->vertices.at[body->edges.at[*edge].ends[0]],
             to = body->vertices.at[body->edges.at[*edge].ends[1]];
        if ((from.at[mirror->axis] < mirror->offset) == (to.at[mirror->axis] < mirror->offset) ||
            !edge_lines[*edge].count)
            continue;
        PUSH(memory, mirror->middles, camera_project(&read->view, v3_mix(from, to, 0.5)));
        EACH (int, line, edge_lines[*edge])
            list_add_once(memory, &mirror->lines, *line);
    }
    return edges.count > 0;
}

int_list *cues_edge_lines(arena *memory, const reading *read, redrawing pieces)
{
    int_list *edge_lines = NEW(memory, int_list, read->body.edges.count);
    for (int edge = 0; edge < read->body.edges.count; edge++)
        edge_lines[edge] = lines_showing(memory, read, pieces, edge);
    return edge_lines;
}

static void add_solid_cues(arena *memory, const reading *read, cues *found)
{
    redrawing pieces = solid_redraw(memory, &read->body, &read->view);
    const int_list *edge_lines = cues_edge_lines(memory, read, pieces);
    for (int face = 0; face < read->body.faces.count; face++)
        PUSH(memory, found->faces, describe_face(memory, read, pieces, edge_lines, face));
    for (int subgraph = 0; subgraph < found->subgraphs.count; subgraph++) {
        int_list edges = edges_of_subgraph(memory, &read->body, edge_lines, found->subgraphs.at[subgraph].lines);
        for (int axis = 0; axis < AXES; axis++) {
            symmetry_cue mirror = {.subgraph = subgraph, .axis = axis};
            if (find_symmetry(memory, read, edge_lines, edges, &mirror))
                PUSH(memory, found->symmetries, mirror);
        }
    }
}

cues cues_find(arena *memory, const reading *read)
{
    const drawing *graph = &read->neat;
    cues found = {0};
    int count;
    const int *numbers = drawing_subgraphs(memory, graph, &count);
    for (int number = 0; number < count; number++) {
        subgraph_cue subgraph = {0};
        for (int line = 0; line < graph->lines.count; line++)
            if (numbers[graph->lines.at[line].ends[0]] == number)
                PUSH(memory, subgraph.lines, line);
        if (!subgraph.lines.count)
            continue;
        subgraph.origin = origin_of(graph, subgraph.lines);
        trace_perimeter(memory, graph, &subgraph);
        PUSH(memory, found.subgraphs, subgraph);
    }
    if (read->body.faces.count)
        add_solid_cues(memory, read, &found);
    return found;
}
