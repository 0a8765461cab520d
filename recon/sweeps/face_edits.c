/* The edits that move one flat face of an extrusion. */
#include "recon/sweeps/editor.h"

bool edit_move_face(editor *work)
{
    sweep *own = work->own;
    if (work->side < 0) {
        bool is_new = own->ends[work->side == HIGH_END] != work->level;
        own->ends[work->side == HIGH_END] = work->level;
        return is_new;
    }
    int which = sweep_heading(own, work->side, 0).x == 0 ? CORNER_U : CORNER_V;
    if (own->corners.at[work->side].number[which] == work->level)
        return false;
    for (int end = 0; end < 2; end++)
        sweep_corner_at(own, work->side + end)->number[which] = work->level;
    return true;
}

bool edit_absorb_sweep(editor *work)
{
    const sweep *other = &work->changed.sweeps.at[work->other];
    if (work->other == work->index || other->adds != work->own->adds || work->own->is_turned ||
        !box3_near(sweep_box(other), sweep_box(work->own), EXACT_TOUCH))
        return false;
    sweep_stretch(work->own, sweep_box(other));
    editor dropping = *work;
    dropping.index = work->other;
    bool is_left = edit_drop_sweep(&dropping);
    work->changed = dropping.changed;
    return is_left;
}
