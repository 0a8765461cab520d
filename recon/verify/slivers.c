#include "recon/verify/slivers.h"

typedef struct {
    double area, perimeter, longest;
    const solid_edge *longest_edge;
} face_measures;

/* The faces that are no facets come first, and then the patches. */
static int true_face(const solid *body, int face)
{
    int patch = body->faces.at[face].patch;
    return patch ? body->faces.count + patch : face;
}

static void add_edge(face_measures *face, const solid_edge *edge, double length)
{
    face->perimeter += length;
    if (length > face->longest) {
        face->longest = length;
        face->longest_edge = edge;
    }
}

const solid_edge *sliver_edge(arena *memory, const solid *body, double least_width)
{
    int count = body->faces.count + solid_last_patch(body) + 1;
    face_measures *faces = NEW(memory, face_measures, count);
    for (int i = 0; i < body->faces.count; i++)
        EACH (int_list, loop, body->faces.at[i].loops)
            faces[true_face(body, i)].area += solid_loop_area(body, &body->faces.at[i], *loop);
    EACH (solid_edge, edge, body->edges) {
        int left = true_face(body, edge->faces[0]), right = true_face(body, edge->faces[1]);
        if (left == right)
            continue;
        double length = v3_distance(body->vertices.at[edge->ends[0]], body->vertices.at[edge->ends[1]]);
        add_edge(&faces[left], edge, length);
        add_edge(&faces[right], edge, length);
    }
    for (int i = 0; i < count; i++)
        if (2 * faces[i].area < least_width * faces[i].perimeter && faces[i].longest_edge)
            return faces[i].longest_edge;
    return NULL;
}
