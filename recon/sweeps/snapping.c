#include "recon/sweeps/snapping.h"

#include "models/base/ranking.h"

static const double SETTLED_ERROR = 1e-6;

/* The two ends of an extrusion, or of a side, would leave nothing between them. */
static bool would_collapse(const dimensioned_sweeps *body, int a, int b, double within)
{
    EACH (sweep, own, body->sweeps) {
        if (!own->is_turned && own->end_dimensions[0] + own->end_dimensions[1] == a + b &&
            (own->end_dimensions[0] == a || own->end_dimensions[0] == b))
            return true;
        for (int i = 0; i < 2 * own->corners.count && !sweep_is_circle(own); i++) {
            const sweep_corner *from = &own->corners.at[i / 2], *to = sweep_corner_at(own, i / 2 + 1);
            int first = from->dimension[i % 2], second = to->dimension[i % 2];
            if (((first == a && second == b) || (first == b && second == a)) &&
                fabs(from->number[1 - i % 2] - to->number[1 - i % 2]) < 4 * within)
                return true;
        }
    }
    return false;
}

near_pairs dimensions_near(arena *memory, const dimensioned_sweeps *body, int first, double within)
{
    near_pairs found = {0}, sorted = {0};
    ranking order = {0};
    const sweep_dimension *all = body->dimensions.at;
    for (int moved = 0; moved < body->dimensions.count; moved++)
        for (int kept = 0; kept < moved && all[moved].owner >= first && all[moved].is_datum; kept++) {
            double apart = fabs(all[kept].value - all[moved].value);
            if (apart >= within || all[kept].kind != all[moved].kind || !all[kept].is_datum ||
                would_collapse(body, kept, moved, apart))
                continue;
            /* A face draws a dimension to itself sooner than a corner or a centre does. */
            PUSH(memory, order, (rank){all[kept].is_face && all[moved].is_face ? apart / 2 : apart, found.count});
            PUSH(memory, found, (near_pair){kept, moved, apart});
        }
    ranking_sort(order);
    EACH (rank, next, order)
        PUSH(memory, sorted, found.at[next->index]);
    return sorted;
}

void dimensions_merge(dimensioned_sweeps *body, int kept, int moved, double share_of_moved)
{
    sweep_dimension first = body->dimensions.at[kept], second = body->dimensions.at[moved];
    double value = first.value + share_of_moved * (second.value - first.value);
    EACH (sweep_dimension, own, body->dimensions)
        if (own->kind == first.kind && (own->value == first.value || own->value == second.value))
            own->value = value;
    dimensions_write(body);
}

bool sweeps_settle(arena *memory, sweep_list sweeps, double touching)
{
    dimensioned_sweeps body = sweeps_dimension(memory, sweeps, touching);
    return dimensions_settle(&body, SETTLED_ERROR);
}

int sweeps_snap(arena *memory, sweep_list sweeps, int first, double within)
{
    arena *scratch = arena_child(memory);
    dimensioned_sweeps body = sweeps_dimension(scratch, sweeps, 0);
    near_pairs pairs = dimensions_near(scratch, &body, first, within);
    bool *has_moved = NEW(scratch, bool, body.dimensions.count);
    int merges = 0;
    EACH (near_pair, pair, pairs) {
        const sweep_dimension *all = body.dimensions.at;
        bool is_blocked = has_moved[pair->moved];
        for (int other = 0; other < body.dimensions.count && !is_blocked; other++)
            is_blocked =
                all[other].value == all[pair->kept].value && would_collapse(&body, other, pair->moved, pair->apart);
        if (is_blocked)
            continue;
        has_moved[pair->moved] = true;
        dimensions_merge(&body, pair->kept, pair->moved, all[pair->kept].owner < first ? 0 : 0.5);
        merges++;
    }
    bool is_settled = sweeps_settle(scratch, sweeps, EXACT_TOUCH);
    arena_destroy(scratch);
    return is_settled ? merges : -1;
}
