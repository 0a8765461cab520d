#include "recon/multiview/wireframe/surfaces.h"

#include "recon/multiview/wireframe/edge_chains.h"
#include "recon/multiview/wireframe/planes.h"
#include "recon/multiview/wireframe/prune.h"
#include "recon/multiview/wireframe/quadrics.h"

/* A flat face shows slanted or curved edges in two views unless it is seen edge-on, and a slanted axis turns circles
 * into ellipses. */
static bool may_have_any(const view_set *views, const gathered_lines *lines)
{
    int slanted_views = 0;
    for (int sight = 0; sight < AXES && views->form == FORM_VIEWS; sight++) {
        bool slanted = false;
        EACH (view_line, line, lines->along[sight]) {
            vec2 span = v2_sub(line->shape.to, line->shape.from);
            if (line->shape.kind == FLAT_ELLIPSE || line->shape.kind == FLAT_FREE)
                return true;
            slanted |= line->shape.kind == FLAT_LINE && lesser(fabs(span.x), fabs(span.y)) > lines->reach;
        }
        slanted_views += slanted;
    }
    return slanted_views >= 2;
}

/* `left_out` is the axis of a view that is not consulted, or AXIS_NONE. */
static void search(arena *memory, const projection all[AXES], int left_out, bool strictly, sighted_surfaces *found)
{
    const projection *seen[AXES];
    for (int sight = 0; sight < AXES; sight++)
        seen[sight] = all[sight].strands.count && sight != left_out ? &all[sight] : NULL;
    arena *scratch = arena_child(memory);
    skeleton frame = skeleton_build(scratch, seen, all[0].reach);
    skeleton_prune(&frame, strictly);
    wireframe corners = skeleton_chains(&frame, false), whole = skeleton_chains(&frame, true);
    sighted_surfaces own = oblique_planes(scratch, &corners, frame.reach), round = quadrics_find(&frame, &whole, true);
    EACH (sighted_surface, one, own)
        sighted_add(memory, found, *one, frame.reach);
    EACH (sighted_surface, one, round)
        sighted_add(memory, found, *one, frame.reach);
    arena_destroy(scratch);
}

/* Without hidden lines, a face may show in two views and not in the third. */
sighted_surfaces wireframe_surfaces(arena *memory, const view_set *views)
{
    sighted_surfaces found = {0};
    arena *scratch = arena_child(memory);
    gathered_lines lines = lines_gather(scratch, views);
    if (may_have_any(views, &lines)) {
        projection all[AXES];
        bool has_three = true;
        for (int sight = 0; sight < AXES; sight++) {
            all[sight] = projection_make(scratch, lines.along[sight], sight, lines.reach);
            has_three &= all[sight].strands.count > 0;
        }
        search(memory, all, AXIS_NONE, lines.shows_every_edge && has_three, &found);
        for (int left_out = 0; left_out < AXES && has_three && !lines.shows_every_edge; left_out++)
            search(memory, all, left_out, false, &found);
    }
    arena_destroy(scratch);
    return found;
}
