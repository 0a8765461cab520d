#include "recon/verify/notes_met.h"

#include "models/geometry/pose.h"

/* A length meets a figure within this share of it, plus this many millimetres. Inch figures are often rounded to two
 * places. */
static const double SHARE = 0.02, SLACK_MM = 0.13;
static const double PARALLEL = 0.9999; /* a cosine */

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

static bool face_meets(const boundary *skin, const boundary_face *face, const shape_note *note)
{
    const surface *on = &face->is.carrier;
    bool is_blend = (on->kind == SURFACE_TORUS && is_about(on->minor, note->value)) ||
                    (on->kind == SURFACE_SPHERE && is_about(on->radius, note->value));
    switch (note->kind) {
    case NOTE_DEPTH:
        return has_depth(skin, face, note->value);
    case NOTE_THREAD_DEPTH:
        return is_bore(face) &&
               face_reach(face, on->axis).y - face_reach(face, on->axis).x > (1 - SHARE) * note->value - SLACK_MM;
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
        break;
    }
    return on->kind == SURFACE_CONE || is_oblique(face);
}

bool note_is_met(const boundary *skin, const shape_note *note)
{
    EACH (boundary_face, face, skin->faces)
        if (face_meets(skin, face, note))
            return true;
    return false;
}
