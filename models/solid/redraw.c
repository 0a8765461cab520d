#include "models/solid/redraw.h"

#include "models/base/ranking.h"

/* As shares of the solid's diagonal and of an edge's length: differences below these are rounding. */
static const double DEPTH_ROUNDING = 1e-6, SHARE_ROUNDING = 1e-6;

/* Facets on either side of a tangent edge mostly differ by less than the first angle, and always by less than the
 * second. */
static const double SMOOTH_ANGLE = 8 * DEGREE, FACET_ANGLE = 13 * DEGREE;
/* Facets of one face that differ by more are slivers, as round the tip of a cone, and make no true outline. */
static const double SLIVER_ANGLE = 35 * DEGREE;

bool face_looks_at(const solid *body, const solid_face *face, const camera *view)
{
    vec2 at = camera_project(view, body->vertices.at[face->loops.at[0].at[0]]);
    return v3_dot(face->surface.normal, camera_towards_eye(view, at)) > 1e-9;
}

solid_projection solid_project(arena *memory, const solid *body, const camera *view)
{
    box2 *boxes = NEW(memory, box2, body->faces.count);
    for (int i = 0; i < body->faces.count; i++) {
        boxes[i] = box2_empty();
        EACH (int, vertex, body->faces.at[i].loops.at[0])
            box2_include(&boxes[i], camera_project(view, body->vertices.at[*vertex]));
        boxes[i] = box_grown(boxes[i], SHARE_ROUNDING * box_diagonal(boxes[i]));
    }
    return (solid_projection){memory, body, view, box_index_build(memory, boxes, body->faces.count), {0}};
}

int_list projection_faces_near(solid_projection *seen, vec2 at)
{
    box_index_find(seen->memory, &seen->faces, box_at(at), 0, &seen->found);
    return seen->found;
}

int projection_face_at(solid_projection *seen, vec2 at)
{
    vec3 eye = camera_towards_eye(seen->view, at);
    int nearest = -1;
    double greatest = -INFINITY;
    int_list near = projection_faces_near(seen, at);
    EACH (int, index, near) {
        const solid_face *face = &seen->body->faces.at[*index];
        if (v3_dot(face->surface.normal, eye) <= 1e-9)
            continue;
        vec3 point = camera_unproject(seen->view, at, face->surface);
        if (v3_dot(point, eye) > greatest && solid_face_contains(seen->body, face, point)) {
            greatest = v3_dot(point, eye);
            nearest = *index;
        }
    }
    return nearest;
}

/* `at` lies on the edge's picture. */
static bool is_hidden(solid_projection *picture, const solid_edge *edge, vec2 at, double rounding)
{
    const solid *body = picture->body;
    const camera *view = picture->view;
    vec3 eye = camera_towards_eye(view, at);
    const plane *own = &body->faces.at[edge->faces[0]].surface, *other = &body->faces.at[edge->faces[1]].surface;
    if (v3_dot(other->normal, eye) > v3_dot(own->normal, eye))
        own = other;
    if (v3_dot(own->normal, eye) <= 1e-9)
        return true;
    int seen = projection_face_at(picture, at);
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
static void find_cuts(arena *memory, const redrawn_edge *edges, int_list others, segment own, ranking *cuts)
{
    cuts->count = 0;
    EACH (int, other, others) {
        double share, other_share;
        if (lines_meet(own, edges[*other].line, &share, &other_share) && fabs(share - 0.5) < 0.5 - SHARE_ROUNDING &&
            fabs(other_share - 0.5) < 0.5 + SHARE_ROUNDING)
            PUSH(memory, *cuts, (rank){share, *other});
    }
    PUSH(memory, *cuts, (rank){1, -1});
    ranking_sort(*cuts);
}

static void add_piece(arena *memory, redrawing *pieces, redrawn_edge piece)
{
    redrawn_edge *last = pieces->count ? &pieces->at[pieces->count - 1] : NULL;
    if (last && last->edge == piece.edge && last->hidden == piece.hidden)
        last->line.to = piece.line.to;
    else
        PUSH(memory, *pieces, piece);
}

/* Between facets, an edge is drawn only where true faces meet at more than `least_bend`, or where the surface turns
 * away. */
static redrawing whole_edges(const solid_projection *seen, double least_bend)
{
    const solid *body = seen->body;
    redrawing edges = {0};
    for (int index = 0; index < body->edges.count; index++) {
        const solid_edge *edge = &body->edges.at[index];
        const solid_face *left = &body->faces.at[edge->faces[0]], *right = &body->faces.at[edge->faces[1]];
        double bend = acos(clamp(v3_dot(left->surface.normal, right->surface.normal), -1, 1));
        bool is_outline =
            !left->patch || face_looks_at(body, left, seen->view) != face_looks_at(body, right, seen->view);
        is_outline &= !left->patch || left->patch != right->patch || bend < SLIVER_ANGLE;
        segment line = {camera_project(seen->view, body->vertices.at[edge->ends[0]]),
                        camera_project(seen->view, body->vertices.at[edge->ends[1]])};
        if ((is_outline || (left->patch != right->patch && bend >= least_bend)) && segment_length(line) > 0)
            PUSH(seen->memory, edges,
                 (redrawn_edge){line, index, false, !is_outline && bend < FACET_ANGLE,
                                is_outline && bend < FACET_ANGLE});
    }
    return edges;
}

static redrawing split_by_sight(solid_projection *seen, redrawing edges)
{
    arena *memory = seen->memory;
    box3 box = solid_box(seen->body);
    double rounding = DEPTH_ROUNDING * v3_distance(box.low, box.high);
    box2 *boxes = NEW(memory, box2, edges.count);
    for (int i = 0; i < edges.count; i++)
        boxes[i] = box_joined(box_at(edges.at[i].line.from), box_at(edges.at[i].line.to));
    box_index index = box_index_build(memory, boxes, edges.count);
    redrawing pieces = {0};
    int_list near = {0};
    ranking cuts = {0};
    for (int i = 0; i < edges.count; i++) {
        redrawn_edge piece = edges.at[i];
        segment whole = piece.line;
        box_index_find(memory, &index, boxes[i], rounding, &near);
        find_cuts(memory, edges.at, near, whole, &cuts);
        double start = 0;
        EACH (rank, cut, cuts) {
            if (cut->key - start < SHARE_ROUNDING)
                continue;
            piece.line = (segment){v2_mix(whole.from, whole.to, start), v2_mix(whole.from, whole.to, cut->key)};
            piece.hidden = is_hidden(seen, &seen->body->edges.at[piece.edge],
                                     v2_mix(piece.line.from, piece.line.to, 0.5), rounding);
            add_piece(memory, &pieces, piece);
            start = cut->key;
        }
    }
    return pieces;
}

redrawing projection_edges(solid_projection *seen)
{
    return split_by_sight(seen, whole_edges(seen, 0));
}

redrawing solid_redraw(arena *memory, const solid *body, const camera *view)
{
    solid_projection seen = solid_project(memory, body, view);
    return split_by_sight(&seen, whole_edges(&seen, SMOOTH_ANGLE));
}
