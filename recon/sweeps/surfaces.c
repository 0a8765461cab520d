#include "recon/sweeps/surfaces.h"

static const double SAME_SURFACE = 1e-4;
enum { MOST_SURFACES = 128 };

/* A plane has its outward normal and its offset, a cylinder its axis's place and its radius, and so on. */
typedef struct {
    vec3 first;
    double second;
    int kind;
} surface_key;

static surface_key key_of(const casting *body, sweep_face face, vec3 point)
{
    const cast_sweep *cast = &body->at[face.sweep];
    const sweep *own = cast->own;
    const cast_side *side = &cast->sides[face.side < 0 ? 0 : face.side];
    if (face.side < 0 || (side->arc.turn == 0 && (!own->is_turned || side->from.y == side->to.y))) {
        vec3 normal = v3_scale(face_normal(body, face, point), own->adds ? 1 : -1);
        return (surface_key){normal, v3_dot(normal, point), 0};
    }
    if (!own->is_turned)
        return (surface_key){point_on_level(own->axis, side->arc.centre, 0), side->arc.radius, 1 + own->axis};
    if (side->arc.turn == 0 && side->from.x == side->to.x)
        return (surface_key){point_on_level(own->axis, (vec2){own->ends[0], own->ends[1]}, 0), side->from.x,
                             1 + own->axis};
    return (surface_key){.kind = 1 + AXES + face.sweep * MOST_SIDES + face.side};
}

static bool are_same(const surface_key *a, const surface_key *b)
{
    return a->kind == b->kind && fabs(a->second - b->second) + v3_distance(a->first, b->first) < SAME_SURFACE;
}

int surfaces_count(const casting *body, edge_points edges)
{
    surface_key keys[MOST_SURFACES];
    bool is_seen[MOST_SWEEPS][MOST_SIDES - HIGH_END] = {0};
    int count = 0;
    for (int i = 0; i < 2 * edges.count && count < MOST_SURFACES; i++) {
        sweep_face face = edges.at[i / 2].faces[i % 2];
        if (is_seen[face.sweep][face.side - HIGH_END] || !face_is_on_skin(body, &edges.at[i / 2], i % 2))
            continue;
        is_seen[face.sweep][face.side - HIGH_END] = true;
        keys[count] = key_of(body, face, edges.at[i / 2].point);
        int known = 0;
        while (!are_same(&keys[known], &keys[count]))
            known++;
        count += known == count;
    }
    return count;
}
