#include "recon/constraints/landmarks.h"

#include "models/base/ranking.h"
#include "models/solid/redraw.h"

/* In the reading's units: a corner of the facets lies this near to its circle, and a face that hides a point lies at
 * least this far in front of it. */
static const double ON_CIRCLE = 1e-5, HIDING_DEPTH = 0.015;
/* A rim has at least this many corners of facets, and runs on to this angle from each. */
enum { FEWEST_CORNERS = 3, RIM_POINTS = 180 };
/* Holes lie on one circle to within this share of its radius. */
static const double ON_PITCH_CIRCLE = 0.03;
static const double FACET_REACH = 10 * DEGREE;

typedef struct {
    arena *memory;
    landmarks *found;
    const solid *shape;
    solid_projection seen;
} surveyor;

static bool is_place(const parametric_solid *body, int axis, double coordinate)
{
    return parametric_add_place(body, axis, coordinate, 1, &(linear_form){0}) < SAME_DATUM;
}

static landmark landmark_at(surveyor *work, vec3 point)
{
    const camera *view = &work->found->read->view;
    landmark mark = {point, camera_project(view, point), .is_hidden = false};
    int face = projection_face_at(&work->seen, mark.seen);
    if (face >= 0) {
        vec3 front = camera_unproject(view, mark.seen, work->shape->faces.at[face].surface);
        mark.is_hidden = v3_dot(v3_sub(front, point), camera_towards_eye(view, mark.seen)) > HIDING_DEPTH;
    }
    for (int axis = 0; axis < AXES; axis++)
        mark.is_datum[axis] = is_place(&work->found->body, axis, point.at[axis]);
    return mark;
}

/* With no spokes, the circle is whole. */
static bool reaches(vec2_list spokes, vec2 heading)
{
    EACH (vec2, spoke, spokes)
        if (v2_dot(v2_unit(*spoke), heading) > cos(FACET_REACH))
            return true;
    return !spokes.count;
}

static void add_rim(surveyor *work, const cylinder *round, const pitch_circle *pitch, double level, vec2_list spokes)
{
    vec2 centre = pitch ? pitch->middle : round->centre;
    rim own = {round, pitch ? pitch->radius : work->found->body.drawn[round->radius],
               .centre = landmark_at(work, point_on_level(round->axis, centre, level)), .pitch = pitch};
    PUSH(work->memory, work->found->points, own.centre);
    for (int i = 0; i < RIM_POINTS; i++) {
        vec2 heading = v2_polar(2 * PI * i / RIM_POINTS);
        bool is_quarter = 4 * i % RIM_POINTS == 0, is_on_edge = reaches(spokes, heading);
        if (!is_quarter && !is_on_edge)
            continue;
        landmark mark = landmark_at(work, point_on_level(round->axis, v2_step(centre, heading, own.radius), level));
        if (is_quarter)
            own.quarters[4 * i / RIM_POINTS] = mark;
        if (is_on_edge)
            PUSH(work->memory, own.points, mark);
        if (is_quarter && is_on_edge && !pitch)
            PUSH(work->memory, work->found->points, mark);
    }
    PUSH(work->memory, work->found->rims, own);
}

/* NULL unless this is the first of its holes. */
static const pitch_circle *find_pitch_circle(surveyor *work, const cylinder *round)
{
    pitch_circle pitch = {.first = round};
    EACH (cylinder, other, work->found->body.cylinders)
        if (other->axis == round->axis && other->radius == round->radius && other->is_whole && !other->adds) {
            if (other < round)
                return NULL;
            PUSH(work->memory, pitch.centres, other->centre);
        }
    EACH (vec2, centre, pitch.centres)
        pitch.middle = v2_step(pitch.middle, *centre, 1.0 / pitch.centres.count);
    EACH (vec2, centre, pitch.centres)
        pitch.radius += v2_distance(*centre, pitch.middle) / pitch.centres.count;
    EACH (vec2, centre, pitch.centres)
        if (fabs(v2_distance(*centre, pitch.middle) - pitch.radius) > ON_PITCH_CIRCLE * pitch.radius)
            return NULL;
    return pitch.centres.count > 1 && round->is_whole && !round->adds ? COPY(work->memory, pitch_circle, &pitch, 1)
                                                                      : NULL;
}

const pitch_circle *landmarks_pitch_circle(const landmarks *marks, const cylinder *hole)
{
    EACH (rim, edge, marks->rims)
        if (edge->pitch && edge->round->axis == hole->axis && edge->round->radius == hole->radius)
            return edge->pitch;
    return NULL;
}

/* The facets tell at which levels the other faces leave a cylinder its edges. */
static void add_rims(surveyor *work, const cylinder *round)
{
    const vec3 *corners = work->shape->vertices.at;
    double radius = work->found->body.drawn[round->radius];
    const pitch_circle *pitch = find_pitch_circle(work, round);
    ranking levels = {0};
    for (int i = 0; i < work->shape->vertices.count; i++)
        if (fabs(v2_distance(point_across(round->axis, corners[i]), round->centre) - radius) < ON_CIRCLE)
            PUSH(work->memory, levels, (rank){corners[i].at[round->axis], i});
    ranking_sort(levels);
    for (int first = 0, end = 0; first < levels.count; first = end) {
        vec2_list spokes = {0};
        double level = levels.at[first].key;
        for (; end < levels.count && levels.at[end].key < level + SAME_DATUM; end++)
            PUSH(work->memory, spokes, v2_sub(point_across(round->axis, corners[levels.at[end].index]), round->centre));
        if (spokes.count < FEWEST_CORNERS || !is_place(&work->found->body, round->axis, level))
            continue;
        add_rim(work, round, NULL, level, spokes);
        if (pitch)
            add_rim(work, round, pitch, level, (vec2_list){0});
    }
}

static bool is_corner(const parametric_solid *body, vec3 point)
{
    for (int axis = 0; axis < AXES; axis++)
        if (!is_place(body, axis, point.at[axis]))
            return false;
    return true;
}

landmarks landmarks_find(arena *memory, const reading *read)
{
    landmarks found = {read, reading_parametric(memory, read), .points = {0}};
    surveyor work = {memory, &found, reading_shape(read), solid_project(memory, reading_shape(read), &read->view)};
    const solid *cornered = read->sweeps.count ? &read->facets : &read->body;
    EACH (vec3, vertex, cornered->vertices)
        if (is_corner(&found.body, *vertex))
            PUSH(memory, found.points, landmark_at(&work, *vertex));
    EACH (solid_edge, edge, cornered->edges) {
        vec3 from = cornered->vertices.at[edge->ends[0]], to = cornered->vertices.at[edge->ends[1]];
        if (v3_exact_axis(v3_unit(v3_sub(to, from))) == AXIS_NONE && is_corner(&found.body, from) &&
            is_corner(&found.body, to))
            PUSH(memory, found.edges, (straight_edge){{landmark_at(&work, from), landmark_at(&work, to)}});
    }
    EACH (cylinder, round, found.body.cylinders)
        add_rims(&work, round);
    return found;
}
