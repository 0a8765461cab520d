#include "recon/sweeps/edits.h"

#include "recon/sweeps/carriers.h"
#include "recon/sweeps/editor.h"
#include "recon/sweeps/fit.h"
#include "recon/sweeps/mirrors.h"
#include "recon/sweeps/mismatches.h"
#include "recon/sweeps/reframing.h"
#include "recon/sweeps/snapping.h"

/* A change is fitted only if, unfitted, it costs less than this many reaches more. */
static const double HOPELESS = 12;
/* A dimension that moves less than this length of the edges in sight is not fixed by the drawing. */
static const double LOOSE = 0.03;
/* In reaches: what it may cost to lay a link along an axis. */
static const double SPIN_ALLOWANCE = 3;
/* An edge misses the ink where it is this remote from it. */
static const double ASTRAY = 0.3;
/* A wireframe shows every corner of a profile, so one is tried from this much further off. */
static const double WIRE_CORNER = 0.1;
/* In reaches: how much worse a finishing touch may fit the ink. */
static const double FINISHING_SLIP = 1.5;
/* A sweep is tidied again if that gained this many reaches. */
static const double WORTH_REPEATING = 4;
enum { MOST_SNAPS = 14, MOST_NEW_CORNERS = 6, MOST_TIDYINGS = 3 };

static double misfit_of(const trial *own)
{
    return own->unexplained + own->undrawn + own->strain;
}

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
    if (work->bench->is_finishing && misfit_of(changed) > misfit_of(work->best) + FINISHING_SLIP * reach)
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
    begin_change(work);
    bool is_made = change(work);
    const double *from = before->corners.at[work->side].number, *to = sweep_corner_at(before, work->side + 1)->number;
    for (int which = CORNER_U; which <= CORNER_V && is_made; which++)
        if (mirrors >> which & 1U)
            is_made = mirror_half(work, found[which].line,
                                  2 * from[which] + to[which] > 3 * found[which].line.middle ? 1 : -1);
    return is_made;
}

/* A designer who changes one side of a symmetrical profile mostly changes its images too. */
static bool try_side_edit(editor *work, edit *change)
{
    enum { BOTH_MIRRORS = 3 };
    if (work->side >= work->best->sweeps.at[work->index].corners.count)
        return false;
    trial before = *work->best, best = before;
    for (unsigned mirrors = 0; mirrors <= BOTH_MIRRORS; mirrors++) {
        *work->best = before;
        if (change_evenly(work, change, mirrors) && keep_if_better(work, 0) && work->best->score < best.score)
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

static void try_mirrors(editor *work, int which)
{
    trial before = *work->best, best = before;
    profile_mirror known;
    double middles[3];
    if (profile_find_mirror(&before.sweeps.at[work->index], which, work->bench->ink.reach / 4, &known))
        return;
    for (int i = 2 * find_middles(work, which, middles) - 1; i >= 0; i--) {
        *work->best = before;
        begin_change(work);
        if (mirror_half(work, (mirror_line){which, middles[i / 2]}, i % 2 ? 1 : -1) && keep_if_better(work, 0) &&
            work->best->score < best.score)
            best = *work->best;
    }
    *work->best = best;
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
        best = try_side_edit(work, changes[i]) && work->best->score < best.score ? *work->best : best;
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
        double furthest = SHORT_SIDE * work->bench->ink.reach + (work->best->is_wireframe ? WIRE_CORNER : EDGE_SPACING);
        if (find_side(work, own, work->place) < furthest) {
            try_best_of(work, CHANGES, COUNT_OF(CHANGES));
            tried++;
        }
    }
}

static void add_detail(editor *work)
{
    static edit *const OF_CORNERS[] = {edit_round_a_little, edit_round_more, edit_chamfer, edit_cut_corner};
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

/* For each face of a sweep, from its high end, the length of its edges that nobody drew. */
static void find_undrawn(workbench *bench, const trial *own, int index, double undrawn[MOST_SIDES + 2])
{
    trial again = *own;
    trial_weigh(bench, &again);
    for (int i = 0; i < bench->edges.count; i++) {
        const edge_point *edge = &bench->edges.at[i];
        for (int k = 0; k < 2 && edge_is_due(own, edge) && !is_paired(&bench->of_edges.at[i]); k++)
            if (edge->faces[k].sweep == index)
                undrawn[edge->faces[k].side - HIGH_END] += edge->length;
    }
}

/* The main axis that a face is square to, or AXIS_NONE. */
static int axis_of_face(const sweep *own, int side)
{
    if (own->is_turned || (side >= 0 && !sweep_is_square(own, side)))
        return AXIS_NONE;
    return side < 0 ? own->axis : axis_after(own->axis, sweep_heading(own, side, 0).x == 0 ? 1 : 2);
}

/* A body may have been stopped short by what hides it. */
static void move_faces(editor *work)
{
    double undrawn[MOST_SIDES + 2] = {0};
    if ((work->best->undrawn < work->bench->ink.reach && !work->bench->is_finishing) || work->best->sweeps.count < 2)
        return;
    find_undrawn(work->bench, work->best, work->index, undrawn);
    dimensioned_sweeps body = sweeps_dimension(work->memory, sweeps_copy(work->memory, work->best->sweeps), 0);
    const sweep *own = &body.sweeps.at[work->index];
    for (work->side = HIGH_END; work->side < own->corners.count; work->side++) {
        trial before = *work->best, best = before;
        EACH (sweep_dimension, known, body.dimensions) {
            if ((undrawn[work->side - HIGH_END] < work->bench->ink.reach && !work->bench->is_finishing) ||
                !known->is_face || known->kind != axis_of_face(own, work->side))
                continue;
            *work->best = before;
            work->level = known->value;
            best = try_edit(work, edit_move_face) && work->best->score < best.score ? *work->best : best;
        }
        *work->best = best;
    }
}

static void tidy_sweep(editor *work)
{
    static edit *const OF_SWEEPS[] = {edit_make_cylinder, edit_complete_circle,      edit_make_link,
                                      edit_make_slot,     edit_make_rectangle,       edit_make_concentric,
                                      edit_go_deeper,     edit_make_hexagon_along_u, edit_make_hexagon_along_v};
    static edit *const OF_SIDES[] = {edit_bridge_sides, edit_extend_arc,     edit_drop_side,   edit_drop_corner,
                                     edit_join_fillets, edit_straighten_arc, edit_square_side, edit_make_tangent};
    work->side = 0;
    for (int i = 0; i < COUNT_OF(OF_SWEEPS); i++)
        try_edit(work, OF_SWEEPS[i]);
    for (int i = 0; i < COUNT_OF(OF_SIDES); i++)
        for (work->side = MOST_SIDES - 1; work->side >= 0; work->side--)
            if (!sweep_is_circle(&work->best->sweeps.at[work->index]))
                try_side_edit(work, OF_SIDES[i]);
    add_detail(work);
    move_faces(work);
    for (int which = CORNER_U; which <= CORNER_V; which++)
        try_mirrors(work, which);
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
    if (!try_edit(&work, edit_change_kind))
        try_edit(&work, edit_turn_inside_out);
    try_edit(&work, edit_change_lens);
    for (work.index = 0; work.index < own->sweeps.count; work.index++)
        for (int round = 0; round < MOST_TIDYINGS; round++) {
            double before = own->score;
            tidy_sweep(&work);
            if (own->score > before - WORTH_REPEATING * bench->ink.reach)
                break;
        }
    work.index = work.side = 0;
    try_edit(&work, edit_suit_lens);
    try_spins(&work);
    for (work.side = 0; work.side < own->sweeps.at[0].corners.count; work.side++)
        try_edit(&work, edit_square_view);
    work.side = 0;
    for (work.index = own->sweeps.count - 2; work.index >= 0; work.index--)
        try_edit(&work, edit_drop_sweep);
    for (work.other = own->sweeps.count - 1; work.other >= 0; work.other--)
        for (work.index = 0; work.index < own->sweeps.count && work.other < own->sweeps.count; work.index++)
            try_edit(&work, edit_absorb_sweep);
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
