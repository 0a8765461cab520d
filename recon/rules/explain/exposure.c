#include "recon/rules/explain/exposure.h"

#include "models/solid/redraw.h"
#include "recon/rules/layout/tiling.h"

/* The cosine below which a triangle counts as edge-on. */
static const double EDGE_ON = 1e-6;

typedef struct {
    vec2 corners[3];
    plane flat;
    int face;
} facing_triangle;

typedef LIST(facing_triangle) facing_triangles;

static facing_triangles triangles_facing(arena *memory, const solid *mesh, const int *face_of, const camera *eye)
{
    facing_triangles facing = {0};
    EACH (solid_face, facet, mesh->faces) {
        facing_triangle own = {.flat = facet->surface, .face = face_of[facet - mesh->faces.at]};
        for (int i = 0; i < 3; i++)
            own.corners[i] = camera_project(eye, mesh->vertices.at[facet->loops.at[0].at[i]]);
        if (v3_dot(own.flat.normal, camera_towards_eye(eye, own.corners[0])) > EDGE_ON)
            PUSH(memory, facing, own);
    }
    return facing;
}

/* The edges between faces, and the silhouettes. Between them, the same faces lie in the same order. */
static segment_list borders(arena *memory, const solid *mesh, const int *face_of, const camera *eye)
{
    segment_list lines = {0};
    EACH (solid_edge, edge, mesh->edges) {
        int left = edge->faces[0], right = edge->faces[1];
        if (right < 0 || face_of[left] != face_of[right] ||
            face_looks_at(mesh, &mesh->faces.at[left], eye) != face_looks_at(mesh, &mesh->faces.at[right], eye))
            PUSH(memory, lines,
                 (segment){camera_project(eye, mesh->vertices.at[edge->ends[0]]),
                           camera_project(eye, mesh->vertices.at[edge->ends[1]])});
    }
    return lines;
}

static bool triangle_holds(const facing_triangle *own, vec2 at)
{
    for (int i = 0; i < 3; i++)
        if (v2_cross(v2_sub(own->corners[(i + 1) % 3], own->corners[i]), v2_sub(at, own->corners[i])) < 0)
            return false;
    return true;
}

static void look_at(facing_triangles facing, const camera *eye, vec2 at, face_exposure *found)
{
    int nearest = -1;
    double greatest = -INFINITY;
    EACH (facing_triangle, own, facing) {
        if (own->face == nearest || !triangle_holds(own, at))
            continue;
        double nearness = v3_dot(camera_unproject(eye, at, own->flat), camera_towards_eye(eye, at));
        int behind = nearness > greatest ? nearest : own->face;
        if (behind >= 0)
            found[behind].is_covered = true;
        nearest = nearness > greatest ? own->face : nearest;
        greatest = greater(greatest, nearness);
    }
    if (nearest >= 0)
        found[nearest].is_seen = true;
}

face_exposure *exposures_of(arena *memory, const solid *mesh, const int *face_of, int count, const camera *eye,
                            double slack)
{
    face_exposure *found = NEW(memory, face_exposure, count);
    arena *scratch = arena_child(memory);
    facing_triangles facing = triangles_facing(scratch, mesh, face_of, eye);
    network graph = network_of(scratch, borders(scratch, mesh, face_of, eye), slack / 2);
    tiling regions = tiling_of(scratch, &graph);
    EACH (tile, region, regions.tiles) {
        vec2 inside = point_well_inside(scratch, region->shape);
        if (lamina_rim_distance(region->shape, on_sheet(inside)) > slack / 2)
            look_at(facing, eye, inside, found);
    }
    arena_destroy(scratch);
    return found;
}
