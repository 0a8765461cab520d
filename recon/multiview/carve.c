#include "recon/multiview/carve.h"

#include "recon/multiview/patches.h"

/* The kernel is fickle where surfaces touch, so several ways of handing them over are tried. */
static const struct {
    patch_style style;
    double gap, noisy_gap; /* that the kernel may close: as shares of the part's size, and of the tolerance */
} WAYS[] = {
    {{0.007, false}, 1e-7, 0},   {{0.013, true}, 1e-6, 0}, {{0, false}, 1e-6, 0},
    {{0.011, false}, 2e-5, 0.3}, {{0.017, true}, 1e-4, 1},
};

typedef struct {
    const evidence *found;
    const bool *solid;
} chosen_cells;

static int is_solid_at(const void *context, vec3 point)
{
    const chosen_cells *chosen = context;
    int cell = space_cell_at(chosen->found->cells, point);
    return cell < 0 || !chosen->found->literals[cell] ? 0 : chosen->solid[cell] ? 1 : -1;
}

const kernel_shape *carve_solid(arena *memory, const evidence *found, const bool *solid, carving_allowance *left)
{
    const draft *plan = found->cells->plan;
    chosen_cells chosen = {found, solid};
    kernel_shape *shape = NULL;
    for (int i = 0; i < COUNT_OF(WAYS) && !shape && left->tries > 0 && *left->steps > 0; i++) {
        patch_list patches = patches_for(found->cells->memory, found, solid, WAYS[i].style);
        kernel_carving job = {patches.at,     patches.count,
                              2 * plan->size, greater(WAYS[i].gap * plan->size, WAYS[i].noisy_gap * plan->tolerance),
                              left->steps,    is_solid_at,
                              &chosen};
        shape = kernel_carve(&job);
        left->tries -= !shape;
    }
    return shape_adopt(memory, shape);
}
