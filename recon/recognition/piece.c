#include "recon/recognition/piece.h"

#include "models/base/sets.h"

/* Places on a wall, along and across it, that together tell its surface from any other. */
static const double PROBES[][2] = {{0.2, 0.1}, {0.9, 0.3}, {0.5, 0.55}, {0.7, 0.9}, {0.1, 0.8}};

static bool shares_surface(const stock *on, const boundary_face *face, const vec3 *probes)
{
    for (int i = 0; i < COUNT_OF(PROBES); i++)
        if (!(fabs(surface_height(&face->is.carrier, probes[i])) < on->tolerance))
            return false;
    return true;
}

/* A circle's two sides are one wall. */
static bool is_on_wall(const stock *on, const tool *body, int wall, vec3 point)
{
    if (wall < 2 && outline_is_circle(body->profile))
        return lesser(tool_wall_distance(body, 0, point), tool_wall_distance(body, 1, point)) < on->tolerance;
    return tool_wall_distance(body, wall, point) < on->tolerance;
}

typedef enum { APART, TOUCHING, WITHIN } overlap;

static overlap face_overlap(const stock *on, const tool *body, int wall, const boundary_face *face)
{
    bool all = is_on_wall(on, body, wall, face->is.point), any = all;
    EACH (edge_loop, loop, face->loops)
        EACH (edge_use, use, *loop)
            for (int i = 0; i < CURVE_POINTS && (all || !any); i += CURVE_POINTS / 4) {
                bool lies = is_on_wall(on, body, wall, use->edge->points[i]);
                all &= lies;
                any |= lies;
            }
    return all ? WITHIN : any ? TOUCHING : APART;
}

/* Whether the face looks the way that it would if the tool had made it. */
static bool faces_as_made(const tool *body, int wall, const boundary_face *face, vec3 at)
{
    const surface *carrier = &face->is.carrier;
    double outward = v3_dot(face->is.normal, surface_normal(carrier, face->is.point));
    return (outward * v3_dot(surface_normal(carrier, at), tool_wall_normal(body, wall, at)) > 0) == body->adds;
}

static wall_role role_of(arena *memory, piece *found, int wall, box3 box)
{
    const stock *on = found->on;
    const tool *body = &found->body;
    vec3 probes[COUNT_OF(PROBES)];
    for (int i = 0; i < COUNT_OF(PROBES); i++)
        probes[i] = tool_wall_point(body, wall, PROBES[i][0], PROBES[i][1]);
    if (body->revolved && !isfinite(tool_wall_distance(body, wall, probes[0])))
        return WALL_AXIS;
    wall_role role = WALL_BARE;
    for (int index = 0; index < on->skin.faces.count; index++) {
        const boundary_face *face = &on->skin.faces.at[index];
        if (!box3_near(box, on->face_boxes[index], on->tolerance) || !shares_surface(on, face, probes))
            continue;
        overlap lies = face_overlap(on, body, wall, face);
        if (lies == APART)
            continue;
        wall_role own = !faces_as_made(body, wall, face, probes[0]) ? WALL_HOST
                        : lies == WITHIN                            ? WALL_OWN
                                                                    : WALL_FLUSH;
        found->shows[wall] |= own == WALL_OWN;
        if (own == WALL_OWN)
            list_add_once(memory, &found->faces, index);
        role = own > role ? own : role;
    }
    return role;
}

piece piece_against(arena *memory, const stock *on, const tool *body)
{
    piece found = {.body = *body,
                   .on = on,
                   .roles = NEW(memory, wall_role, tool_wall_count(body)),
                   .shows = NEW(memory, bool, tool_wall_count(body)),
                   .kind = body->adds ? FEATURE_EXTRUSION : FEATURE_CUT};
    box3 box = tool_box(body);
    for (int wall = 0; wall < tool_wall_count(body); wall++)
        found.roles[wall] = role_of(memory, &found, wall, box);
    return found;
}

int piece_count_walls(const piece *found, wall_role role)
{
    int count = 0;
    for (int wall = 0; wall < tool_wall_count(&found->body); wall++)
        count += found->roles[wall] == role;
    return count;
}

static bool is_well_inside(const stock *on, const tool *body, box3 box, vec3 point)
{
    return box3_near(box, (box3){point, point}, -on->tolerance) && tool_contains(body, point) &&
           tool_distance(body, point) > on->tolerance;
}

bool tool_is_crossed(const stock *on, const tool *body)
{
    box3 box = tool_box(body);
    EACH (boundary_face, face, on->skin.faces)
        if (is_well_inside(on, body, box, face->is.point))
            return true;
    for (int edge = 0; edge < on->skin.edges.count; edge++)
        for (int i = 0; i < CURVE_POINTS && box3_near(box, on->edge_boxes[edge], -on->tolerance); i++)
            if (is_well_inside(on, body, box, on->skin.edges.at[edge].points[i]))
                return true;
    return false;
}
