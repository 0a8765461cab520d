#include "recon/proposers/profiles.h"

#include "recon/proposers/holes.h"

/* In faces: the work of any solid, and of a hole for each other direction in which there are holes for it to cross. */
enum { BUILD_WORK = 20, CROSSING_WORK = 8 };
/* And of a ring, since the kernel cuts those by searching, and far more slowly than planes and cylinders. */
enum { RING_WORK = 20 };

profile_proposer profiles_begin(arena *memory, const draft *plan)
{
    if (!plan->views.count)
        return (profile_proposer){0};
    profile_proposer proposer = {.views = draft_outlined(memory, plan)};
    proposer.bodies = bodies_propose(&proposer.views);
    return proposer;
}

static const kernel_shape *body_shape(arena *memory, const profile_body *body)
{
    const kernel_shape *shape = shape_checked(memory, shape_with_tool(memory, NULL, &body->blank));
    if (shape && (body->blends[0].size > 0 || body->blends[1].size > 0))
        shape = shape_checked(memory,
                              shape_adopt(memory, kernel_blend_ends(shape, v3_unit(body->blank.sweep), body->blends)));
    EACH (tool, trim, body->trims) {
        const kernel_shape *bound = shape ? shape_checked(memory, shape_with_tool(memory, NULL, trim)) : NULL;
        shape = bound ? shape_checked(memory, shape_adopt(memory, kernel_common(shape, bound))) : NULL;
    }
    return shape;
}

static int count_rings(const tool *blank)
{
    int count = 0;
    EACH (outline_corner, corner, blank->profile)
        count += blank->revolved && corner->bulge != 0;
    return count;
}

/* Holes that would break the solid are left out, and the check then finds their lines unexplained. */
const kernel_shape *profiles_build(const profile_proposer *proposer, int index, int *work)
{
    arena *memory = proposer->views.memory;
    const profile_body *body = &proposer->bodies.at[index];
    const kernel_shape *shape = body_shape(memory, body);
    hole_tools holes = shape ? holes_propose(&proposer->views, body) : (hole_tools){0};
    int directions = 0;
    for (int axis = 0; axis < AXES; axis++) {
        if (!holes.along[axis].count)
            continue;
        const kernel_shape *cut =
            shape_checked(memory, shape_with_tools(memory, shape, holes.along[axis].at, holes.along[axis].count));
        shape = cut ? cut : shape;
        *work += CROSSING_WORK * directions++ * holes.along[axis].count;
    }
    *work += BUILD_WORK + RING_WORK * count_rings(&body->blank) + shape_measures(shape).face_count;
    return shape;
}
