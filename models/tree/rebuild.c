#include "models/tree/rebuild.h"

/* In millimetres: the shortest side or sweep, and the greatest reach, that the kernel is trusted with. */
static const double SHORTEST = 1e-4, FURTHEST = 1e7;
/* A feature that changes the volume by less than this share of its own has missed the part. */
static const double LEAST_EFFECT = 1e-6;
/* Holes are cut together when there are this many in a row. The volume that goes must then be theirs, to within this
 * share of the smallest. */
enum { FEWEST_TOGETHER = 4 };
static const double WHOLE_EFFECT = 0.01;

static const char *parameter_problem(arena *memory, const feature_tree *tree, int index)
{
    EACH (parameter, value, tree->parameters)
        if (value->feature == index && value->is_size && !(value->value > 0))
            return arena_printf(memory, "needs a positive %s", value->name);
    return NULL;
}

static const char *tool_problem(arena *memory, const feature_tree *tree, const feature *made, const tool *body)
{
    box3 box = tool_box(body);
    if (!(v3_length(box.low) + v3_length(box.high) + v3_length(body->sweep) < FURTHEST))
        return "would be too large";
    if (!made->revolved && !(tree_value(tree, made->length) > SHORTEST))
        return "would have no length";
    for (int side = 0; side < body->profile.count; side++)
        if (!(segment_length(outline_chord(body->profile, side)) > SHORTEST))
            return "would lose a side of its profile";
    if (!(outline_area(body->profile) > 0) || outline_crosses_itself(memory, body->profile))
        return "would have a profile that crosses itself";
    if (made->revolved && outline_box(body->profile).low.x < -SHORTEST)
        return "would cross its own axis";
    return NULL;
}

static const char *effect_problem(const tool *body, kernel_measures before, kernel_measures after)
{
    if (!after.face_count)
        return body->adds ? "could not be made" : "would leave nothing of the part";
    if (after.piece_count > 1)
        return body->adds ? "would not touch the part" : "would cut the part in two, or be sealed inside it";
    if (fabs(after.volume - before.volume) < LEAST_EFFECT * lesser(tool_volume(body), before.volume))
        return body->adds ? "would be buried in the part" : "would miss the part";
    return NULL;
}

/* The tools of the holes from `first` on, for as long as each is sound and far from the others. */
static int separate_holes(arena *memory, const feature_tree *tree, int first, tool *bodies)
{
    box3 *boxes = NEW(memory, box3, tree->features.count - first);
    int count = 0;
    for (; first + count < tree->features.count; count++) {
        const feature *made = &tree->features.at[first + count];
        if (made->kind != FEATURE_HOLE || made->adds)
            break;
        bodies[count] = feature_tool(memory, tree, made);
        boxes[count] = tool_box(&bodies[count]);
        bool separate =
            !parameter_problem(memory, tree, first + count) && !tool_problem(memory, tree, made, &bodies[count]);
        for (int i = 0; i < count && separate; i++)
            separate = !box3_near(boxes[i], boxes[count], SHORTEST);
        if (!separate)
            break;
    }
    return count;
}

/* One boolean is far quicker than many. False, with nothing changed, unless every hole is cut whole. */
static bool cut_together(arena *memory, const tool *bodies, int count, const kernel_shape **shape,
                         kernel_measures *measures)
{
    double volume = 0, smallest = INFINITY;
    for (int i = 0; i < count; i++) {
        volume += tool_volume(&bodies[i]);
        smallest = lesser(smallest, tool_volume(&bodies[i]));
    }
    const kernel_shape *holed = shape_with_tools(memory, *shape, bodies, count);
    kernel_measures after = shape_measures(holed);
    if (after.piece_count != 1 || !(fabs(measures->volume - after.volume - volume) < WHOLE_EFFECT * smallest))
        return false;
    *shape = holed;
    *measures = after;
    return true;
}

/* Checking is slow, so each feature's result is checked only when that of the last has proved invalid. */
static rebuilt build(arena *memory, const feature_tree *tree, bool checks_each)
{
    const kernel_shape *shape = NULL;
    kernel_measures before = {0};
    tool *holes = NEW(memory, tool, tree->features.count);
    for (int index = 0, singly_until = 1; index < tree->features.count; index++) {
        int count = checks_each || index < singly_until ? 0 : separate_holes(memory, tree, index, holes);
        singly_until = count ? index + count : singly_until;
        if (count >= FEWEST_TOGETHER && cut_together(memory, holes, count, &shape, &before)) {
            index += count - 1;
            continue;
        }
        const feature *made = &tree->features.at[index];
        tool body = feature_tool(memory, tree, made);
        const char *problem = parameter_problem(memory, tree, index);
        if (problem || (problem = tool_problem(memory, tree, made, &body)) != NULL)
            return (rebuilt){NULL, index, problem};
        shape = shape_with_tool(memory, shape, &body);
        kernel_measures after = shape_measures(shape);
        if ((problem = effect_problem(&body, before, after)) != NULL)
            return (rebuilt){NULL, index, problem};
        if (checks_each && !shape_checked(memory, shape))
            return (rebuilt){NULL, index, "would leave no valid solid"};
        before = after;
    }
    return (rebuilt){shape_checked(memory, shape), NO_FEATURE, NULL};
}

rebuilt tree_rebuild(arena *memory, const feature_tree *tree)
{
    rebuilt result = build(memory, tree, false);
    return result.shape || result.problem ? result : build(memory, tree, true);
}
