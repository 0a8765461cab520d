#include "models/tree/tree.h"

#include <string.h>

const char *feature_kind_name(feature_kind kind)
{
    static const char *const NAMES[FEATURE_KINDS] = {"blank", "step", "pocket",     "slot",      "rail",
                                                     "notch", "rib",  "divider",    "chamfer",   "fillet",
                                                     "hole",  "boss", "revolution", "extrusion", "cut"};
    return NAMES[kind];
}

const char *plane_name(int axis)
{
    static const char *const NAMES[AXES] = {"YZ", "XZ", "XY"};
    return axis == AXIS_NONE ? "slanted" : NAMES[axis];
}

void main_plane_axes(int axis, vec3 *x, vec3 *y)
{
    *x = v3_axis(axis == AXIS_X ? AXIS_Y : AXIS_X);
    *y = v3_axis(axis == AXIS_Z ? AXIS_Y : AXIS_Z);
}

int tree_find_parameter(const feature_tree *tree, const char *name)
{
    for (int i = 0; i < tree->parameters.count; i++)
        if (strcmp(tree->parameters.at[i].name, name) == 0)
            return i;
    return -1;
}

double tree_value(const feature_tree *tree, formula sum)
{
    return formula_value(sum, tree->parameters);
}

pose datum_pose(const feature_tree *tree, const datum *reference)
{
    pose place = {.x = reference->x, .y = reference->y};
    for (int axis = 0; axis < AXES; axis++)
        place.origin.at[axis] = tree_value(tree, reference->origin[axis]);
    if (reference->hinge != AXIS_NONE) {
        double tilt = tree_value(tree, reference->tilt) * DEGREE;
        place.x = v3_turned(place.x, v3_axis(reference->hinge), tilt);
        place.y = v3_turned(place.y, v3_axis(reference->hinge), tilt);
    }
    return place;
}

plane datum_plane(const feature_tree *tree, const datum *reference)
{
    pose place = datum_pose(tree, reference);
    vec3 normal = reference->axis == AXIS_NONE ? pose_normal(place) : v3_axis(reference->axis);
    return (plane){normal, v3_dot(normal, place.origin)};
}

pose feature_pose(const feature_tree *tree, const feature *made)
{
    pose place = datum_pose(tree, &tree->datums.at[made->datums[0]]);
    place.origin = pose_point(place, (vec2){tree_value(tree, made->at[0]), tree_value(tree, made->at[1])});
    return place;
}

vec3 feature_direction(const feature_tree *tree, const feature *made)
{
    return pose_vector(feature_pose(tree, made), made->along);
}

tool feature_tool(arena *memory, const feature_tree *tree, const feature *made)
{
    tool body = {.place = feature_pose(tree, made), .adds = made->adds, .revolved = made->revolved};
    bool swaps_axes = made->revolved && fabs(made->along.at[AXIS_X]) > 0.5; /* a tool turns about its y axis */
    EACH (profile_corner, corner, made->profile) {
        vec2 at = {tree_value(tree, corner->x), tree_value(tree, corner->y)};
        PUSH(memory, body.profile, (outline_corner){swaps_axes ? (vec2){at.y, -at.x} : at, corner->bulge});
    }
    if (swaps_axes)
        body.place = (pose){body.place.origin, body.place.y, v3_scale(body.place.x, -1)};
    if (!made->profile.count)
        body.profile = outline_circle(memory, (vec2){0, 0}, tree_value(tree, made->diameter) / 2);
    if (!made->revolved)
        body.sweep = v3_scale(feature_direction(tree, made), tree_value(tree, made->length));
    if (made->both_sides)
        body.place.origin = v3_step(body.place.origin, body.sweep, -0.5);
    return body;
}
