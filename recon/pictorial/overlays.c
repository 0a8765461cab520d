#include "recon/pictorial/overlays.h"

#include "models/base/ranking.h"
#include "models/base/sets.h"
#include "recon/constraints/frame_fit.h"
#include "recon/pictorial/wires.h"

/* Corners lie on one edge if they are in line to within this many noises. */
static const double IN_LINE_NOISES = 12;

typedef struct {
    drawn_line sample;
    ranking corners; /* vertices in order along the stroke, its own ends among them */
} overlay;

typedef LIST(overlay) overlay_list;

static int arms_of_stroke(const drawing *graph, int_list arms, int stroke)
{
    int count = 0;
    EACH (int, arm, arms)
        count += graph->lines.at[*arm].stroke == stroke;
    return count;
}

/* How many passing strokes a corner has beyond those that it needs for three edges. Negative if it needs none. */
static int spare_strokes(const drawing *graph, int_list arms)
{
    int ends = 0;
    EACH (int, arm, arms)
        ends += arms_of_stroke(graph, arms, graph->lines.at[*arm].stroke) == 1;
    return ends > 0 && ends < 3 ? ends + (arms.count - ends) / 2 - 3 : -1;
}

static ranking corners_along(arena *memory, const drawing *graph, const int_list *arms, int line, int most_spare)
{
    segment first = drawing_segment(graph, line);
    ranking corners = {0};
    for (int vertex = 0; vertex < graph->vertices.count; vertex++) {
        int own = arms_of_stroke(graph, arms[vertex], graph->lines.at[line].stroke),
            spare = spare_strokes(graph, arms[vertex]);
        if (own == 1 || (own == 2 && spare >= 0 && spare <= most_spare))
            PUSH(memory, corners, (rank){segment_share(first, graph->vertices.at[vertex]), vertex});
    }
    ranking_sort(corners);
    return corners;
}

static overlay_list find_overlays(arena *memory, const drawing *graph, const int_list *arms)
{
    overlay_list found = {0};
    int_list done = {0};
    for (int line = 0; line < graph->lines.count; line++) {
        if (list_holds(done, graph->lines.at[line].stroke))
            continue;
        PUSH(memory, done, graph->lines.at[line].stroke);
        ranking corners = corners_along(memory, graph, arms, line, 0);
        if (corners.count % 2)
            corners = corners_along(memory, graph, arms, line, 1);
        if (corners.count > 2 && corners.count % 2 == 0)
            PUSH(memory, found, (overlay){graph->lines.at[line], corners});
    }
    return found;
}

/* Each corner on an overlay gets a vertex of its own, so that other strokes which pass it are free of it. */
static drawing without_overlays(arena *memory, const drawing *graph, const int_list *arms, overlay_list overlays)
{
    drawing bare = drawing_copy(memory, graph);
    int *copies = NEW(memory, int, graph->vertices.count);
    EACH (overlay, shared, overlays)
        EACH (rank, corner, shared->corners) {
            int vertex = corner->index;
            if (!copies[vertex]) {
                copies[vertex] = bare.vertices.count;
                PUSH(memory, bare.vertices, graph->vertices.at[vertex]);
            }
            corner->index = copies[vertex];
            EACH (int, arm, arms[vertex])
                if (arms_of_stroke(graph, arms[vertex], graph->lines.at[*arm].stroke) == 1)
                    bare.lines.at[*arm].ends[graph->lines.at[*arm].ends[1] == vertex] = copies[vertex];
        }
    EACH (overlay, shared, overlays)
        for (int line = bare.lines.count - 1; line >= 0; line--)
            if (bare.lines.at[line].stroke == shared->sample.stroke)
                drawing_remove_line(&bare, line);
    return bare;
}

static int node_at(const frame *lifted, int vertex)
{
    for (int index = 0; index < lifted->nodes.count; index++)
        if (lifted->nodes.at[index].vertex == vertex)
            return index;
    return -1;
}

static bool lie_in_line(const frame *lifted, const int *groups, int vertex_a, int vertex_b)
{
    int a = node_at(lifted, vertex_a), b = node_at(lifted, vertex_b);
    if (a < 0 || b < 0 || groups[a] != groups[b])
        return false;
    vec3 apart = v3_sub(lifted->nodes.at[a].at, lifted->nodes.at[b].at);
    apart.at[v3_main_axis(apart)] = 0;
    return v3_length(apart) < IN_LINE_NOISES * lifted->noise;
}

static void add_edge(arena *memory, drawing *parted, drawn_line sample, rank *from, rank *to)
{
    sample.stroke = drawing_unused_stroke(parted);
    sample.ends[0] = from->index;
    sample.ends[1] = to->index;
    PUSH(memory, parted->lines, sample);
    from->index = to->index = -1;
}

/* Corners whose depths say nothing are taken as short edges within one long one. */
static void pair_corners(arena *memory, drawing *parted, overlay *shared, const frame *lifted, const int *groups)
{
    rank *corners = shared->corners.at;
    for (int a = 0; a < shared->corners.count; a++)
        for (int b = a + 1; b < shared->corners.count && corners[a].index >= 0; b++)
            if (corners[b].index >= 0 && lie_in_line(lifted, groups, corners[a].index, corners[b].index))
                add_edge(memory, parted, shared->sample, &corners[a], &corners[b]);
    int left = 0;
    EACH (rank, corner, shared->corners)
        if (corner->index >= 0)
            corners[left++] = *corner;
    for (int i = 0; i < left; i += 2)
        add_edge(memory, parted, shared->sample, &corners[i], &corners[i ? i - 1 : left - 1]);
}

bool overlays_part(arena *memory, const drawing *graph, const view_guess *guess, drawing *parted)
{
    const int_list *arms = drawing_arms(memory, graph);
    overlay_list overlays = find_overlays(memory, graph, arms);
    if (!overlays.count)
        return false;
    *parted = without_overlays(memory, graph, arms, overlays);
    wire_labellings found = wires_label(memory, parted, guess, 1);
    if (!found.count || !frame_lift(memory, &found.at[0].lifted))
        return false;
    int count;
    const int *groups = frame_groups(memory, &found.at[0].lifted, &count);
    EACH (overlay, shared, overlays)
        pair_corners(memory, parted, shared, &found.at[0].lifted, groups);
    drawing_drop_unused_vertices(memory, parted);
    return drawing_is_valid(parted);
}
