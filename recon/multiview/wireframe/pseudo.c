#include "recon/multiview/wireframe/pseudo.h"

#include "recon/multiview/wireframe/edge_chains.h"
#include "recon/multiview/wireframe/prune.h"
#include "recon/multiview/wireframe/quadrics.h"
#include "recon/multiview/wireframe/supply.h"

/* A copy with only the vertices that are used. */
static wireframe compacted(arena *memory, arena *scratch, wireframe loose)
{
    wireframe tight = {.wires = {0}};
    int *numbers = NEW(scratch, int, loose.vertices.count); /* counting from 1 */
    EACH (wire, edge, loose.wires) {
        wire copy = *edge;
        DETACH(memory, copy.points);
        for (int end = 0; end < 2; end++) {
            if (!numbers[edge->ends[end]]) {
                PUSH(memory, tight.vertices, loose.vertices.at[edge->ends[end]]);
                numbers[edge->ends[end]] = tight.vertices.count;
            }
            copy.ends[end] = numbers[edge->ends[end]] - 1;
        }
        PUSH(memory, tight.wires, copy);
    }
    return tight;
}

wireframe pseudo_wireframe(arena *memory, const view_set *views)
{
    arena *scratch = arena_child(memory);
    gathered_lines lines = lines_gather(scratch, views);
    projection all[AXES];
    const projection *seen[AXES];
    for (int sight = 0; sight < AXES; sight++) {
        all[sight] = projection_make(scratch, lines.along[sight], sight, lines.reach);
        seen[sight] = all[sight].strands.count ? &all[sight] : NULL;
    }
    skeleton frame = skeleton_build(scratch, seen, lines.reach);
    if (frame.too_large)
        arena_fail(memory, FAULT_LIMIT, "the views have too many lines for a wireframe to be made of them");
    skeleton_prune(&frame, lines.shows_every_edge);
    wireframe whole = skeleton_chains(&frame, true);
    skeleton_supply(&frame, quadrics_find(&frame, &whole, false));
    wireframe made = compacted(memory, scratch, skeleton_chains(&frame, false));
    arena_destroy(scratch);
    return made;
}
