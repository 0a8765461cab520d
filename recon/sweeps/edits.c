#include "recon/sweeps/edits.h"

#include "recon/sweeps/carriers.h"
#include "recon/sweeps/editor.h"
#include "recon/sweeps/fit.h"
#include "recon/sweeps/mismatches.h"
#include "recon/sweeps/snapping.h"
#include "recon/sweeps/spin.h"

/* A change is fitted only if, unfitted, it costs less than this many reaches more. */
static const double HOPELESS = 12;
/* A dimension that moves less than this length of the edges in sight is not fixed by the drawing. */
static const double LOOSE = 0.03;
/* In reaches: what it may cost to lay a link along an axis. */
static const double SPIN_ALLOWANCE = 3;
/* An edge misses the ink where it is this remote from it. */
static const double ASTRAY = 0.3;
enum { MOST_SNAPS = 14, MOST_NEW_CORNERS = 4 };

static bool keep_if_better(editor *work, double allowance)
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
    *work->best = *changed;
    return true;
}

static void begin_change(editor *work)
{
    work->changed = trial_copy(work->memory, work->best);
    work->own = &work->changed.sweeps.at[work->index];
}

static bool try_edit(editor *work, edit *change)
{
    if (work->index >= work->best->sweeps.count || work->side >= work->best->sweeps.at[work->index].corners.count)
        return false;
    begin_change(work);
    return change(work) && keep_if_better(work, 0);
}

/* For each side of a sweep, the length of its edges that miss the ink. */
static void find_astray(workbench *bench, const trial *own, int index, double astray[MOST_SIDES])
{
    trial again = *own;
    trial_weigh(bench, &again);
    for (int i = 0; i < bench->edges.count; i++) {
        const edge_point *edge = &bench->edges.at[i];
        const pairing *pair = &bench->of_edges.at[i];
        if (edge->faces[0].sweep != index || edge->faces[0].side < 0 || !edge_is_due(own, edge) ||
            (is_paired(pair) && pair->remoteness < ASTRAY))
            continue;
        const sweep *part = &own->sweeps.at[index];
        vec2 at = part->is_turned ? corner_point(&part->corners.at[edge->faces[0].side])
                                  : point_across(part->axis, edge->point);
        int side = edge->faces[0].side, next = (side + 1) % part->corners.count;
        bool is_nearer_end = v2_distance(at, corner_point(&part->corners.at[next])) <
                             v2_distance(at, corner_point(&part->corners.at[side]));
        astray[is_nearer_end ? next : side] += edge->length;
    }
}

static void try_best_of(editor *work, edit *const *changes, int count)
{
    trial before = *work->best, best = before;
    for (int i = 0; i < count; i++) {
        *work->best = before;
        best = try_edit(work, changes[i]) && work->best->score < best.score ? *work->best : best;
    }
    *work->best = best;
}

/* Sets the side that a place lies nearest to, and returns how near. */
static double find_side(editor *work, const sweep *own, vec2 place)
{
    double least = INFINITY;
    for (int side = 0; side < own->corners.count; side++) {
        cast_side wall = cast_side_of(own, side);
        double distance = wall.arc.turn != 0 && cast_arc_holds(&wall, place)
                              ? fabs(v2_distance(place, wall.arc.centre) - wall.arc.radius)
                              : segment_distance((segment){wall.from, wall.to}, place);
        work->side = distance < least ? side : work->side;
        least = lesser(distance, least);
    }
    return least;
}

/* A line that runs from one end of an extrusion to the other is a corner of its profile. */
static void add_corners(editor *work)
{
    static edit *const CHANGES[] = {edit_move_corner, edit_split_into_lines, edit_split_into_arcs};
    doubt_list lines = trial_mismatches(work->memory, work->bench, work->best);
    for (int i = 0, tried = 0; i < lines.count && tried < MOST_NEW_CORNERS; i++) {
        const sweep *own = &work->best->sweeps.at[work->index];
        const camera *view = &work->best->view;
        segment line = lines.at[i].where;
        vec2 middle = v2_mix(line.from, line.to, 0.5);
        double length = (own->ends[1] - own->ends[0]) * v2_length(view->axis[own->axis]);
        if (own->is_turned || lines.at[i].kind != DOUBT_UNEXPLAINED_LINE || segment_length(line) < length / 2 ||
            segment_length(line) > 1.3 * length ||
            v2_skew(segment_span(line), camera_direction(view, own->axis, middle)) > NEARLY_SQUARE / 2)
            continue;
        work->place = plane_point(view, own->axis, middle, (own->ends[0] + own->ends[1]) / 2);
        if (find_side(work, own, work->place) < SHORT_SIDE * work->bench->ink.reach + EDGE_SPACING) {
            try_best_of(work, CHANGES, COUNT_OF(CHANGES));
            tried++;
        }
    }
}

static void add_detail(editor *work)
{
    static edit *const OF_CORNERS[] = {edit_round_a_little, edit_round_more, edit_chamfer};
    static edit *const OF_SIDES[] = {edit_bow_out, edit_bow_in};
    double astray[MOST_SIDES + 1] = {0}, least = 2 * work->bench->ink.reach;
    add_corners(work);
    find_astray(work->bench, work->best, work->index, astray);
    int count = work->best->sweeps.at[work->index].corners.count;
    for (work->side = count - 1; work->side >= 0; work->side--) {
        if (astray[work->side] + astray[(work->side + 1) % count] > least / 2)
            try_best_of(work, OF_SIDES, COUNT_OF(OF_SIDES));
        if (astray[work->side] > least)
            try_best_of(work, OF_CORNERS, COUNT_OF(OF_CORNERS));
    }
    work->side = 0;
    if (work->best->strain + astray[0] > least)
        try_edit(work, edit_taper_cylinder);
}

static void tidy_sweep(editor *work)
{
    static edit *const OF_SWEEPS[] = {edit_make_cylinder,  edit_complete_circle, edit_make_link,
                                      edit_make_rectangle, edit_make_concentric, edit_go_deeper};
    static edit *const OF_SIDES[] = {edit_bridge_sides, edit_extend_arc,     edit_drop_side,   edit_drop_corner,
                                     edit_join_fillets, edit_straighten_arc, edit_square_side, edit_make_tangent};
    work->side = 0;
    for (int i = 0; i < COUNT_OF(OF_SWEEPS); i++)
        try_edit(work, OF_SWEEPS[i]);
    for (int i = 0; i < COUNT_OF(OF_SIDES); i++)
        for (work->side = MOST_SIDES - 1; work->side >= 0; work->side--)
            if (!sweep_is_circle(&work->best->sweeps.at[work->index]))
                try_edit(work, OF_SIDES[i]);
    add_detail(work);
}

static double square_length(sweep_list sweeps)
{
    double length = 0;
    EACH (sweep, own, sweeps)
        for (int side = 0; side < own->corners.count; side++)
            length += sweep_is_square(own, side) ? sweep_side_length(own, side) : 0;
    return length;
}

static void try_spins(editor *work)
{
    double angles[MOST_SPINS];
    for (int i = 0, count = sweeps_find_spins(work->best->sweeps, angles); i < count; i++) {
        begin_change(work);
        trial_spin(&work->changed, angles[i]);
        bool is_due = !i && sweeps_follow_centres(work->changed.sweeps);
        if (!is_due && square_length(work->changed.sweeps) < 0.7 * square_length(work->best->sweeps))
            continue;
        if (sweeps_snap(work->memory, work->changed.sweeps, 0, work->bench->ink.reach / 3) >= 0 &&
            keep_if_better(work, is_due ? SPIN_ALLOWANCE : -0.2))
            return;
    }
}

void trial_tidy(arena *memory, workbench *bench, trial *own)
{
    editor work = {memory, bench, own, .index = 0};
    try_edit(&work, edit_change_kind);
    try_edit(&work, edit_change_lens);
    for (work.index = 0; work.index < own->sweeps.count; work.index++)
        tidy_sweep(&work);
    work.index = 0;
    try_spins(&work);
    work.side = 0;
    for (work.index = own->sweeps.count - 2; work.index >= 0; work.index--)
        try_edit(&work, edit_drop_sweep);
}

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
        begin_change(&work);
        dimensioned_sweeps body = sweeps_dimension(memory, work.changed.sweeps, 0);
        near_pairs pairs = dimensions_near(memory, &body, 0, 1.5 * bench->ink.reach);
        if (failures >= pairs.count)
            break;
        dimensions_merge(&body, pairs.at[failures].kept, pairs.at[failures].moved, 0.5);
        failures += !keep_if_better(&work, 0.5);
    }
    begin_change(&work);
    dimensioned_sweeps body = sweeps_dimension(memory, work.changed.sweeps, bench->ink.reach);
    if (body.touches.count && dimensions_settle(&body, EXACT_TOUCH / 100))
        keep_if_better(&work, 1);
}
