#include "recon/recognition/seat.h"

#include "recon/recognition/feature_kinds.h"

/* Of two ends that would both do, a hole or a pocket starts at the one that faces this way: up, or else the front. */
static const vec3 TOWARDS_VIEWER = {{0.1, -0.3, 1}};

static piece with_body(arena *memory, piece found, tool body)
{
    piece moved = piece_against(memory, found.on, &body);
    moved.kind = found.kind;
    moved.score = found.score;
    moved.through = found.through;
    return moved;
}

bool piece_is_two_sided(const piece *found)
{
    return (found->kind == FEATURE_BLANK || found->kind == FEATURE_RIB || found->kind == FEATURE_DIVIDER) &&
           !found->body.revolved && are_parallel(found->body.sweep, pose_normal(found->body.place));
}

/* How well the pair of walls that includes `wall` would do as the ends of a box's sweep. */
static double fitness_as_ends(const piece *found, int wall)
{
    wall_role near = found->roles[wall], far = found->roles[opposite_wall(&found->body, wall)];
    vec3 facing = wall_facing(&found->body, wall);
    vec2 reach = tool_reach(&found->body, facing);
    double length = (reach.y - reach.x) / v3_distance(found->on->box.low, found->on->box.high);
    int bases = wall_is_base(near) + wall_is_base(far), flush = (near == WALL_FLUSH) + (far == WALL_FLUSH);
    if (bases && !are_parallel(facing, v3_axis(v3_main_axis(facing))))
        return 100; /* only a sketch on the slanted face can follow it */
    switch (found->kind) {
    case FEATURE_BLANK:
    case FEATURE_DIVIDER:
        return -10 * (bases + flush) - length;
    case FEATURE_SLOT:
        return 10 * bases + length;
    case FEATURE_RAIL:
        return 10 * flush;
    default:
        return 10 * bases + fabs(v3_dot(facing, TOWARDS_VIEWER));
    }
}

static tool box_swept_along(arena *memory, const tool *box, int wall)
{
    vec3 along = wall_facing(box, wall), across = wall_facing(box, wall < 4 ? 4 : 0), third = v3_cross(along, across);
    vec2 x = tool_reach(box, across), y = tool_reach(box, third), run = tool_reach(box, along);
    tool body = {
        .place = {v3_scale(along, run.x), across, third}, .sweep = v3_scale(along, run.y - run.x), .adds = box->adds};
    vec2 corners[] = {{x.x, y.x}, {x.y, y.x}, {x.y, y.y}, {x.x, y.y}};
    for (int i = 0; i < COUNT_OF(corners); i++)
        PUSH(memory, body.profile, (outline_corner){corners[i], 0});
    return body;
}

static double fitness_as_start(const piece *found, int wall)
{
    static const double BY_ROLE[] = {[WALL_OWN] = 0, [WALL_BARE] = 10, [WALL_FLUSH] = 20, [WALL_HOST] = 30};
    vec3 facing = wall_facing(&found->body, wall);
    bool is_drilled = found->kind == FEATURE_HOLE || found->kind == FEATURE_POCKET;
    return BY_ROLE[found->roles[wall]] + v3_dot(facing, is_drilled ? TOWARDS_VIEWER : (vec3){{-1, -1, -1}});
}

piece piece_seated(arena *memory, piece found)
{
    if (found.body.revolved || !are_parallel(found.body.sweep, pose_normal(found.body.place)))
        return found;
    if (tool_is_box(&found.body)) {
        int best = 4;
        for (int wall = 0; wall < 2; wall++)
            best = fitness_as_ends(&found, wall) > fitness_as_ends(&found, best) ? wall : best;
        found = with_body(memory, found, box_swept_along(memory, &found.body, best));
    }
    int start = found.body.profile.count;
    if (fitness_as_start(&found, start) >= fitness_as_start(&found, start + 1))
        return found;
    tool body = found.body;
    body.place.origin = v3_add(body.place.origin, body.sweep);
    body.sweep = v3_scale(body.sweep, -1);
    return with_body(memory, found, body);
}

piece piece_in_axes(arena *memory, piece found, pose axes)
{
    tool body = found.body;
    vec3 normal = pose_normal(axes);
    axes.origin = v3_step(axes.origin, normal, v3_dot(v3_sub(body.place.origin, axes.origin), normal));
    DETACH(memory, body.profile);
    EACH (outline_corner, corner, body.profile) {
        corner->at = pose_flatten(axes, pose_point(body.place, corner->at));
        corner->bulge *= v3_dot(normal, pose_normal(body.place)) < 0 ? -1 : 1;
    }
    body.place = axes;
    body.profile = outline_tidied(memory, body.profile, found.on->tolerance);
    return with_body(memory, found, body);
}
