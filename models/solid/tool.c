#include "models/solid/tool.h"

/* A side of a revolved profile that is this close to the axis, in millimetres, lies on it and makes no wall. */
static const double ON_AXIS = 1e-6;
/* An arc is cut into this many pieces to find the volume that it sweeps. */
enum { VOLUME_PIECES = 256 };

/* A point in the tool's own terms. */
typedef struct {
    vec2 flat;   /* where it falls in the profile's plane */
    double run;  /* along the sweep, from its start */
    vec3 across; /* the direction in space that the profile's x has there */
} spot;

static spot spot_of(const tool *body, vec3 point)
{
    vec3 step = v3_sub(point, body->place.origin);
    if (body->revolved) {
        vec3 out = v3_across(step, body->place.y);
        double radius = v3_length(out);
        return (spot){{radius, v3_dot(step, body->place.y)}, 0, radius > 0 ? v3_unit(out) : body->place.x};
    }
    vec3 normal = pose_normal(body->place);
    double share = v3_dot(step, normal) / v3_dot(body->sweep, normal);
    return (spot){pose_flatten(body->place, v3_step(point, body->sweep, -share)), share * v3_length(body->sweep),
                  body->place.x};
}

int tool_wall_count(const tool *body)
{
    return body->profile.count + (body->revolved ? 0 : 2);
}

static double rim_distance(outline profile, vec2 flat)
{
    double least = INFINITY;
    for (int side = 0; side < profile.count; side++)
        least = lesser(least, outline_side_distance(profile, side, flat));
    return least;
}

static double distance_from_spot(const tool *body, int wall, spot at)
{
    double length = v3_length(body->sweep);
    if (wall >= body->profile.count)
        return hypot(at.run - (wall - body->profile.count) * length,
                     outline_contains(body->profile, at.flat) ? 0 : rim_distance(body->profile, at.flat));
    if (body->revolved && outline_point(body->profile, wall, 0.5).x < ON_AXIS)
        return INFINITY;
    return hypot(outline_side_distance(body->profile, wall, at.flat), at.run - clamp(at.run, 0, length));
}

double tool_wall_distance(const tool *body, int wall, vec3 point)
{
    return distance_from_spot(body, wall, spot_of(body, point));
}

vec3 tool_wall_normal(const tool *body, int wall, vec3 point)
{
    vec3 normal = pose_normal(body->place);
    double way = v3_dot(body->sweep, normal) < 0 ? -1 : 1;
    if (wall >= body->profile.count)
        return v3_scale(normal, wall > body->profile.count ? way : -way);
    spot at = spot_of(body, point);
    vec2 heading = outline_heading(body->profile, wall, 0.5);
    double bulge = body->profile.at[wall].bulge;
    if (bulge != 0)
        heading = v2_left(v2_unit(v2_scale(v2_sub(at.flat, outline_arc(body->profile, wall).centre), bulge)));
    vec3 tangent = v3_step(v3_scale(at.across, heading.x), body->place.y, heading.y);
    return v3_unit(v3_cross(tangent, body->revolved ? v3_cross(at.across, body->place.y) : v3_scale(body->sweep, way)));
}

vec3 tool_wall_point(const tool *body, int wall, double along, double across)
{
    outline profile = body->profile;
    if (wall >= profile.count) {
        vec2 middle = {0, 0};
        EACH (outline_corner, corner, profile)
            middle = v2_step(middle, corner->at, 1.0 / profile.count);
        double round = across * profile.count;
        vec2 rim = outline_point(profile, (int)round % profile.count, round - floor(round));
        return v3_step(pose_point(body->place, v2_mix(middle, rim, along)), body->sweep, wall - profile.count);
    }
    pose place = body->place;
    if (body->revolved)
        place.x = v3_turned(place.x, place.y, 2 * PI * across);
    return v3_step(pose_point(place, outline_point(profile, wall, along)), body->sweep, across);
}

bool tool_wall_plane(const tool *body, int wall, plane *flat)
{
    bool is_end = wall >= body->profile.count;
    vec3 point = is_end ? v3_step(body->place.origin, body->sweep, wall - body->profile.count)
                        : pose_point(body->place, body->profile.at[wall].at);
    flat->normal = tool_wall_normal(body, wall, point);
    flat->offset = v3_dot(flat->normal, point);
    return is_end || (body->profile.at[wall].bulge == 0 &&
                      (!body->revolved || fabs(segment_span(outline_chord(body->profile, wall)).y) < ON_AXIS));
}

bool tool_contains(const tool *body, vec3 point)
{
    spot at = spot_of(body, point);
    at.flat.x = body->revolved ? greater(at.flat.x, ON_AXIS) : at.flat.x;
    return at.run >= 0 && at.run <= v3_length(body->sweep) && outline_contains(body->profile, at.flat);
}

double tool_distance(const tool *body, vec3 point)
{
    spot at = spot_of(body, point);
    double least = INFINITY;
    for (int wall = 0; wall < tool_wall_count(body); wall++)
        least = lesser(least, distance_from_spot(body, wall, at));
    return least;
}

double tool_volume(const tool *body)
{
    if (!body->revolved)
        return outline_area(body->profile) * fabs(v3_dot(body->sweep, pose_normal(body->place)));
    double volume = 0;
    for (int side = 0; side < body->profile.count; side++) {
        int pieces = body->profile.at[side].bulge != 0 ? VOLUME_PIECES : 1;
        for (int i = 0; i < pieces; i++) {
            vec2 a = outline_point(body->profile, side, (double)i / pieces);
            vec2 b = outline_point(body->profile, side, (i + 1.0) / pieces);
            volume += PI / 3 * (b.y - a.y) * (a.x * a.x + a.x * b.x + b.x * b.x);
        }
    }
    return volume;
}

static double furthest_in(outline profile, vec2 along)
{
    double most = -INFINITY;
    for (int side = 0; side < profile.count; side++) {
        most = greater(most, v2_dot(profile.at[side].at, along));
        if (profile.at[side].bulge == 0 || v2_length(along) == 0)
            continue;
        circular_arc arc = outline_arc(profile, side);
        if (fabs(remainder(v2_angle(along) - arc.start - arc.turn / 2, 2 * PI)) < fabs(arc.turn) / 2)
            most = greater(most, v2_dot(arc.centre, along) + arc.radius * v2_length(along));
    }
    return most;
}

static double furthest(const tool *body, vec3 along)
{
    double across = body->revolved ? v3_length(v3_across(along, body->place.y)) : v3_dot(along, body->place.x);
    return v3_dot(body->place.origin, along) + greater(v3_dot(body->sweep, along), 0) +
           furthest_in(body->profile, (vec2){across, v3_dot(along, body->place.y)});
}

vec2 tool_reach(const tool *body, vec3 along)
{
    return (vec2){-furthest(body, v3_scale(along, -1)), furthest(body, along)};
}

box3 tool_box(const tool *body)
{
    box3 box;
    for (int axis = 0; axis < AXES; axis++) {
        vec2 reach = tool_reach(body, v3_axis(axis));
        box.low.at[axis] = reach.x;
        box.high.at[axis] = reach.y;
    }
    return box;
}
