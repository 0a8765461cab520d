#include "recon/verify/notes_met.h"

#include "models/geometry/pose.h"

/* A length meets a figure within this share of it, plus this many millimetres. Inch figures are often rounded to two
 * places. */
static const double SHARE = 0.02, SLACK_MM = 0.13;
static const double PARALLEL = 0.9999; /* a cosine */
/* A face slopes along an axis if its normal has this much of that. */
static const double LEAST_SLOPE = 0.01;
/* The hole for a screw is between these shares of its thread's diameter: tapped, or with clearance. */
static const double LEAST_MINOR = 0.7, MOST_MAJOR = 1.2;
/* Of a bore's radius: where its floor or its drill point is looked for. */
static const double NEAR_WALL = 0.97;

static bool is_about(double length, double figure)
{
    return fabs(length - figure) <= SHARE * figure + SLACK_MM;
}

/* The least and greatest of dot(point, along) round a face, as x and y. */
static vec2 face_reach(const boundary_face *face, vec3 along)
{
    vec2 reach = {INFINITY, -INFINITY};
    EACH (edge_loop, loop, face->loops)
        EACH (edge_use, use, *loop)
            for (int i = 0; i < CURVE_POINTS; i++) {
                double at = v3_dot(use->edge->points[i], along);
                reach = (vec2){lesser(reach.x, at), greater(reach.y, at)};
            }
    return reach;
}

static bool is_bore(const boundary_face *face)
{
    return face->is.carrier.kind == SURFACE_CYLINDER &&
           v3_dot(face->is.normal, surface_normal(&face->is.carrier, face->is.point)) < 0;
}

/* A depth runs from a flat face down to a floor that looks the same way, or to the end of a bore. */
static bool lies_below(const boundary_face *top, const boundary_face *other, double depth)
{
    vec3 up = top->is.normal;
    bool is_floor = other->is.carrier.kind == SURFACE_PLANE && v3_dot(other->is.normal, up) > PARALLEL;
    return (is_floor || (is_bore(other) && fabs(v3_dot(other->is.carrier.axis, up)) > PARALLEL)) &&
           is_about(v3_dot(top->is.point, up) - face_reach(other, up).x, depth);
}

static bool has_depth(const boundary *skin, const boundary_face *face, double depth)
{
    if (is_bore(face)) {
        vec2 reach = face_reach(face, face->is.carrier.axis);
        return is_about(reach.y - reach.x, depth);
    }
    for (int i = 0; i < skin->faces.count && face->is.carrier.kind == SURFACE_PLANE; i++)
        if (lies_below(face, &skin->faces.at[i], depth))
            return true;
    return false;
}

static bool has_narrower_bore(const boundary *skin, const boundary_face *face)
{
    const surface *own = &face->is.carrier;
    EACH (boundary_face, other, skin->faces)
        if (is_bore(other) && other->is.carrier.radius < own->radius - SLACK_MM &&
            v3_length(v3_across(v3_sub(other->is.carrier.origin, own->origin), own->axis)) < SLACK_MM &&
            fabs(v3_dot(other->is.carrier.axis, own->axis)) > PARALLEL)
            return true;
    return false;
}

static bool is_oblique(const boundary_face *face)
{
    return face->is.carrier.kind == SURFACE_PLANE && fabs(face->is.normal.at[v3_main_axis(face->is.normal)]) < PARALLEL;
}

static double face_extent(const boundary_face *face, vec3 along)
{
    vec2 reach = face_reach(face, along);
    return reach.y - reach.x;
}

/* A figure may give either leg. Along a slanting edge, only the leg along one axis shows in the face's extents. */
static bool is_chamfer(const boundary_face *face, double leg)
{
    const surface *on = &face->is.carrier;
    if (on->kind == SURFACE_CONE)
        return is_about(face_extent(face, on->axis), leg) ||
               is_about(face_extent(face, on->axis) * fabs(on->minor), leg);
    for (int axis = 0; axis < AXES && is_oblique(face); axis++)
        if (fabs(face->is.normal.at[axis]) > LEAST_SLOPE && is_about(face_extent(face, v3_axis(axis)), leg))
            return true;
    return false;
}

/* How much material lies between two flat faces, or between a bore and the round face about it. It is negative for the
 * air between two flats, and NAN for any other pair. */
static double wall_between(const boundary_face *face, const boundary_face *other)
{
    const surface *own = &face->is.carrier, *its = &other->is.carrier;
    if (own->kind == SURFACE_PLANE && its->kind == SURFACE_PLANE)
        return v3_dot(face->is.normal, other->is.normal) < -PARALLEL
                   ? v3_dot(v3_sub(face->is.point, other->is.point), face->is.normal)
                   : NAN;
    bool is_tube = own->kind == SURFACE_CYLINDER && !is_bore(face) && is_bore(other) &&
                   fabs(v3_dot(own->axis, its->axis)) > PARALLEL &&
                   v3_length(v3_across(v3_sub(its->origin, own->origin), own->axis)) < SLACK_MM;
    return is_tube ? own->radius - its->radius : NAN;
}

static bool has_wall(const boundary *skin, const boundary_face *face, const shape_note *note, double reach)
{
    EACH (boundary_face, other, skin->faces) {
        double wall = wall_between(face, other);
        if (note->kind == NOTE_FLATS ? face->is.carrier.kind == SURFACE_PLANE && fabs(fabs(wall) - note->value) < reach
                                     : fabs(wall - note->value) < reach)
            return true;
    }
    return false;
}

static bool face_meets(const boundary *skin, const boundary_face *face, const shape_note *note, double reach)
{
    const surface *on = &face->is.carrier;
    bool is_blend = (on->kind == SURFACE_TORUS && is_about(on->minor, note->value)) ||
                    (on->kind == SURFACE_SPHERE && is_about(on->radius, note->value));
    switch (note->kind) {
    case NOTE_DEPTH:
        return has_depth(skin, face, note->value);
    case NOTE_THREAD_DEPTH:
        return is_bore(face) && face_extent(face, on->axis) > (1 - SHARE) * note->value - SLACK_MM;
    case NOTE_COUNTERBORE:
        return is_bore(face) &&
               (note->value > 0 ? is_about(2 * on->radius, note->value) : has_narrower_bore(skin, face));
    case NOTE_COUNTERSINK:
        return on->kind == SURFACE_CONE;
    case NOTE_ROUNDED_CORNERS:
        return is_blend || (on->kind == SURFACE_CYLINDER && is_about(on->radius, note->value));
    case NOTE_ROUNDED_EDGES:
        return is_blend;
    case NOTE_CHAMFER:
        return is_chamfer(face, note->value);
    case NOTE_THICKNESS:
    case NOTE_FLATS:
        return has_wall(skin, face, note, reach);
    case NOTE_DIAMETER:
    case NOTE_HOLE:
        break;
    }
    return false;
}

/* The faces that are turned about one line. Places along it grow towards whoever drills. */
typedef struct {
    const boundary *skin;
    const kernel_shape *shape;
    vec3 point, out;
    double reach; /* how far from that line their axis may be */
} drilling;

static bool is_coaxial(const drilling *hole, const boundary_face *face, surface_kind kind)
{
    const surface *on = &face->is.carrier;
    return on->kind == kind && fabs(v3_dot(on->axis, hole->out)) > PARALLEL &&
           v3_length(v3_across(v3_sub(on->origin, hole->point), hole->out)) < hole->reach;
}

/* Of its bores with a diameter between these two. Empty, with x over y, if it has none. */
static vec2 bore_reach(const drilling *hole, double least, double most)
{
    vec2 reach = {INFINITY, -INFINITY};
    EACH (boundary_face, face, hole->skin->faces) {
        double diameter = 2 * face->is.carrier.radius;
        if (is_coaxial(hole, face, SURFACE_CYLINDER) && is_bore(face) &&
            is_about(diameter, clamp(diameter, least, most))) {
            vec2 own = face_reach(face, hole->out);
            reach = (vec2){lesser(reach.x, own.x), greater(reach.y, own.y)};
        }
    }
    return reach;
}

static bool is_open_below(const drilling *hole, double at, double radius)
{
    vec3 centre = v3_step(v3_across(hole->point, hole->out), hole->out, at - lesser(SLACK_MM, radius / 10));
    return !kernel_contains(hole->shape, v3_step(centre, v3_square_to(hole->out), NEAR_WALL * radius));
}

/* A depth may be measured from the top of the bore, or of any mouth above it. One that runs out into the open is met.
 */
static bool ends_at_depth(const drilling *hole, vec2 bore, double radius, double depth)
{
    if (is_about(bore.y - bore.x, depth) || (bore.y - bore.x < depth && is_open_below(hole, bore.x, radius)))
        return true;
    EACH (boundary_face, face, hole->skin->faces)
        if ((is_coaxial(hole, face, SURFACE_CONE) || is_coaxial(hole, face, SURFACE_CYLINDER)) &&
            is_about(face_reach(face, hole->out).y - bore.x, depth))
            return true;
    return false;
}

static bool has_mouth(drilling hole, hole_mouth mouth, double drill)
{
    hole.out = v3_scale(hole.out, mouth.is_far ? -1 : 1);
    EACH (boundary_face, face, hole.skin->faces)
        if (mouth.is_cone && is_coaxial(&hole, face, SURFACE_CONE) && v3_dot(face->is.normal, hole.out) > 0)
            return true;
    vec2 bore = mouth.diameter > 0 ? bore_reach(&hole, mouth.diameter, mouth.diameter)
                                   : bore_reach(&hole, (1 + 2 * SHARE) * drill + 2 * SLACK_MM, INFINITY);
    return !mouth.is_cone && bore.x < bore.y &&
           (mouth.depth == 0 || ends_at_depth(&hole, bore, mouth.diameter / 2, mouth.depth));
}

static bool is_threaded_shaft(const drilling *hole, double major)
{
    EACH (boundary_face, face, hole->skin->faces)
        if (is_coaxial(hole, face, SURFACE_CYLINDER) && !is_bore(face) && is_about(2 * face->is.carrier.radius, major))
            return true;
    return false;
}

/* The least and the greatest diameter that a hole may have, as x and y. */
static vec2 diameters_of(const hole_spec *hole)
{
    return (vec2){hole->diameter > 0 ? hole->diameter : LEAST_MINOR * hole->major, hole->major > 0
                                                                                       ? MOST_MAJOR * hole->major
                                                                                   : hole->diameter > 0 ? hole->diameter
                                                                                                        : INFINITY};
}

static bool is_drilled(drilling hole, const hole_spec *wanted)
{
    double least = diameters_of(wanted).x, most = diameters_of(wanted).y;
    for (int i = 0; i < wanted->mouth_count; i++)
        if (!has_mouth(hole, wanted->mouths[i], least))
            return false;
    hole.out = v3_scale(hole.out, wanted->is_far ? -1 : 1);
    vec2 bore = bore_reach(&hole, least, most);
    if (bore.x > bore.y)
        return wanted->major > 0 && is_threaded_shaft(&hole, wanted->major);
    if (wanted->end == END_THROUGH)
        return is_open_below(&hole, bore.x, least / 2) || wanted->mouth_count;
    if (wanted->depth == 0)
        return bore.y - bore.x > wanted->least_depth || wanted->least_depth == 0 ||
               ends_at_depth(&hole, bore, least / 2, wanted->least_depth);
    EACH (boundary_face, face, hole.skin->faces) /* one of two that face each other has only its own length */
        if (is_coaxial(&hole, face, SURFACE_CYLINDER) && is_bore(face) &&
            ends_at_depth(&hole, face_reach(face, hole.out), least / 2, wanted->depth))
            return true;
    return ends_at_depth(&hole, bore, least / 2, wanted->depth);
}

static double reach_in(const drawn_view *view)
{
    return SLACK_MM + 2 * view->least.unexplained;
}

static bool holes_are_drilled(const boundary *skin, const hypothesis *candidate, const shape_note *note)
{
    const drawn_view *view = &candidate->views.at[note->view];
    pose place = {0};
    for (int axis = 0; axis < AXES; axis++) {
        place.x.at[axis] = view->eye.axis[axis].x;
        place.y.at[axis] = view->eye.axis[axis].y;
    }
    EACH (vec2, at, note->at)
        if (!is_drilled((drilling){skin, candidate->shape, pose_point(place, v2_sub(*at, view->origin)),
                                   pose_normal(place), reach_in(view)},
                        &note->hole))
            return false;
    return note->at.count > 0 || hole_is_bare(&note->hole);
}

/* As the halves of one bore are. */
static bool are_one_cylinder(const boundary_face *face, const boundary_face *other)
{
    const surface *own = &face->is.carrier;
    drilling line = {.point = own->origin, .out = own->axis, .reach = SLACK_MM};
    if (!is_coaxial(&line, other, SURFACE_CYLINDER))
        return false;
    vec2 first = face_reach(face, own->axis), second = face_reach(other, own->axis);
    return lesser(first.y, second.y) - greater(first.x, second.x) > 0;
}

/* Those that its view does not show may be on any face. Blind holes from two sides may run into each other. */
static bool has_its_count(const boundary *skin, const shape_note *note)
{
    const hole_spec *hole = &note->hole;
    bool may_have_twins = hole->end == END_BLIND || hole->is_on_both_sides;
    if (hole->count <= note->at.count || (may_have_twins && hole->count == 2 * note->at.count))
        return true;
    vec2 allowed = diameters_of(hole);
    int count = 0;
    EACH (boundary_face, face, skin->faces) {
        double diameter = 2 * face->is.carrier.radius;
        bool is_new =
            face->is.carrier.kind == SURFACE_CYLINDER && is_about(diameter, clamp(diameter, allowed.x, allowed.y));
        for (const boundary_face *other = skin->faces.at; other < face && is_new; other++)
            is_new = !are_one_cylinder(face, other);
        count += is_new;
    }
    return count >= hole->count;
}

/* The first hole and any other fix a circle of that size in two ways. */
static bool lie_on_their_pitch_circle(const shape_note *note, double reach)
{
    vec2_list at = note->at;
    double radius = note->hole.pitch_circle / 2;
    for (int i = 2; i < 2 * at.count; i++) {
        vec2 chord = v2_sub(at.at[i / 2], at.at[0]);
        double rise = sqrt(greater(square(radius) - square(v2_length(chord) / 2), 0));
        vec2 hub = v2_step(v2_step(at.at[0], chord, 0.5), v2_left(v2_unit(chord)), i % 2 ? rise : -rise);
        int count = 0;
        EACH (vec2, centre, at)
            count += fabs(v2_distance(*centre, hub) - radius) < reach;
        if (count == at.count)
            return true;
    }
    return at.count < 2;
}

static bool callout_is_met(const boundary *skin, const hypothesis *candidate, const shape_note *note)
{
    return holes_are_drilled(skin, candidate, note) && has_its_count(skin, note) &&
           (note->hole.pitch_circle == 0 || !note->hole.count ||
            lie_on_their_pitch_circle(note, reach_in(&candidate->views.at[note->view]) / 2));
}

/* A diameter may also be a pitch circle's, which no face shows. So it fails only where flat faces are that far apart.
 */
static bool is_square_instead(const boundary *skin, double diameter)
{
    bool has_flats = false;
    EACH (boundary_face, face, skin->faces) {
        const surface *on = &face->is.carrier;
        if (on->kind != SURFACE_PLANE && is_about(2 * on->radius, diameter))
            return false;
        for (const boundary_face *other = skin->faces.at; other < face && on->kind == SURFACE_PLANE && !has_flats;
             other++)
            has_flats = other->is.carrier.kind == SURFACE_PLANE &&
                        v3_dot(other->is.normal, face->is.normal) < -PARALLEL &&
                        fabs(fabs(surface_height(on, other->is.point)) - diameter) < SLACK_MM;
    }
    EACH (kernel_edge, edge, skin->edges)
        if (edge->kind == CURVE_ARC && is_about(v3_distance(edge->points[0], edge->points[CURVE_POINTS / 2]), diameter))
            return false;
    return has_flats;
}

bool note_is_met(const boundary *skin, const hypothesis *candidate, const shape_note *note)
{
    if (note->kind == NOTE_HOLE)
        return callout_is_met(skin, candidate, note);
    if (note->kind == NOTE_DIAMETER)
        return !is_square_instead(skin, note->value);
    EACH (boundary_face, face, skin->faces)
        if (face_meets(skin, face, note, reach_in(&candidate->views.at[note->view])))
            return true;
    return false;
}
