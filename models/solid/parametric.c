#include "models/solid/parametric.h"

#include "models/solid/exact.h"

/* In millimetres: the shortest side of a profile, and the error of the kernel's boxes. */
static const double SHORTEST_SIDE = 1e-4, BOX_ERROR = 1e-6;
/* A saved length has this many figures, and this many steps to a millimetre at most. */
static const double SAVED_FIGURES = 12, FINEST_STEPS = 1e10;

static const double *values_of(arena *memory, const parametric_solid *body)
{
    double *values = NEW(memory, double, body->driven.dimensions.count);
    for (int i = 0; i < body->driven.dimensions.count; i++)
        values[i] = body->driven.dimensions.at[i].value;
    return values;
}

static void add_cylinder(arena *memory, parametric_solid *body, cylinder wanted)
{
    EACH (cylinder, known, body->cylinders)
        if (known->axis == wanted.axis && known->radius == wanted.radius && known->adds == wanted.adds &&
            v2_distance(known->centre, wanted.centre) < SAME_DATUM)
            return;
    PUSH(memory, body->cylinders, wanted);
}

static void add_sweep_cylinders(arena *memory, parametric_solid *body, const sweep *own)
{
    const int *ends = own->end_dimensions;
    EACH (sweep_corner, corner, own->corners) {
        const int *of = corner->dimension;
        if (own->is_turned && corner->number[CORNER_U] > 0)
            add_cylinder(
                memory, body,
                (cylinder){own->axis, {own->ends[0], own->ends[1]}, {ends[0], ends[1]}, of[CORNER_U], own->adds, true});
        else if (!own->is_turned && corner->turn)
            add_cylinder(memory, body,
                         (cylinder){own->axis,
                                    corner_centre(corner),
                                    {of[CENTRE_U], of[CENTRE_V]},
                                    of[CORNER_RADIUS],
                                    own->adds == (corner->turn > 0),
                                    sweep_is_circle(own)});
    }
}

parametric_solid parametric_sweeps(arena *memory, sweep_list sweeps)
{
    parametric_solid body = {.driven = sweeps_dimension(memory, sweeps_copy(memory, sweeps), EXACT_TOUCH)};
    EACH (sweep, own, body.driven.sweeps)
        add_sweep_cylinders(memory, &body, own);
    body.drawn = values_of(memory, &body);
    return body;
}

static int dimension_near(arena *memory, parametric_solid *body, int kind, double value)
{
    EACH (sweep_dimension, known, body->driven.dimensions)
        if (known->kind == kind && fabs(known->value - value) < SAME_DATUM)
            return (int)(known - body->driven.dimensions.at);
    PUSH(memory, body->driven.dimensions, (sweep_dimension){value, kind, .is_datum = true});
    return body->driven.dimensions.count - 1;
}

static driven_point drive_point(arena *memory, parametric_solid *body, vec3 point)
{
    driven_point driven;
    for (int axis = 0; axis < AXES; axis++)
        driven.at[axis] = dimension_near(memory, body, axis, point.at[axis]);
    return driven;
}

static vec3 point_now(const parametric_solid *body, driven_point driven)
{
    vec3 point;
    for (int axis = 0; axis < AXES; axis++)
        point.at[axis] = body->driven.dimensions.at[driven.at[axis]].value;
    return point;
}

/* It lies a radius from both faces, inside a convex edge and outside a concave one. */
static cylinder fillet_cylinder(const solid *flat, const round_feature *fillet, int axis, int radius)
{
    const solid_edge *edge = &flat->edges.at[fillet->edge];
    vec3 left = flat->faces.at[edge->faces[0]].surface.normal, right = flat->faces.at[edge->faces[1]].surface.normal;
    bool is_convex =
        v3_dot(v3_cross(left, right), v3_sub(flat->vertices.at[edge->ends[1]], flat->vertices.at[edge->ends[0]])) > 0;
    double step = (is_convex ? -1 : 1) * fillet->radius / (1 + v3_dot(left, right));
    vec2 centre = point_across(axis, v3_step(fillet->start, v3_add(left, right), step));
    return (cylinder){axis, centre, {NO_DIMENSION, NO_DIMENSION}, radius, is_convex, false};
}

static void drive_round(arena *memory, parametric_solid *body, const round_feature *feature)
{
    driven_round driven = {.start = drive_point(memory, body, feature->start)};
    driven.end = drive_point(memory, body, v3_step(feature->start, feature->along, feature->length));
    int axis = v3_exact_axis(feature->along);
    for (int end = 0; end < 2; end++) {
        double radius = end ? feature->end_radius : feature->radius;
        driven.radii[end] = radius > 0 ? dimension_near(memory, body, DIMENSION_RADIUS, radius) : NO_DIMENSION;
        if (axis == AXIS_NONE || driven.radii[end] == NO_DIMENSION)
            continue;
        const int *at = driven.start.at;
        add_cylinder(memory, body,
                     feature->kind == ROUND_FILLET ? fillet_cylinder(body->polyhedron, feature, axis, driven.radii[0])
                                                   : (cylinder){axis,
                                                                point_across(axis, feature->start),
                                                                {at[axis_after(axis, 1)], at[axis_after(axis, 2)]},
                                                                driven.radii[end],
                                                                feature->kind == ROUND_BOSS,
                                                                true});
    }
    PUSH(memory, body->rounds, driven);
}

/* Three corners of a face that lie far apart, anticlockwise as seen from outside. */
static void find_spread_corners(const solid *flat, const solid_face *face, int corners[3])
{
    const vec3 *points = flat->vertices.at;
    int_list loop = face->loops.at[0];
    double largest = -1;
    corners[0] = corners[1] = corners[2] = loop.at[0];
    EACH (int, second, loop)
        EACH (int, third, loop) {
            vec3 twice =
                v3_cross(v3_sub(points[*second], points[corners[0]]), v3_sub(points[*third], points[corners[0]]));
            if (v3_dot(twice, face->surface.normal) <= largest)
                continue;
            largest = v3_dot(twice, face->surface.normal);
            corners[1] = *second;
            corners[2] = *third;
        }
}

static void drive_slanted_face(arena *memory, parametric_solid *body, const solid_face *face)
{
    int base[3];
    find_spread_corners(body->polyhedron, face, base);
    const driven_point *points = body->vertices;
    EACH (int_list, loop, face->loops)
        EACH (int, vertex, *loop)
            if (*vertex != base[0] && *vertex != base[1] && *vertex != base[2])
                PUSH(memory, body->planes,
                     (driven_plane){{points[base[0]], points[base[1]], points[base[2]], points[*vertex]}});
}

parametric_solid parametric_polyhedron(arena *memory, const solid *body)
{
    parametric_solid own = {.polyhedron = body, .vertices = NEW(memory, driven_point, body->vertices.count)};
    for (int i = 0; i < body->vertices.count; i++)
        own.vertices[i] = drive_point(memory, &own, body->vertices.at[i]);
    EACH (solid_face, face, body->faces)
        if (v3_exact_axis(face->surface.normal) == AXIS_NONE)
            drive_slanted_face(memory, &own, face);
    EACH (round_feature, feature, body->rounds)
        drive_round(memory, &own, feature);
    own.drawn = values_of(memory, &own);
    return own;
}

/* The height of the last corner above the plane of the others. */
static double off_plane(const parametric_solid *body, const driven_plane *flat, linear_form *form)
{
    vec3 first = point_now(body, flat->corners[0]), arms[3];
    for (int i = 0; i < 3; i++)
        arms[i] = v3_sub(point_now(body, flat->corners[i + 1]), first);
    vec3 normal = v3_cross(arms[0], arms[1]);
    double area = greater(v3_length(normal), square(SHORTEST_SIDE));
    for (int i = 0; i < 3; i++) {
        vec3 slope = v3_cross(arms[(i + 1) % 3], arms[(i + 2) % 3]);
        for (int axis = 0; axis < AXES; axis++) {
            form_add(form, flat->corners[i + 1].at[axis], slope.at[axis] / area);
            form_add(form, flat->corners[0].at[axis], -slope.at[axis] / area);
        }
    }
    return v3_dot(normal, arms[2]) / area;
}

void parametric_visit_conditions(const parametric_solid *body, condition_visitor *visit, void *context)
{
    dimensions_visit_conditions(&body->driven, visit, context);
    EACH (driven_plane, flat, body->planes) {
        linear_form form = {0};
        double miss = off_plane(body, flat, &form);
        visit(context, &form, miss);
    }
}

double parametric_add_place(const parametric_solid *body, int kind, double drawn, double factor, linear_form *form)
{
    linear_form nearest = {0};
    double least = INFINITY;
    for (int i = 0; i < body->driven.dimensions.count; i++) {
        const sweep_dimension *own = &body->driven.dimensions.at[i];
        double miss = fabs(body->drawn[i] - drawn) + (own->is_datum ? 0 : SAME_DATUM / 10);
        if (own->kind == kind && miss < least) {
            least = miss;
            nearest = (linear_form){{{i, 1}}, 1};
        }
    }
    EACH (cylinder, round, body->cylinders)
        for (int quarter = 0; quarter < 4 && least >= SAME_DATUM; quarter++) {
            int centre = round->centre_dimensions[quarter % 2], side = quarter < 2 ? 1 : -1;
            if (centre == NO_DIMENSION || axis_after(round->axis, 1 + quarter % 2) != kind)
                continue;
            double miss = fabs(body->drawn[centre] + side * body->drawn[round->radius] - drawn);
            nearest = miss < least ? (linear_form){{{centre, 1}, {round->radius, side}}, 2} : nearest;
            least = lesser(miss, least);
        }
    for (int i = 0; i < nearest.count; i++)
        form_add(form, nearest.terms[i].unknown, factor * nearest.terms[i].factor);
    return least;
}

static round_feature round_now(const parametric_solid *body, int index)
{
    const driven_round *driven = &body->rounds.at[index];
    const sweep_dimension *all = body->driven.dimensions.at;
    round_feature feature = body->polyhedron->rounds.at[index];
    feature.start = point_now(body, driven->start);
    vec3 span = v3_sub(point_now(body, driven->end), feature.start);
    feature.length = v3_dot(span, feature.along) > 0 ? v3_length(span) : 0;
    feature.along = v3_unit(span);
    feature.radius = driven->radii[0] == NO_DIMENSION ? 0 : all[driven->radii[0]].value;
    feature.end_radius = driven->radii[1] == NO_DIMENSION ? 0 : all[driven->radii[1]].value;
    return feature;
}

static plane plane_now(const solid *drawn, const solid_face *face, const vec3 *points)
{
    int base[3];
    find_spread_corners(drawn, face, base);
    vec3 normal = face->surface.normal;
    if (v3_exact_axis(normal) == AXIS_NONE)
        normal = v3_unit(v3_cross(v3_sub(points[base[1]], points[base[0]]), v3_sub(points[base[2]], points[base[0]])));
    return (plane){normal, v3_dot(normal, points[base[0]])};
}

/* NULL if an edge or a round feature has been turned about. */
static const kernel_shape *polyhedron_now(arena *memory, const parametric_solid *body, solid *made)
{
    const solid *drawn = body->polyhedron;
    *made = solid_rescaled(memory, drawn, (vec3){{0}}, (vec3){{1, 1, 1}});
    vec3 *points = made->vertices.at;
    for (int i = 0; i < made->vertices.count; i++)
        points[i] = point_now(body, body->vertices[i]);
    for (int i = 0; i < made->faces.count; i++)
        made->faces.at[i].surface = plane_now(drawn, &drawn->faces.at[i], points);
    bool is_sound = !made->faces.count || solid_is_valid(made);
    for (int i = 0; i < made->rounds.count; i++) {
        made->rounds.at[i] = round_now(body, i);
        is_sound &= made->rounds.at[i].length > SHORTEST_SIDE;
    }
    EACH (solid_edge, edge, made->edges) {
        vec3 along = v3_unit(v3_sub(drawn->vertices.at[edge->ends[1]], drawn->vertices.at[edge->ends[0]]));
        is_sound &= v3_dot(along, v3_sub(points[edge->ends[1]], points[edge->ends[0]])) > SHORTEST_SIDE;
    }
    return is_sound ? exact_shape(memory, made) : NULL;
}

static double rounded_off(double value)
{
    double steps = lesser(pow(10, SAVED_FIGURES - 1 - floor(log10(fabs(value)))), FINEST_STEPS);
    return round(value * steps) / steps + 0.0;
}

void sweeps_round_off(sweep_list sweeps)
{
    EACH (sweep, own, sweeps) {
        for (int end = 0; end < 2; end++) {
            own->ends[end] = rounded_off(own->ends[end]);
            own->fillets[end].radius = rounded_off(own->fillets[end].radius);
        }
        EACH (sweep_corner, corner, own->corners)
            for (int which = 0; which < CORNER_NUMBERS; which++)
                corner->number[which] = rounded_off(corner->number[which]);
    }
}

static const kernel_shape *shape_now(arena *memory, const parametric_solid *body, solid *polyhedron)
{
    *polyhedron = (solid){0};
    EACH (sweep_dimension, own, body->driven.dimensions)
        if (own->kind == DIMENSION_RADIUS && own->value < SHORTEST_SIDE && body->polyhedron)
            return NULL;
    if (body->polyhedron)
        return polyhedron_now(memory, body, polyhedron);
    dimensions_write(&body->driven);
    sweeps_round_off(body->driven.sweeps);
    EACH (sweep, own, body->driven.sweeps)
        if (!sweep_is_sound(own, SHORTEST_SIDE))
            return NULL;
    return sweeps_shape(memory, body->driven.sweeps);
}

static void move_to(parametric_solid *body, vec3 origin)
{
    EACH (sweep_dimension, own, body->driven.dimensions)
        own->value -= own->kind < AXES ? origin.at[own->kind] : 0;
}

const kernel_shape *parametric_shape(arena *memory, parametric_solid *body, solid *polyhedron)
{
    dimensions_write(&body->driven);
    if (!body->polyhedron)
        move_to(body, sweeps_box(body->driven.sweeps).low);
    const kernel_shape *shape = shape_now(memory, body, polyhedron);
    if (!shape)
        return NULL;
    vec3 low = (body->polyhedron ? solid_box(polyhedron) : shape_box(shape)).low;
    if (v3_length(low) <= (body->polyhedron ? 0 : BOX_ERROR))
        return shape;
    move_to(body, low);
    return shape_now(memory, body, polyhedron);
}
