#include "recon/sweeps/edit_trials.h"

#include "recon/sweeps/fit.h"
#include "recon/sweeps/mirrors.h"
#include "recon/sweeps/snapping.h"

/* A change is fitted only if, unfitted, it costs less than this many reaches more. */
static const double HOPELESS = 12;
/* In reaches: how much worse a finishing touch may fit the ink. */
static const double FINISHING_SLIP = 1.5;

static double misfit_of(const trial *own)
{
    return own->unexplained + own->undrawn + own->strain;
}

bool editor_keep_if_better(editor *work, double allowance)
{
    trial *changed = &work->changed;
    double reach = work->bench->ink.reach;
    if (!sweeps_settle(work->memory, changed->sweeps, EXACT_TOUCH))
        return false;
    trial_weigh(work->bench, changed);
    if (changed->score > work->best->score + HOPELESS * reach)
        return false;
    trial_fit(work->bench, changed, ROUGH_STEPS);
    if (changed->score >= work->best->score + allowance * reach)
        return false;
    if (work->bench->is_finishing && misfit_of(changed) > misfit_of(work->best) + FINISHING_SLIP * reach)
        return false;
    *work->best = *changed;
    return true;
}

void editor_begin(editor *work)
{
    work->changed = trial_copy(work->memory, work->best);
    work->own = &work->changed.sweeps.at[work->index];
}

bool editor_try(editor *work, edit *change)
{
    if (work->index >= work->best->sweeps.count || work->side >= work->best->sweeps.at[work->index].corners.count)
        return false;
    editor_begin(work);
    return change(work) && editor_keep_if_better(work, 0);
}

/* An image that comes near a face of another sweep is flush with it. */
static void keep_flush(editor *work, int which)
{
    dimensioned_sweeps before = sweeps_dimension(work->memory, work->best->sweeps, 0);
    int kind = work->own->is_turned ? work->own->axis : axis_after(work->own->axis, 1 + which);
    EACH (sweep_corner, corner, work->own->corners) {
        double least = MIRROR_REACHES * work->bench->ink.reach / 2, value = corner->number[which];
        EACH (sweep_dimension, known, before.dimensions)
            if (known->is_face && known->kind == kind && fabs(known->value - value) < least) {
                least = fabs(known->value - value);
                corner->number[which] = known->value;
            }
    }
}

static bool mirror_half(editor *work, mirror_line line, int sign)
{
    if (!profile_mirror_half(work->memory, work->own, line, sign, work->bench->ink.reach / 2))
        return false;
    keep_flush(work, line.which);
    return true;
}

/* The change, and its images in those of the profile's mirrors whose bits are set. False if it lacks one. */
static bool change_evenly(editor *work, edit *change, unsigned mirrors)
{
    const sweep *before = &work->best->sweeps.at[work->index];
    profile_mirror found[2];
    for (int which = CORNER_U; which <= CORNER_V; which++)
        if (mirrors >> which & 1U &&
            !profile_find_mirror(before, which, MIRROR_REACHES * work->bench->ink.reach, &found[which]))
            return false;
    editor_begin(work);
    bool is_made = change(work);
    const double *from = before->corners.at[work->side].number, *to = sweep_corner_at(before, work->side + 1)->number;
    for (int which = CORNER_U; which <= CORNER_V && is_made; which++)
        if (mirrors >> which & 1U)
            is_made = mirror_half(work, found[which].line,
                                  2 * from[which] + to[which] > 3 * found[which].line.middle ? 1 : -1);
    return is_made;
}

bool editor_try_on_side(editor *work, edit *change)
{
    enum { BOTH_MIRRORS = 3 };
    if (work->side >= work->best->sweeps.at[work->index].corners.count)
        return false;
    trial before = *work->best, best = before;
    for (unsigned mirrors = 0; mirrors <= BOTH_MIRRORS; mirrors++) {
        *work->best = before;
        if (change_evenly(work, change, mirrors) && editor_keep_if_better(work, 0) && work->best->score < best.score)
            best = *work->best;
    }
    *work->best = best;
    return best.score < before.score;
}

/* Of the profile's box, of its longest arc, and of the part. Returns how many differ. */
static int find_middles(const editor *work, int which, double middles[3])
{
    const sweep *own = &work->best->sweeps.at[work->index];
    box2 box = sweep_profile_box(own);
    box3 all = sweeps_box(work->best->sweeps);
    vec2 places[] = {v2_mix(box.low, box.high, 0.5), v2_mix(box.low, box.high, 0.5),
                     point_across(own->axis, v3_mix(all.low, all.high, 0.5))};
    double longest = 0;
    for (int side = 0; side < own->corners.count; side++)
        if (own->corners.at[side].turn && sweep_side_length(own, side) > longest) {
            longest = sweep_side_length(own, side);
            places[1] = corner_centre(&own->corners.at[side]);
        }
    int count = 0;
    for (int i = 0; i < (own->is_turned ? 1 : COUNT_OF(places)); i++) {
        middles[count] = which == CORNER_U ? places[i].x : places[i].y;
        bool is_new = true;
        for (int k = 0; k < count; k++)
            is_new &= fabs(middles[k] - middles[count]) > work->bench->ink.reach / 2;
        count += is_new;
    }
    return count;
}

void editor_try_mirrors(editor *work, int which)
{
    trial before = *work->best, best = before;
    profile_mirror known;
    double middles[3];
    if (profile_find_mirror(&before.sweeps.at[work->index], which, work->bench->ink.reach / 4, &known))
        return;
    for (int i = 2 * find_middles(work, which, middles) - 1; i >= 0; i--) {
        *work->best = before;
        editor_begin(work);
        if (mirror_half(work, (mirror_line){which, middles[i / 2]}, i % 2 ? 1 : -1) && editor_keep_if_better(work, 0) &&
            work->best->score < best.score)
            best = *work->best;
    }
    *work->best = best;
}

void editor_try_best_of(editor *work, edit *const *changes, int count)
{
    trial before = *work->best, best = before;
    for (int i = 0; i < count; i++) {
        *work->best = before;
        best = editor_try_on_side(work, changes[i]) && work->best->score < best.score ? *work->best : best;
    }
    *work->best = best;
}
