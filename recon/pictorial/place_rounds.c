#include "recon/pictorial/place_rounds.h"

#include "models/base/ranking.h"
#include "models/geometry/lsq.h"
#include "models/solid/exact.h"
#include "models/solid/redraw.h"

/* Of a face that has a fillet on either side. */
static const double NARROWEST_STRIP = 0.1;
/* A corner of the solid lies this close to a rounded one, plus this many noises, and the rounded edge
 * leaves it at more than this angle to both legs. */
static const double CORNER_REACH = 0.015, CORNER_NOISES = 6, LEG_ANGLE = 10 * DEGREE;
/* A hole goes right through if its drawn depth comes within this share, plus this many noises, of the thickness. */
static const double THROUGH_SHARE = 0.12, THROUGH_NOISES = 6;
/* A tool that cuts through reaches this far beyond the faces, so that it leaves no skin. */
static const double CLEARANCE = 1e-3;
static const double UNPLACED_SCORE = 1;

static double size_of(ellipse oval)
{
    return sqrt(fabs(v2_cross(oval.u, oval.v)));
}

/* The mean radius of an ellipse as it falls on a plane. */
static double radius_in(const camera *view, plane surface, ellipse oval)
{
    enum { SPOKES = 16 };
    vec3 centre = camera_unproject(view, oval.centre, surface);
    double sum = 0;
    for (int i = 0; i < SPOKES; i++)
        sum += v3_distance(camera_unproject(view, ellipse_point(oval, 2 * PI * i / SPOKES), surface), centre);
    return sum / SPOKES;
}

/* How far along a direction in space a point must go to be seen at `target`. */
static double run_to(const camera *view, vec3 start, vec3 along, vec2 target)
{
    const double nudge = 1e-3;
    double run = 0;
    for (int round = 0; round < 3; round++) {
        vec2 here = camera_project(view, v3_step(start, along, run));
        vec2 slope = v2_scale(v2_sub(camera_project(view, v3_step(start, along, run + nudge)), here), 1 / nudge);
        run += v2_dot(v2_sub(target, here), slope) / v2_dot(slope, slope);
    }
    return run;
}

/* The far end of a boss or the floor of a hole, as a face that later features may stand on. */
static plane end_plane(const round_feature *feature)
{
    vec3 normal = v3_scale(feature->along, feature->kind == ROUND_BOSS ? 1 : -1);
    return (plane){normal, v3_dot(normal, v3_step(feature->start, feature->along, feature->length))};
}

/* The surface that most of an ellipse is seen on: the end of the latest feature around it, or else a face. */
static bool find_host(arena *memory, const reading *read, ellipse oval, plane *host)
{
    enum { SPOKES = 12 };
    const solid *body = &read->body;
    for (int i = body->rounds.count - 1; i >= 0; i--) {
        const round_feature *feature = &body->rounds.at[i];
        *host = end_plane(feature);
        double off_axis = v3_distance(camera_unproject(&read->view, oval.centre, *host),
                                      v3_step(feature->start, feature->along, feature->length));
        if (feature->kind != ROUND_FILLET && !feature->through &&
            off_axis + 0.8 * radius_in(&read->view, *host, oval) < feature->end_radius)
            return true;
    }
    int *votes = NEW(memory, int, body->faces.count), best = -1;
    solid_projection seen = solid_project(memory, body, &read->view);
    for (int i = 0; i < SPOKES; i++) {
        int face = projection_face_at(&seen, v2_mix(oval.centre, ellipse_point(oval, 2 * PI * i / SPOKES), 0.7));
        if (face >= 0 && (++votes[face] > (best < 0 ? 0 : votes[best])))
            best = face;
    }
    if (best >= 0)
        *host = body->faces.at[best].surface;
    return best >= 0;
}

/* How far a hole must run to come out of the solid on the other side, or 0 if it is never in it. */
static double thickness_at(const solid *body, const round_feature *hole, double *overrun)
{
    double least = INFINITY;
    EACH (solid_face, face, body->faces) {
        double facing = v3_dot(face->surface.normal, hole->along),
               run = -plane_height(face->surface, hole->start) / facing;
        if (facing > 0.1 && run > CLEARANCE && run < least &&
            solid_face_contains(body, face, v3_step(hole->start, hole->along, run))) {
            least = run;
            *overrun = CLEARANCE + hole->radius * sqrt(1 - lesser(square(facing), 1)) / facing;
        }
    }
    if (!isfinite(least) && !body->faces.count && body->rounds.count)
        least = fabs(v3_dot(v3_sub(body->rounds.at[0].start, hole->start), hole->along));
    return isfinite(least) ? least : 0;
}

/* An arc that runs off its face is a chance likeness. A host that is no face is the end of another feature. */
static bool rim_stays_on(const reading *read, plane host, ellipse oval)
{
    enum { SPOKES = 24 };
    int off = 0;
    EACH (solid_face, face, read->body.faces) {
        if (v3_distance(face->surface.normal, host.normal) > 0 || face->surface.offset != host.offset)
            continue;
        off = 0;
        for (int i = 0; i < SPOKES; i++)
            off += !solid_face_contains(
                &read->body, face,
                camera_unproject(&read->view, v2_mix(oval.centre, ellipse_point(oval, 2 * PI * i / SPOKES), 0.85),
                                 host));
        if (!off)
            break;
    }
    return !off;
}

/* Where one hole runs into another, the edge between them looks like a floor's rim. */
static bool floor_is_in_another_hole(const solid *body, const round_feature *hole)
{
    vec3 floor = v3_step(hole->start, hole->along, hole->length);
    EACH (round_feature, other, body->rounds)
        if (other->kind == ROUND_HOLE && fabs(v3_dot(other->along, hole->along)) < 0.9 &&
            v3_length(v3_cross(other->along, v3_sub(floor, other->start))) < other->radius + hole->radius)
            return true;
    return false;
}

static bool place_hole(arena *memory, reading *read, const round_mark *mark)
{
    plane host;
    if (!find_host(memory, read, mark->near, &host))
        return true; /* an O or a 0 beside the part */

    if (!rim_stays_on(read, host, mark->near))
        return false;
    round_feature hole = {.kind = ROUND_HOLE,
                          .start = camera_unproject(&read->view, mark->near.centre, host),
                          .along = v3_scale(host.normal, -1)};
    hole.radius = hole.end_radius = radius_in(&read->view, host, mark->near);
    double overrun = CLEARANCE, thickness = thickness_at(&read->body, &hole, &overrun);
    hole.length = size_of(mark->far) > 0 ? run_to(&read->view, hole.start, hole.along, mark->far.centre) : thickness;
    hole.through = hole.length > (1 - THROUGH_SHARE) * thickness - THROUGH_NOISES * drawing_noise(&read->drawn);
    hole.through |= floor_is_in_another_hole(&read->body, &hole);
    hole.length = hole.through ? thickness + overrun : hole.length;
    if (thickness > 0 && hole.length > 0)
        PUSH(memory, read->body.rounds, hole);
    return thickness > 0 && hole.length > 0;
}

static plane own_base(const camera *view, const round_mark *mark)
{
    int axis = fabs(view->axis[AXIS_X].y) < fabs(view->axis[AXIS_X].x) &&
                       v2_skew(view->axis[AXIS_X], v2_sub(mark->near.centre, mark->far.centre)) < 1 * DEGREE
                   ? AXIS_X
                   : AXIS_Z;
    return (plane){v3_scale(v3_axis(axis), camera_towards_eye(view, mark->far.centre).at[axis] > 0 ? 1 : -1), 0};
}

static bool place_boss(arena *memory, reading *read, const round_mark *mark)
{
    plane host = own_base(&read->view, mark);
    if (reading_has_solid(read) && !find_host(memory, read, mark->far, &host))
        return false;
    round_feature boss = {
        .kind = ROUND_BOSS, .start = camera_unproject(&read->view, mark->far.centre, host), .along = host.normal};
    boss.length = run_to(&read->view, boss.start, boss.along, mark->near.centre);
    boss.radius = radius_in(&read->view, host, mark->far);
    boss.end_radius = radius_in(&read->view, end_plane(&boss), mark->near);
    if (size_of(mark->near) == size_of(mark->far))
        boss.radius = boss.end_radius;
    if (boss.length > 0)
        PUSH(memory, read->body.rounds, boss);
    return boss.length > 0;
}

/* The radius of the arc, square to the edge and tangent to its faces, that passes closest to the ink. */
static double fillet_radius(arena *memory, const reading *read, const solid_edge *edge, const round_feature *fillet,
                            const round_mark *mark)
{
    vec3 normals[2] = {read->body.faces.at[edge->faces[0]].surface.normal,
                       read->body.faces.at[edge->faces[1]].surface.normal};
    bool hollow = v3_dot(v3_cross(normals[0], normals[1]),
                         v3_sub(read->body.vertices.at[edge->ends[1]], read->body.vertices.at[edge->ends[0]])) < 0;
    vec3 to_centre = v3_scale(v3_add(normals[0], normals[1]), (hollow ? 1 : -1) / (1 + v3_dot(normals[0], normals[1])));
    vec2 shift = v2_sub(camera_project(&read->view, fillet->start), mark->corner);
    plane across = {fillet->along, v3_dot(fillet->along, fillet->start)};
    ranking radii = {0};
    for (int i = mark->rim.count / 4; i < mark->rim.count - mark->rim.count / 4; i++) {
        /* |point - r * to_centre| = r, and the larger root has the point on the side towards the corner. */
        vec3 point = v3_sub(camera_unproject(&read->view, v2_add(mark->rim.at[i], shift), across), fillet->start);
        double a = v3_dot(to_centre, to_centre) - 1, b = v3_dot(point, to_centre);
        PUSH(memory, radii, (rank){(b + sqrt(greater(square(b) - a * v3_dot(point, point), 0))) / a, 0});
    }
    return ranking_quantile(radii, 0.5);
}

/* A fillet must leave some of each face, or the kernel cannot make it. */
static double greatest_radius(const solid *body, const solid_edge *edge)
{
    const double most_of_a_face = 0.98;
    double shortest = INFINITY, cosine = v3_dot(body->faces.at[edge->faces[0]].surface.normal,
                                                body->faces.at[edge->faces[1]].surface.normal);
    EACH (solid_edge, other, body->edges)
        for (int i = 0; i < 4 && other != edge; i++)
            if (other->ends[i / 2] == edge->ends[i % 2])
                shortest =
                    lesser(shortest, v3_distance(body->vertices.at[other->ends[0]], body->vertices.at[other->ends[1]]));
    return most_of_a_face * shortest * sqrt((1 + cosine) / (1 - cosine));
}

static bool place_fillet(arena *memory, reading *read, const round_mark *mark)
{
    const solid_edge *best = NULL;
    round_feature fillet = {.kind = ROUND_FILLET};
    double least = CORNER_REACH + CORNER_NOISES * drawing_noise(&read->drawn);
    EACH (solid_edge, edge, read->body.edges)
        for (int end = 0; end < 2; end++) {
            vec3 from = read->body.vertices.at[edge->ends[end]], to = read->body.vertices.at[edge->ends[!end]];
            vec2 seen = camera_project(&read->view, from);
            vec2 heading = v2_sub(camera_project(&read->view, to), seen);
            if (v2_distance(seen, mark->corner) < least &&
                lesser(v2_turn(heading, mark->legs[0]), v2_turn(heading, mark->legs[1])) > LEG_ANGLE) {
                least = v2_distance(seen, mark->corner);
                best = edge;
                fillet = (round_feature){.kind = ROUND_FILLET,
                                         .start = from,
                                         .along = v3_unit(v3_sub(to, from)),
                                         .length = v3_distance(from, to),
                                         .edge = (int)(edge - read->body.edges.at)};
            }
        }
    if (!best)
        return false;
    EACH (round_feature, known, read->body.rounds)
        if (known->kind == ROUND_FILLET && known->edge == fillet.edge)
            return true;
    fillet.radius = fillet.end_radius =
        lesser(fillet_radius(memory, read, best, &fillet, mark), greatest_radius(&read->body, best));
    if (fillet.radius > 0)
        PUSH(memory, read->body.rounds, fillet);
    return fillet.radius > 0;
}

/* A circle's picture gives the view's tilt. The turn about its axis is free, and is taken as in an isometric view. */
bool rounds_start_alone(round_marks marks, const drawing *graph, reading *read)
{
    const round_mark *largest = NULL;
    EACH (round_mark, mark, marks)
        if (mark->kind == MARK_TURNED && (!largest || size_of(mark->far) > size_of(largest->far)))
            largest = mark;
    if (!largest)
        return false;
    ellipse base = ellipse_principal(largest->far);
    double tilt = lesser(v2_length(base.v) / v2_length(base.u), 0.98);
    vec2 up = v2_unit(v2_sub(largest->near.centre, largest->far.centre)), right = v2_scale(v2_left(up), -sqrt(0.5));
    vec2 axes[AXES] = {v2_step(right, up, -tilt * sqrt(0.5)), v2_step(right, up, tilt * sqrt(0.5)),
                       v2_scale(up, sqrt(1 - square(tilt)))};
    int turn = fabs(up.x) > fabs(up.y) ? 2 : 0; /* a body that lies on its side runs along X */
    *read = (reading){.drawn = *graph, .neat = *graph, .kind = DRAWN_VISIBLE, .back_assumed = true};
    for (int axis = 0; axis < AXES; axis++)
        read->view.axis[axis] = axes[(axis + turn) % AXES];
    return true;
}

/* The radius of the fillet on another edge that ends at this vertex, or 0. */
static double fillet_at(const solid *body, int vertex, int own_edge)
{
    EACH (round_feature, feature, body->rounds) {
        const int *ends = feature->kind == ROUND_FILLET ? body->edges.at[feature->edge].ends : NULL;
        if (ends && feature->edge != own_edge && (ends[0] == vertex || ends[1] == vertex))
            return feature->radius;
    }
    return 0;
}

/* Two fillets that all but meet match the ink of a half round, and leave a flat strip that nobody meant. */
static void doubt_strip_between_fillets(arena *memory, reading *read)
{
    const solid *body = &read->body;
    for (int i = 0; i < body->edges.count; i++) {
        const int *ends = body->edges.at[i].ends;
        vec3 from = body->vertices.at[ends[0]], to = body->vertices.at[ends[1]];
        double first = fillet_at(body, ends[0], i), second = fillet_at(body, ends[1], i);
        if (first > 0 && second > 0 && first + second > (1 - NARROWEST_STRIP) * v3_distance(from, to)) {
            vec2 at = camera_project(&read->view, v3_mix(from, to, 0.5));
            PUSH(memory, read->doubts, (doubt){.kind = DOUBT_SLIVER, .where = {at, at}});
            return;
        }
    }
}

bool rounds_place(arena *memory, reading *read, round_marks marks)
{
    ranking order = {0}; /* a feature stands on a larger one */
    for (int i = 0; i < marks.count; i++)
        PUSH(memory, order,
             (rank){marks.at[i].kind == MARK_ROUNDED_CORNER
                        ? -INFINITY
                        : -greater(size_of(marks.at[i].near), size_of(marks.at[i].far)),
                    i});
    ranking_sort(order);
    DETACH(memory, read->doubts);
    /* The check against the ink cannot tell whether the flat-faced solid fits the graph that the rounds left. */
    EACH (doubt, raised, read->doubts)
        raised->is_residual &= raised->kind == DOUBT_STRAY_LINE;
    EACH (rank, next, order) {
        const round_mark *mark = &marks.at[next->index];
        if ((mark->kind == MARK_HOLE     ? place_hole
             : mark->kind == MARK_TURNED ? place_boss
                                         : place_fillet)(memory, read, mark))
            continue;
        vec2 at = mark->kind == MARK_ROUNDED_CORNER ? mark->corner : mark->near.centre;
        PUSH(memory, read->doubts, (doubt){.kind = DOUBT_UNEXPLAINED_CURVE, .where = {at, at}});
        read->score += UNPLACED_SCORE;
    }
    doubt_strip_between_fillets(memory, read);
    return read->body.rounds.count ? exact_facets(memory, &read->body, &read->facets) : reading_has_solid(read);
}
