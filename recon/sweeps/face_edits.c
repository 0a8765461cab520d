/* The edits that move one flat face of an extrusion. */
#include "recon/sweeps/editor.h"

bool edit_move_face(editor *work)
{
    sweep *own = work->own;
    if (work->side < 0) {
        own->ends[work->side == HIGH_END] = work->level;
        return true;
    }
    int which = sweep_heading(own, work->side, 0).x == 0 ? CORNER_U : CORNER_V;
    for (int end = 0; end < 2; end++)
        sweep_corner_at(own, work->side + end)->number[which] = work->level;
    return true;
}

static void stretch_over(sweep *own, box3 other)
{
    box2 box = sweep_profile_box(own);
    vec2 low = point_across(own->axis, other.low), high = point_across(own->axis, other.high);
    double bounds[2][2] = {{box.low.x, box.high.x}, {box.low.y, box.high.y}};
    double wanted[2][2] = {{lesser(low.x, box.low.x), greater(high.x, box.high.x)},
                           {lesser(low.y, box.low.y), greater(high.y, box.high.y)}};
    own->ends[0] = lesser(own->ends[0], other.low.at[own->axis]);
    own->ends[1] = greater(own->ends[1], other.high.at[own->axis]);
    EACH (sweep_corner, corner, own->corners)
        for (int i = 0; i < 4 && !sweep_is_circle(own); i++)
            if (corner->number[i / 2] == bounds[i / 2][i % 2])
                corner->number[i / 2] = wanted[i / 2][i % 2];
}

bool edit_absorb_sweep(editor *work)
{
    const sweep *other = &work->changed.sweeps.at[work->other];
    if (work->other == work->index || other->adds != work->own->adds || work->own->is_turned ||
        !box3_near(sweep_box(other), sweep_box(work->own), EXACT_TOUCH))
        return false;
    stretch_over(work->own, sweep_box(other));
    editor dropping = *work;
    dropping.index = work->other;
    bool is_left = edit_drop_sweep(&dropping);
    work->changed = dropping.changed;
    return is_left;
}
