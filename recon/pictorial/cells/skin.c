#include "recon/pictorial/cells/skin.h"

typedef struct {
    int from, to; /* points; `from` is -1 once the step is in a loop */
} step;

typedef LIST(step) step_list;

typedef struct {
    arena *memory;
    const cell_complex *cut;
    const bool *filled;
    int *creases;  /* how many meet at each point */
    int *vertices; /* each point's vertex, from 1; 0 until it has one */
    solid *body;
} skinner;

static bool count_creases(skinner *skin)
{
    for (int edge = 0; edge < skin->cut->edges.count; edge++) {
        edge_shape shape = complex_edge_shape(skin->cut, skin->filled, edge);
        if (shape == EDGE_PINCHED)
            return false;
        for (int end = 0; end < 2; end++)
            skin->creases[skin->cut->edges.at[edge].ends[end]] += shape == EDGE_CREASE;
    }
    return true;
}

static void add_border_steps(const skinner *skin, const facet *piece, step_list *steps)
{
    for (int i = 0; i < piece->corners.count; i++) {
        int a = piece->corners.at[i], b = piece->corners.at[(i + 1) % piece->corners.count];
        if (complex_edge_shape(skin->cut, skin->filled, piece->edges[i]) == EDGE_CREASE)
            PUSH(skin->memory, *steps, skin->filled[piece->cells[BEHIND]] ? (step){a, b} : (step){b, a});
    }
}

static int vertex_at(skinner *skin, int point)
{
    if (!skin->vertices[point]) {
        PUSH(skin->memory, skin->body->vertices, skin->cut->points.at[point].at);
        skin->vertices[point] = skin->body->vertices.count;
    }
    return skin->vertices[point] - 1;
}

static int_list follow_loop(skinner *skin, step_list steps, step *next)
{
    int_list loop = {0};
    while (next) {
        int point = next->to;
        next->from = -1;
        if (skin->creases[point] > 2)
            PUSH(skin->memory, loop, vertex_at(skin, point));
        next = NULL;
        EACH (step, other, steps)
            if (other->from == point)
                next = other;
    }
    return loop;
}

static bool add_face(skinner *skin, const facet *first, step_list steps)
{
    solid_face face = {.surface = skin->cut->planes.at[first->plane]};
    if (!skin->filled[first->cells[BEHIND]])
        face.surface = (plane){v3_sub((vec3){{0}}, face.surface.normal), -face.surface.offset};
    EACH (step, start, steps) {
        if (start->from < 0)
            continue;
        int_list loop = follow_loop(skin, steps, start);
        if (loop.count < 3)
            return false;
        PUSH(skin->memory, face.loops, loop);
        if (solid_loop_area(skin->body, &face, loop) > 0) {
            face.loops.at[face.loops.count - 1] = face.loops.at[0];
            face.loops.at[0] = loop;
        }
    }
    PUSH(skin->memory, skin->body->faces, face);
    return true;
}

bool skin_extract(arena *memory, const cell_complex *cut, const bool *filled, solid *body)
{
    *body = (solid){0};
    skinner skin = {memory, cut, filled, NEW(memory, int, cut->points.count), NEW(memory, int, cut->points.count),
                    body};
    if (!count_creases(&skin))
        return false;
    const int *faces = complex_faces(memory, cut, filled);
    step_list *borders = NEW(memory, step_list, cut->facets.count);
    for (int index = 0; index < cut->facets.count; index++)
        if (facet_is_skin(&cut->facets.at[index], filled))
            add_border_steps(&skin, &cut->facets.at[index], &borders[faces[index]]);
    for (int index = 0; index < cut->facets.count; index++)
        if (borders[index].count && !add_face(&skin, &cut->facets.at[index], borders[index]))
            return false;
    return solid_link_edges(memory, body) && solid_is_valid(body);
}
