#include "recon/recognition/turns.h"

#include "models/base/sets.h"

/* What a face leaves in the half plane beside the axis, with the material on its left. */
typedef struct {
    vec2 from, to;
    double bulge;
} section;

typedef LIST(section) section_list;

static vec2 in_section(pose place, vec3 point)
{
    vec3 step = v3_sub(point, place.origin);
    return (vec2){v3_length(v3_across(step, place.y)), v3_dot(step, place.y)};
}

/* A sphere has no axis of its own, so it takes that of a circle on its rim. */
static pose axis_of(const boundary_face *face)
{
    const surface *carrier = &face->is.carrier;
    vec3 axis = carrier->axis;
    if (carrier->kind == SURFACE_SPHERE && face->loops.count && face->loops.at[0].count) {
        const vec3 *points = face->loops.at[0].at[0].edge->points;
        axis =
            v3_unit(v3_cross(v3_sub(points[CURVE_POINTS / 3], points[0]), v3_sub(points[CURVE_POINTS / 2], points[0])));
    }
    return (pose){carrier->origin, v3_square_to(axis), axis};
}

static bool is_coaxial(const stock *on, const surface *carrier, pose place)
{
    bool centred = in_section(place, carrier->origin).x < on->tolerance, aligned = are_parallel(carrier->axis, place.y);
    return carrier->kind != SURFACE_OTHER && (centred || carrier->kind == SURFACE_PLANE) &&
           (aligned || carrier->kind == SURFACE_SPHERE);
}

/* Where a face that has one rim, or none, closes on the axis. */
static vec2 pole_of(const surface *carrier, pose place, vec2 inside, double way)
{
    double origin = in_section(place, carrier->origin).y;
    if (carrier->kind == SURFACE_SPHERE)
        return (vec2){0, origin + copysign(carrier->radius, way)};
    if (carrier->kind == SURFACE_CONE)
        return (vec2){0, origin - carrier->radius / carrier->minor * v3_dot(carrier->axis, place.y)};
    return (vec2){0, inside.y};
}

/* The two furthest apart, along the axis, of the places that the face's edges have in the section. The result is
 * how many there are, or -1 if `strict` and an edge is no circle about the axis. */
static int rims_of(const stock *on, const boundary_face *face, pose place, bool strict, vec2 rims[2])
{
    int count = 0;
    EACH (edge_loop, loop, face->loops)
        EACH (edge_use, use, *loop)
            for (int i = 0; i < CURVE_POINTS; i++) {
                vec2 at = in_section(place, use->edge->points[i]);
                if (strict && v2_distance(at, in_section(place, use->edge->points[0])) > on->tolerance)
                    return -1;
                if (!count || (count == 1 && v2_distance(at, rims[0]) > on->tolerance))
                    rims[count++] = at;
                else if (count == 2 && (at.y - rims[0].y) * (at.y - rims[1].y) > 0)
                    rims[fabs(at.y - rims[1].y) < fabs(at.y - rims[0].y)] = at;
            }
    return count;
}

static bool section_of(const stock *on, const boundary_face *face, pose place, bool strict, section *cut)
{
    const surface *carrier = &face->is.carrier;
    vec2 rims[2], inside = in_section(place, face->is.point);
    int count = is_coaxial(on, carrier, place) ? rims_of(on, face, place, strict, rims) : -1;
    if (count < 0 || (count < 2 && (carrier->kind == SURFACE_CYLINDER || carrier->kind == SURFACE_TORUS)))
        return false;
    if (count == 0)
        rims[0] = pole_of(carrier, place, inside, -1);
    if (count < 2)
        rims[1] = pole_of(carrier, place, inside, inside.y - rims[0].y);
    vec2 normal = {v3_dot(face->is.normal, v3_unit(v3_across(v3_sub(face->is.point, place.origin), place.y))),
                   v3_dot(face->is.normal, place.y)};
    int first = v2_cross(normal, v2_add(v2_unit(v2_sub(inside, rims[0])), v2_unit(v2_sub(rims[1], inside)))) < 0;
    bool is_arc = carrier->kind == SURFACE_SPHERE || carrier->kind == SURFACE_TORUS;
    *cut = (section){rims[first], rims[!first], is_arc ? side_through(rims[first], inside, rims[!first]).bulge : 0};
    return true;
}

/* Puts sections end to end. False unless they make one run. */
static bool chain(const stock *on, section_list run)
{
    for (int done = 0; done < run.count; done++) {
        int next = done ? -1 : 0;
        for (int i = done; i < run.count; i++) {
            bool follows = false;
            for (int other = done ? done - 1 : 0; other < (done ? done : run.count); other++)
                follows |= v2_distance(run.at[other].to, run.at[i].from) < on->tolerance;
            next = follows == (done > 0) ? i : next;
        }
        if (next < 0)
            return false;
        section moved = run.at[next];
        run.at[next] = run.at[done];
        run.at[done] = moved;
    }
    return run.count > 0;
}

/* Closes a run through the given points. What it then has on its left is material. */
static tool closed(arena *memory, const stock *on, pose place, section_list run, const vec2 *points, int count)
{
    tool body = {.place = place, .revolved = true};
    EACH (section, cut, run)
        PUSH(memory, body.profile, (outline_corner){cut->from, cut->bulge});
    PUSH(memory, body.profile, (outline_corner){run.at[run.count - 1].to, 0});
    for (int i = 0; i < count; i++)
        PUSH(memory, body.profile, (outline_corner){points[i], 0});
    EACH (outline_corner, corner, body.profile)
        corner->at.x = corner->at.x < on->tolerance ? 0 : corner->at.x;
    body.adds = outline_area(body.profile) > 0;
    body.profile = outline_tidied(memory, body.profile, on->tolerance);
    return body;
}

static void add_turn(arena *memory, tool_list *tools, tool body)
{
    if (body.profile.count >= 2 && outline_area(body.profile) > 0 && !outline_crosses_itself(memory, body.profile))
        PUSH(memory, *tools, body);
}

static tool closed_on_axis(arena *memory, const stock *on, pose place, section_list run)
{
    return closed(memory, on, place, run, (vec2[]){{0, run.at[run.count - 1].to.y}, {0, run.at[0].from.y}}, 2);
}

static section_list curved_run(arena *memory, const stock *on, int first, pose place)
{
    int_list faces = {0};
    section_list run = {0};
    PUSH(memory, faces, first);
    for (int i = 0; i < faces.count; i++) {
        const boundary_face *face = &on->skin.faces.at[faces.at[i]];
        section cut;
        if (face->is.carrier.kind == SURFACE_PLANE || !section_of(on, face, place, true, &cut))
            continue;
        PUSH(memory, run, cut);
        EACH (edge_loop, loop, face->loops)
            EACH (edge_use, use, *loop)
                list_add_once(memory, &faces, edge_use_neighbour(*use));
    }
    return run;
}

void propose_turns(arena *memory, const stock *on, tool_list *tools)
{
    for (int index = 0; index < on->skin.faces.count; index++) {
        const boundary_face *face = &on->skin.faces.at[index];
        surface_kind kind = face->is.carrier.kind;
        pose place = axis_of(face);
        section cut;
        if (kind == SURFACE_PLANE || kind == SURFACE_CYLINDER || !section_of(on, face, place, false, &cut))
            continue;
        section_list alone = {&cut, 1, 1}, run = curved_run(memory, on, index, place);
        add_turn(memory, tools, closed_on_axis(memory, on, place, alone));
        add_turn(memory, tools, closed(memory, on, place, alone, &(vec2){cut.from.x, cut.to.y}, 1));
        add_turn(memory, tools, closed(memory, on, place, alone, &(vec2){cut.to.x, cut.from.y}, 1));
        if (run.count > 1 && chain(on, run))
            add_turn(memory, tools, closed_on_axis(memory, on, place, run));
    }
}

bool stock_as_revolution(arena *memory, const stock *on, tool *body)
{
    const boundary_face *curved = NULL;
    EACH (boundary_face, face, on->skin.faces)
        curved = face->is.carrier.kind != SURFACE_PLANE ? face : curved;
    if (!curved)
        return false;
    pose place = axis_of(curved);
    const surface *ring = &curved->is.carrier;
    if (on->skin.faces.count == 1 && ring->kind == SURFACE_TORUS) {
        *body = (tool){place, outline_circle(memory, (vec2){ring->radius, 0}, ring->minor), {{0}}, true, true};
        return true;
    }
    section_list run = {0};
    EACH (boundary_face, face, on->skin.faces) {
        section cut;
        if (!section_of(on, face, place, true, &cut))
            return false;
        PUSH(memory, run, cut);
    }
    if (!chain(on, run))
        return false;
    *body = closed(memory, on, place, run, NULL, 0);
    return body->adds;
}
