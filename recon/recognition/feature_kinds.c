#include "recon/recognition/feature_kinds.h"

/* Finishing features come off first, and what has no name last. */
static const double SCORES[FEATURE_KINDS] = {
    [FEATURE_HOLE] = 0.98,      [FEATURE_FILLET] = 0.97, [FEATURE_RIB] = 0.96,  [FEATURE_DIVIDER] = 0.95,
    [FEATURE_CHAMFER] = 0.94,   [FEATURE_BOSS] = 0.92,   [FEATURE_STEP] = 0.9,  [FEATURE_POCKET] = 0.9,
    [FEATURE_SLOT] = 0.88,      [FEATURE_RAIL] = 0.86,   [FEATURE_NOTCH] = 0.8, [FEATURE_REVOLUTION] = 0.7,
    [FEATURE_EXTRUSION] = 0.45, [FEATURE_CUT] = 0.45};
/* Factors on the score: for each wall that no face bears out (less of a worry for a round tool); for a face that
 * carries something else; for a cut that runs along an older face; for a profile that is no rectangle; for a shape
 * that is as likely part of its parent's profile; and for a tool that shows no contact at all. */
static const double BARE = 0.7, BARE_AND_ROUND = 0.93, LADEN = 0.4, FLUSH_CUT = 0.9, IRREGULAR = 0.93,
                    LIKE_A_PROFILE = 0.68, UNSEATED = 0.4;
/* A chamfer's legs differ by no more than this ratio, and a hole or boss shows at least this angle of its round. */
static const double CHAMFER_RATIO = 1.25, LEAST_ROUND = 1.2 * PI;
/* An arc that turns further is the round end of a profile, as on a link, and its sharp corner would lie far off. */
static const double WIDEST_FILLET = 145 * DEGREE;
/* Faces that meet at less than this angle are tangent. */
static const double TANGENT = 0.01;

vec3 wall_facing(const tool *body, int wall)
{
    plane flat;
    return tool_wall_plane(body, wall, &flat) ? flat.normal : (vec3){{0}};
}

int opposite_wall(const tool *body, int wall)
{
    vec3 facing = wall_facing(body, wall);
    for (int other = 0; other < tool_wall_count(body); other++)
        if (v3_dot(facing, wall_facing(body, other)) < -1 + SAME_DIRECTION)
            return other;
    return -1;
}

static double corner_turn(outline profile, int corner)
{
    return v2_turn(outline_heading(profile, (corner + profile.count - 1) % profile.count, 1),
                   outline_heading(profile, corner, 0));
}

bool tool_is_box(const tool *body)
{
    bool is_box = !body->revolved && body->profile.count == 4 && are_parallel(body->sweep, pose_normal(body->place));
    for (int side = 0; side < 4 && is_box; side++)
        is_box = body->profile.at[side].bulge == 0 && fabs(corner_turn(body->profile, side) - PI / 2) < SAME_DIRECTION;
    return is_box;
}

typedef struct {
    int count;
    bool has_opposites;
} wall_group;

static bool is_flush(const piece *found, int wall)
{
    return found->roles[wall] == WALL_FLUSH;
}

static bool is_base(const piece *found, int wall)
{
    return wall_is_base(found->roles[wall]);
}

/* A pocket whose side just breaks through somewhere is still a pocket. */
static bool is_wholly_base(const piece *found, int wall)
{
    return is_base(found, wall) && !found->shows[wall];
}

static wall_group walls_that(const piece *found, bool (*qualify)(const piece *, int))
{
    wall_group group = {0};
    for (int wall = 0; wall < tool_wall_count(&found->body); wall++) {
        if (!qualify(found, wall))
            continue;
        int across = opposite_wall(&found->body, wall);
        group.count++;
        group.has_opposites |= across >= 0 && qualify(found, across);
    }
    return group;
}

static double round_shown(const piece *found)
{
    double span = 0;
    EACH (int, face, found->faces)
        span += found->on->skin.faces.at[*face].is.span;
    return span;
}

/* The one side of a three-sided profile that made a face, or -1. */
static int easing_side(const piece *found)
{
    int own = -1, bases = 0;
    for (int side = 0; side < 3 && found->body.profile.count == 3; side++) {
        own = found->roles[side] == WALL_OWN ? side : own;
        bases += wall_is_base(found->roles[side]) && found->body.profile.at[side].bulge == 0;
    }
    return bases == 2 ? own : -1;
}

static double name_easing(piece *found, int side)
{
    outline profile = found->body.profile;
    if (profile.at[side].bulge != 0) {
        bool is_tangent = lesser(corner_turn(profile, side), corner_turn(profile, (side + 1) % 3)) > PI - TANGENT;
        found->kind = is_tangent ? FEATURE_FILLET : found->body.adds ? found->kind : FEATURE_NOTCH;
        return !is_tangent || 4 * atan(fabs(profile.at[side].bulge)) < WIDEST_FILLET;
    }
    if (found->body.adds && !found->body.revolved && (found->roles[3] == WALL_OWN || found->roles[4] == WALL_OWN)) {
        found->kind = FEATURE_RIB;
        return found->roles[3] == found->roles[4] ? 1 : LIKE_A_PROFILE;
    }
    double ratio =
        segment_length(outline_chord(profile, (side + 1) % 3)) / segment_length(outline_chord(profile, (side + 2) % 3));
    found->kind = FEATURE_CHAMFER;
    return greater(ratio, 1 / ratio) < CHAMFER_RATIO && (!found->body.adds || found->body.revolved) ? 1
                                                                                                    : LIKE_A_PROFILE;
}

static double name_round(piece *found)
{
    const tool *body = &found->body;
    bool has_arc = false;
    EACH (outline_corner, corner, body->profile)
        has_arc |= body->revolved && corner->bulge != 0;
    bool is_ring = body->revolved && !piece_count_walls(found, WALL_AXIS);
    found->kind = has_arc || is_ring ? FEATURE_REVOLUTION : body->adds ? FEATURE_BOSS : FEATURE_HOLE;
    found->through = !body->adds && walls_that(found, is_base).has_opposites;
    return round_shown(found) > LEAST_ROUND ? 1 : 0;
}

static bool has_slanted_side(const piece *found, int base)
{
    outline profile = found->body.profile;
    for (int side = 0; side < profile.count; side++) {
        double skew = v2_skew(outline_heading(profile, side, 0.5), outline_heading(profile, base, 0.5));
        if (found->roles[side] == WALL_OWN && skew > DEGREE && skew < 89 * DEGREE)
            return true;
    }
    return false;
}

/* A web stands on two or three faces, and shows both of its flanks. */
static feature_kind web_kind(const piece *found)
{
    const tool *body = &found->body;
    for (int wall = tool_is_box(body) ? 0 : body->profile.count; wall < tool_wall_count(body); wall++) {
        int across = opposite_wall(body, wall), base = 0;
        if (across < 0 || found->roles[wall] != WALL_OWN || found->roles[across] != WALL_OWN)
            continue;
        while (base < body->profile.count - 1 && !wall_is_base(found->roles[base]))
            base++;
        return has_slanted_side(found, base) ? FEATURE_RIB : FEATURE_DIVIDER;
    }
    return FEATURE_EXTRUSION;
}

static double name_addition(piece *found, wall_group bases)
{
    wall_group flush = walls_that(found, is_flush);
    if (bases.count == 1 && flush.count == 0)
        found->kind = FEATURE_STEP;
    else if (bases.count == 1 && (flush.count == 1 || (flush.count == 2 && flush.has_opposites)))
        found->kind = FEATURE_RAIL;
    else if (bases.count == 2 + bases.has_opposites)
        found->kind = web_kind(found);
    found->through = found->kind == FEATURE_RAIL && flush.has_opposites;
    return found->kind == FEATURE_DIVIDER && flush.count ? FLUSH_CUT : 1;
}

static double name_cut(piece *found, wall_group bases)
{
    found->through = bases.has_opposites;
    int sides_open = bases.count - 2 * bases.has_opposites;
    if (sides_open == !bases.has_opposites)
        found->kind = FEATURE_POCKET;
    else if (sides_open == (bases.has_opposites ? 1 : 2))
        found->kind = FEATURE_SLOT;
    else if (sides_open == (bases.has_opposites ? 2 : 3))
        found->kind = FEATURE_NOTCH;
    return pow(FLUSH_CUT, piece_count_walls(found, WALL_FLUSH)) *
           (found->kind == FEATURE_NOTCH && found->through ? LIKE_A_PROFILE : 1);
}

static bool is_laden(const piece *found)
{
    EACH (int, index, found->faces) {
        const boundary_face *face = &found->on->skin.faces.at[*index];
        if (face->loops.count > 1 && face->is.carrier.kind == SURFACE_PLANE)
            return true;
    }
    return false;
}

/* Filling such a cut would make the part larger than it is. */
static bool outgrows(const piece *found)
{
    box3 both = tool_box(&found->body), own = found->on->box;
    box3_include(&both, own.low);
    box3_include(&both, own.high);
    return v3_distance(both.low, own.low) + v3_distance(both.high, own.high) > found->on->tolerance;
}

void piece_judge(piece *found)
{
    const tool *body = &found->body;
    wall_group bases = walls_that(found, is_wholly_base), contacts = walls_that(found, is_base);
    bases = bases.count ? bases : contacts;
    bool is_round = body->revolved || outline_is_circle(body->profile);
    int eased = easing_side(found);
    double fit = 0;
    if (eased >= 0)
        fit = name_easing(found, eased);
    else if (is_round)
        fit = name_round(found);
    else
        fit = (body->adds ? name_addition : name_cut)(found, bases) * (tool_is_box(body) ? 1 : IRREGULAR);
    bool is_finish = is_round || found->kind == FEATURE_FILLET;
    fit *= pow(is_finish ? BARE_AND_ROUND : BARE, piece_count_walls(found, WALL_BARE));
    fit *= (is_laden(found) ? LADEN : 1) * (bases.count ? 1 : UNSEATED);
    fit *= (bases.count < contacts.count ? IRREGULAR : 1) *
           (!body->adds && !is_finish && outgrows(found) ? LIKE_A_PROFILE : 1);
    found->score = found->faces.count ? SCORES[found->kind] * fit : 0;
}
