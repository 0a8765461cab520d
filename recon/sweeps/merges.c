/* Makes a trial's dimensions equal, one pair at a time, for as long as it fits the ink as well. */
#include "recon/sweeps/edit_trials.h"
#include "recon/sweeps/edits.h"
#include "recon/sweeps/fit.h"
#include "recon/sweeps/snapping.h"

/* A dimension that moves less than this length of the edges in sight is not fixed by the drawing. */
static const double LOOSE = 0.03;
enum { MOST_SNAPS = 14 };

/* True if it was merged. A face that is out of sight may lie anywhere, and most likely flush with another. */
static bool make_flush(editor *work, int moved)
{
    trial best = *work->best;
    for (int kept = 0, count = 1; kept < count; kept++) {
        arena *scratch = arena_child(work->memory);
        trial changed = trial_copy(scratch, work->best);
        dimensioned_sweeps body = sweeps_dimension(scratch, changed.sweeps, 0);
        const sweep_dimension *all = body.dimensions.at;
        count = body.dimensions.count;
        if (kept != moved && all[kept].is_face && all[kept].kind == all[moved].kind) {
            dimensions_merge(&body, kept, moved, 0);
            if (sweeps_settle(scratch, changed.sweeps, EXACT_TOUCH))
                trial_weigh(work->bench, &changed);
            best = changed.score < best.score ? trial_copy(work->memory, &changed) : best;
        }
        arena_destroy(scratch);
    }
    bool is_better = best.score < work->best->score;
    *work->best = best;
    return is_better;
}

static void make_unseen_flush(editor *work)
{
    for (int round = 0; round < MOST_SNAPS; round++) {
        dimensioned_sweeps body = sweeps_dimension(work->memory, work->best->sweeps, 0);
        const double *firmness = dimension_firmness(work->memory, work->bench, work->best, body.dimensions.count);
        int moved = body.dimensions.count - 1;
        while (moved >= 0 && !(body.dimensions.at[moved].is_face && firmness[moved] < LOOSE && make_flush(work, moved)))
            moved--;
        if (moved < 0)
            return;
    }
}

void trial_snap(arena *memory, workbench *bench, trial *own)
{
    editor work = {memory, bench, own, .index = 0};
    if (!own->is_wireframe)
        make_unseen_flush(&work);
    for (int tries = 0, failures = 0; tries < MOST_SNAPS; tries++) {
        editor_begin(&work);
        dimensioned_sweeps body = sweeps_dimension(memory, work.changed.sweeps, 0);
        near_pairs pairs = dimensions_near(memory, &body, 0, 1.5 * bench->ink.reach);
        if (failures >= pairs.count)
            break;
        dimensions_merge(&body, pairs.at[failures].kept, pairs.at[failures].moved, 0.5);
        failures += !editor_keep_if_better(&work, 0.5);
    }
    editor_begin(&work);
    dimensioned_sweeps body = sweeps_dimension(memory, work.changed.sweeps, bench->ink.reach);
    if (body.touches.count && dimensions_settle(&body, EXACT_TOUCH / 100))
        editor_keep_if_better(&work, 1);
}
