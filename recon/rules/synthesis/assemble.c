#include "recon/rules/synthesis/assemble.h"

#include "models/base/sets.h"
#include "recon/rules/synthesis/flatten.h"

/* Faces whose normals are closer than this, in radians, lie in one plane. */
static const double SAME_DIRECTION = 1e-9;

typedef struct {
    int from, to; /* vertices; `from` is -1 once it is in a loop */
} stride;

typedef LIST(stride) strides;

typedef struct {
    arena *memory;
    const proposal *all;
    int_list used; /* facets */
    int *across;   /* for each edge, the sum of its two facets */
    int *senses;   /* for each facet, 1 if its plane's normal points outwards and -1 if inwards */
    int *creases;  /* how many meet at each vertex */
    int *numbers;  /* each vertex's in the solid, from 1 */
    solid *body;
} assembler;

static int start_on(const proposed_facet *facet, int edge)
{
    int side = 0;
    while (facet->edges.at[side] != edge)
        side++;
    return facet->starts.at[side];
}

/* Neighbours run their edge in opposite senses. False if some facets are out of reach. */
static bool orient(const assembler *work)
{
    const proposal *all = work->all;
    int_list reached = {0};
    PUSH(work->memory, reached, work->used.at[0]);
    work->senses[reached.at[0]] = 1;
    double volume = 0;
    for (int next = 0; next < reached.count; next++) {
        int own = reached.at[next];
        const proposed_facet *facet = &all->facets.at[own];
        volume += work->senses[own] * lamina_area(facet->shape) * all->planes.at[facet->plane].flat.offset;
        for (int side = 0; side < facet->edges.count; side++) {
            int edge = facet->edges.at[side], other = work->across[edge] - own;
            if (work->senses[other])
                continue;
            bool runs_alike = start_on(&all->facets.at[other], edge) == facet->starts.at[side];
            work->senses[other] = runs_alike ? -work->senses[own] : work->senses[own];
            PUSH(work->memory, reached, other);
        }
    }
    EACH (int, facet, reached)
        work->senses[*facet] *= volume < 0 ? -1 : 1;
    return reached.count == work->used.count;
}

/* A vertex with two creases only lies along an edge, and is left out. */
static int_list loop_from(const assembler *work, strides rim, stride *next)
{
    int_list loop = {0};
    while (next) {
        int vertex = next->to;
        next->from = -1;
        if (work->creases[vertex] > 2 && !work->numbers[vertex]) {
            PUSH(work->memory, work->body->vertices, work->all->vertices.at[vertex]);
            work->numbers[vertex] = work->body->vertices.count;
        }
        if (work->creases[vertex] > 2)
            PUSH(work->memory, loop, work->numbers[vertex] - 1);
        next = NULL;
        for (int i = 0; i < rim.count && !next; i++)
            next = rim.at[i].from == vertex ? &rim.at[i] : NULL;
    }
    return loop;
}

static bool add_face(const assembler *work, int facet, strides rim)
{
    plane flat = work->all->planes.at[work->all->facets.at[facet].plane].flat;
    solid_face face = {.surface = {v3_scale(flat.normal, work->senses[facet]), flat.offset * work->senses[facet]}};
    EACH (stride, first, rim)
        if (first->from >= 0) {
            int_list loop = loop_from(work, rim, first);
            PUSH(work->memory, face.loops, loop);
        }
    EACH (int_list, loop, face.loops) {
        int_list own = *loop;
        if (own.count < 3)
            return false;
        if (solid_loop_area(work->body, &face, own) > 0) {
            *loop = face.loops.at[0];
            face.loops.at[0] = own;
        }
    }
    PUSH(work->memory, work->body->faces, face);
    return true;
}

static bool add_faces(const assembler *work)
{
    const proposal *all = work->all;
    int *faces = sets_create(work->memory, all->facets.count);
    EACH (int, own, work->used)
        EACH (int, edge, all->facets.at[*own].edges)
            if (all->facets.at[work->across[*edge] - *own].plane == all->facets.at[*own].plane)
                sets_join(faces, *own, work->across[*edge] - *own);
    strides *rims = NEW(work->memory, strides, all->facets.count);
    EACH (int, own, work->used) {
        const proposed_facet *facet = &all->facets.at[*own];
        int face = sets_find(faces, *own);
        for (int side = 0; side < facet->edges.count; side++) {
            int edge = facet->edges.at[side], from = facet->starts.at[side];
            int to = all->edges.at[edge].ends[0] + all->edges.at[edge].ends[1] - from;
            if (sets_find(faces, work->across[edge] - *own) == face)
                continue;
            stride step = work->senses[*own] > 0 ? (stride){from, to} : (stride){to, from};
            PUSH(work->memory, rims[face], step);
            work->creases[step.from]++;
        }
    }
    EACH (int, own, work->used)
        if (rims[*own].count && !add_face(work, *own, rims[*own]))
            return false;
    return true;
}

/* Facets of one plane cannot overlap, but a rough drawing may give one plane twice. */
static obstacle_kind check_creases(const solid *body)
{
    EACH (solid_edge, edge, body->edges) {
        vec3 left = body->faces.at[edge->faces[0]].surface.normal;
        vec3 right = body->faces.at[edge->faces[1]].surface.normal;
        if (v3_length(v3_cross(left, right)) < SAME_DIRECTION)
            return v3_dot(left, right) > 0 ? OBSTACLE_NO_CREASE : OBSTACLE_OVERLAP;
    }
    return OBSTACLE_NONE;
}

obstacle assemble_solid(arena *memory, const proposal *all, const facet_state *states, solid *body)
{
    *body = (solid){0};
    assembler work = {.memory = memory,
                      .all = all,
                      .across = NEW(memory, int, all->edges.count),
                      .senses = NEW(memory, int, all->facets.count),
                      .creases = NEW(memory, int, all->vertices.count),
                      .numbers = NEW(memory, int, all->vertices.count),
                      .body = body};
    for (int facet = 0; facet < all->facets.count; facet++)
        if (states[facet] == FACET_IN) {
            PUSH(memory, work.used, facet);
            EACH (int, edge, all->facets.at[facet].edges)
                work.across[*edge] += facet;
        }
    obstacle stopped = {.kind = OBSTACLE_NO_SKIN};
    if (work.used.count && orient(&work) && add_faces(&work) && solid_link_edges(memory, body)) {
        flatten_faces(memory, body);
        stopped.kind = solid_is_valid(body) ? check_creases(body) : OBSTACLE_NO_SKIN;
    }
    for (int i = 0; i < work.used.count && stopped.kind; i++)
        if (!work.senses[work.used.at[i]])
            EACH (int, edge, all->facets.at[work.used.at[i]].edges)
                EACH (int, piece, all->edges.at[*edge].pieces)
                    PUSH(memory, stopped.where, all->sheet->pieces.at[*piece].at);
    return stopped;
}
