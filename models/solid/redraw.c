#include "models/solid/redraw.h"

#include "models/base/ranking.h"

/* As shares of the solid's diagonal and of an edge's length: differences below these are rounding. */
static const double DEPTH_ROUNDING = 1e-6, SHARE_ROUNDING = 1e-6;

/* Facets on either side of a tangent edge differ by less than this. */
static const double SMOOTH_ANGLE = 8 * DEGREE;

bool face_looks_at(const solid *body, const solid_face *face, const camera *view)
{
    vec2 at = camera_project(view, body->vertices.at[face->loops.at[0].at[0]]);
    return v3_dot(face->surface.normal, camera_towards_eye(view, at)) > 1e-9;
}

int solid_face_seen_at(const solid *body, const camera *view, vec2 at)
{
    vec3 eye = camera_towards_eye(view, at);
    int nearest = -1;
    double greatest = -INFINITY;
    for (int index = 0; index < body->faces.count; index++) {
        const solid_face *face = &body->faces.at[index];
        if (v3_dot(face->surface.normal, eye) <= 1e-9)
            continue;
        vec3 point = camera_unproject(view, at, face->surface);
        if (v3_dot(point, eye) > greatest && solid_face_contains(body, face, point)) {
            greatest = v3_dot(point, eye);
            nearest = index;
        }
    }
    return nearest;
}

/* `at` lies on the edge's picture. */
static bool is_hidden(const solid *body, const camera *view, const solid_edge *edge, vec2 at, double rounding)
{
    vec3 eye = camera_towards_eye(view, at);
    const plane *own = &body->faces.at[edge->faces[0]].surface, *other = &body->faces.at[edge->faces[1]].surface;
    if (v3_dot(other->normal, eye) > v3_dot(own->normal, eye))
        own = other;
    if (v3_dot(own->normal, eye) <= 1e-9)
        return true;
    int seen = solid_face_seen_at(body, view, at);
    if (seen >= 0 && v3_dot(eye, v3_sub(camera_unproject(view, at, body->faces.at[seen].surface),
                                        camera_unproject(view, at, *own))) > rounding)
        return true;
    /* In a hollow edge, a face that is turned away rises in front of its neighbour. */
    const plane *left = &body->faces.at[edge->faces[0]].surface, *right = &body->faces.at[edge->faces[1]].surface;
    vec3 along = v3_sub(body->vertices.at[edge->ends[1]], body->vertices.at[edge->ends[0]]);
    bool hollow = v3_dot(v3_cross(left->normal, right->normal), along) < 0;
    return hollow && lesser(v3_dot(left->normal, eye), v3_dot(right->normal, eye)) < 0;
}

/* The shares of an edge at which another's picture meets it, and last its far end. */
static ranking cuts_of(arena *memory, const segment *pictures, int count, int edge)
{
    ranking cuts = {0};
    for (int other = 0; other < count; other++) {
        double share, other_share;
        if (lines_meet(pictures[edge], pictures[other], &share, &other_share) &&
            fabs(share - 0.5) < 0.5 - SHARE_ROUNDING && fabs(other_share - 0.5) < 0.5 + SHARE_ROUNDING)
            PUSH(memory, cuts, (rank){share, other});
    }
    PUSH(memory, cuts, (rank){1, -1});
    ranking_sort(cuts);
    return cuts;
}

static void add_piece(arena *memory, redrawing *pieces, redrawn_edge piece)
{
    redrawn_edge *last = pieces->count ? &pieces->at[pieces->count - 1] : NULL;
    if (last && last->edge == piece.edge && last->hidden == piece.hidden)
        last->line.to = piece.line.to;
    else
        PUSH(memory, *pieces, piece);
}

/* Between facets, an edge is drawn only where true faces meet at an angle, or where the surface turns away. */
static bool is_drawn(const solid *body, const solid_edge *edge, const camera *view)
{
    const solid_face *left = &body->faces.at[edge->faces[0]], *right = &body->faces.at[edge->faces[1]];
    if (!left->patch || face_looks_at(body, left, view) != face_looks_at(body, right, view))
        return true;
    return left->patch != right->patch && v3_dot(left->surface.normal, right->surface.normal) < cos(SMOOTH_ANGLE);
}

redrawing solid_redraw(arena *memory, const solid *body, const camera *view)
{
    box3 box = solid_box(body);
    double rounding = DEPTH_ROUNDING * v3_distance(box.low, box.high);
    segment *pictures = NEW(memory, segment, body->edges.count);
    for (int edge = 0; edge < body->edges.count; edge++)
        if (is_drawn(body, &body->edges.at[edge], view))
            pictures[edge] = (segment){camera_project(view, body->vertices.at[body->edges.at[edge].ends[0]]),
                                       camera_project(view, body->vertices.at[body->edges.at[edge].ends[1]])};
    redrawing pieces = {0};
    for (int edge = 0; edge < body->edges.count; edge++) {
        if (segment_length(pictures[edge]) == 0)
            continue;
        ranking cuts = cuts_of(memory, pictures, body->edges.count, edge);
        segment whole = pictures[edge];
        double start = 0;
        EACH (rank, cut, cuts) {
            if (cut->key - start < SHARE_ROUNDING)
                continue;
            segment piece = {v2_mix(whole.from, whole.to, start), v2_mix(whole.from, whole.to, cut->key)};
            bool hidden = is_hidden(body, view, &body->edges.at[edge], v2_mix(piece.from, piece.to, 0.5), rounding);
            add_piece(memory, &pieces, (redrawn_edge){piece, edge, hidden});
            start = cut->key;
        }
    }
    return pieces;
}
