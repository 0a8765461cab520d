#include "models/solid/shape.h"

#include <stdlib.h>

static const double SAME_MEASURE = 2e-5;

static void release_shape(void *shape)
{
    kernel_free(shape);
}

const kernel_shape *shape_adopt(arena *memory, kernel_shape *shape)
{
    return shape ? arena_adopt(memory, shape, release_shape) : NULL;
}

static kernel_tool plain_tool(arena *memory, const tool *body)
{
    kernel_side *sides = NEW(memory, kernel_side, body->profile.count);
    for (int i = 0; i < body->profile.count; i++)
        sides[i] = (kernel_side){pose_point(body->place, body->profile.at[i].at),
                                 pose_point(body->place, outline_point(body->profile, i, 0.5)),
                                 body->profile.at[i].bulge != 0};
    return (kernel_tool){.sides = sides,
                         .side_count = body->profile.count,
                         .is_circle = outline_is_circle(body->profile),
                         .revolved = body->revolved,
                         .along = body->revolved ? body->place.y : body->sweep,
                         .pivot = body->place.origin};
}

const kernel_shape *shape_with_tool(arena *memory, const kernel_shape *shape, const tool *body)
{
    kernel_tool plain = plain_tool(memory, body);
    return shape_adopt(memory, kernel_apply(shape, &plain, body->adds));
}

const kernel_shape *shape_with_tools(arena *memory, const kernel_shape *shape, const tool *bodies, int count)
{
    kernel_tool *plain = NEW(memory, kernel_tool, count);
    for (int i = 0; i < count; i++)
        plain[i] = plain_tool(memory, &bodies[i]);
    return shape_adopt(memory, kernel_apply_all(shape, plain, count, bodies[0].adds));
}

const kernel_shape *shape_healed(arena *memory, const kernel_shape *shape, const tool *body, int_list faces)
{
    kernel_tool plain = plain_tool(memory, body);
    return shape_adopt(memory, kernel_heal(shape, &plain, body->adds, faces.at, faces.count));
}

const kernel_shape *shape_checked(arena *memory, const kernel_shape *shape)
{
    return shape ? shape_adopt(memory, kernel_checked(shape)) : NULL;
}

kernel_measures shape_measures(const kernel_shape *shape)
{
    kernel_measures measures;
    return shape && kernel_measure(shape, &measures) ? measures : (kernel_measures){0};
}

box3 shape_box(const kernel_shape *shape)
{
    box3 box;
    return shape && kernel_bounds(shape, &box.low, &box.high) ? box : (box3){0};
}

bool measures_agree(kernel_measures a, kernel_measures b)
{
    return a.piece_count == b.piece_count && fabs(a.volume - b.volume) <= SAME_MEASURE * a.volume &&
           fabs(a.area - b.area) <= SAME_MEASURE * a.area &&
           v3_distance(a.centre, b.centre) <= SAME_MEASURE * sqrt(a.area);
}

static void release_boundary(void *arrays)
{
    kernel_boundary *flat = arrays;
    free(flat->faces);
    free(flat->edges);
    free(flat->loops);
}

boundary shape_faces(arena *memory, const kernel_shape *shape)
{
    kernel_boundary *flat = arena_adopt(memory, NEW(memory, kernel_boundary, 1), release_boundary);
    if (!shape || !kernel_describe(shape, flat))
        return (boundary){0};
    boundary skin = {.edges = {flat->edges, flat->edge_count, flat->edge_count}};
    const int *next = flat->loops;
    for (int index = 0; index < flat->face_count; index++) {
        boundary_face face = {.is = flat->faces[index]};
        for (int loops = *next++; loops > 0; loops--) {
            edge_loop loop = {0};
            for (int uses = *next++; uses > 0; uses--, next++)
                PUSH(memory, loop, (edge_use){&flat->edges[*next / 2], *next % 2});
            PUSH(memory, face.loops, loop);
        }
        PUSH(memory, skin.faces, face);
    }
    return skin;
}

boundary shape_boundary(arena *memory, const kernel_shape *shape)
{
    boundary skin = shape_faces(memory, shape);
    EACH (kernel_edge, edge, skin.edges)
        if (edge->faces[0] < 0 || edge->faces[1] < 0)
            return (boundary){0};
    return skin;
}

vec3 edge_use_point(edge_use use, int index)
{
    return use.edge->points[use.backwards ? CURVE_POINTS - 1 - index : index];
}

int edge_use_neighbour(edge_use use)
{
    return use.edge->faces[!use.backwards];
}
