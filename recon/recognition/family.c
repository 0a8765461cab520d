#include "recon/recognition/family.h"

/* Places on a wall, along and across it, at which to look for what it touches. */
static const double PROBES[][2] = {{0.5, 0.5}, {0.15, 0.15}, {0.85, 0.4}, {0.8, 0.85}};
/* Copies have the same volume, within this share. */
static const double SAME_VOLUME = 1e-4;

static bool made_face_at(piece_list design, int index, vec3 point)
{
    const piece *earlier = &design.at[index];
    for (int wall = 0; wall < tool_wall_count(&earlier->body); wall++)
        if ((!index || !wall_is_base(earlier->roles[wall])) &&
            tool_wall_distance(&earlier->body, wall, point) < earlier->on->tolerance)
            return true;
    return false;
}

/* A rail's flush end also lies on its parent, but only a contact face carries it. */
static bool sits_on(piece_list design, int index, int earlier, wall_role role)
{
    const piece *child = &design.at[index];
    for (int wall = 0; wall < tool_wall_count(&child->body); wall++)
        for (int i = 0; i < COUNT_OF(PROBES) && child->roles[wall] == role; i++) {
            vec3 point = tool_wall_point(&child->body, wall, PROBES[i][0], PROBES[i][1]);
            if (role == WALL_HOST ? made_face_at(design, earlier, point)
                                  : design.at[earlier].body.adds && tool_contains(&design.at[earlier].body, point))
                return true;
        }
    return false;
}

int find_parent(piece_list design, int index)
{
    static const wall_role ROLES[] = {WALL_HOST, WALL_BARE, WALL_OWN};
    for (int i = 0; i < COUNT_OF(ROLES); i++)
        for (int earlier = index - 1; earlier >= 0; earlier--)
            if (sits_on(design, index, earlier, ROLES[i]))
                return earlier;
    return index ? 0 : NO_FEATURE;
}

static vec3 middle_of(const piece *made)
{
    box3 box = tool_box(&made->body);
    return v3_mix(box.low, box.high, 0.5);
}

/* Whether the original, mirrored if `axis` is one, and moved middle to middle, has its walls on the copy's. */
static bool coincide(const piece *original, const piece *copy, int axis)
{
    vec3 from = middle_of(original), to = middle_of(copy);
    for (int side = 0; side < original->body.profile.count; side++)
        for (int i = 0; i < 4 && original->roles[side] != WALL_AXIS; i++) {
            vec3 step = v3_sub(tool_wall_point(&original->body, side, i < 2 ? 0 : 0.5, i % 2), from);
            if (axis != AXIS_NONE)
                step.at[axis] = -step.at[axis];
            if (tool_distance(&copy->body, v3_add(to, step)) > copy->on->tolerance)
                return false;
        }
    return true;
}

static bool is_mirrored(piece_list design, const feature_tree *tree, int index, likeness *like)
{
    int axis = v3_main_axis(like->shift);
    double tolerance = design.at[index].on->tolerance;
    double halfway = middle_of(&design.at[index]).at[axis] - like->shift.at[axis] / 2;
    if (v3_length(v3_across(like->shift, v3_axis(axis))) > tolerance ||
        !coincide(&design.at[like->original], &design.at[index], axis))
        return false;
    for (int owner = tree->features.at[index].parent; owner != NO_FEATURE; owner = tree->features.at[owner].parent)
        if (fabs(middle_of(&design.at[owner]).at[axis] - halfway) < tolerance) {
            like->mirror_axis = axis;
            like->mirror_owner = owner;
            return true;
        }
    return false;
}

static bool has_repeats(const feature_tree *tree, int original)
{
    EACH (feature, made, tree->features)
        if (made->pattern_of == original)
            return true;
    return false;
}

/* A mirror comes before a repeat, unless the original is the start of a row already. */
likeness find_original(piece_list design, const feature_tree *tree, int index)
{
    const piece *copy = &design.at[index];
    likeness repeat = {NO_FEATURE, AXIS_NONE, NO_FEATURE, {{0}}};
    for (int earlier = 1; earlier < index; earlier++) {
        const piece *original = &design.at[earlier];
        if (original->kind != copy->kind || original->body.adds != copy->body.adds ||
            fabs(tool_volume(&original->body) / tool_volume(&copy->body) - 1) > SAME_VOLUME)
            continue;
        likeness like = {earlier, AXIS_NONE, NO_FEATURE, v3_sub(middle_of(copy), middle_of(original))};
        if (!has_repeats(tree, earlier) && is_mirrored(design, tree, index, &like))
            return like;
        if (repeat.original == NO_FEATURE && coincide(original, copy, AXIS_NONE))
            repeat = like;
    }
    return repeat;
}

int find_maker(piece_list design, const vec3 *points, int count)
{
    for (int index = design.count - 1; index >= 0; index--) {
        int on_walls = 0;
        while (on_walls < count &&
               tool_distance(&design.at[index].body, points[on_walls]) < design.at[index].on->tolerance)
            on_walls++;
        if (on_walls == count)
            return index;
    }
    return NO_FEATURE;
}
