#include "recon/sweeps/edits.h"

#include "recon/sweeps/carriers.h"
#include "recon/sweeps/edit_trials.h"
#include "recon/sweeps/fit.h"
#include "recon/sweeps/mismatches.h"
#include "recon/sweeps/reframing.h"
#include "recon/sweeps/snapping.h"

/* In reaches: what it may cost to lay a link along an axis. */
static const double SPIN_ALLOWANCE = 3;
/* An edge misses the ink where it is this remote from it. */
static const double ASTRAY = 0.3;
/* A wireframe shows every corner of a profile, so one is tried from this much further off. */
static const double WIRE_CORNER = 0.1;
/* A sweep is tidied again if that gained this many reaches. */
static const double WORTH_REPEATING = 4;
/* A rim is filleted only if this many reaches of line are amiss, and with these radii to begin with. */
static const double LEAST_RIM = 12, FILLET_SIZES[] = {0.025, 0.037, 0.05, 0.065, 0.08, 0.1};
enum { FILLET_STEPS = 6 };
enum { MOST_NEW_CORNERS = 6, MOST_TIDYINGS = 3 };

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

/* Sets the side that a place lies nearest to, and returns how near. */
static double find_side(editor *work, const sweep *own, vec2 place)
{
    double least = INFINITY;
    for (int side = 0; side < own->corners.count; side++) {
        cast_side wall = cast_side_of(own, side);
        double distance = cast_side_distance(&wall, place);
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
            editor_try_best_of(work, CHANGES, COUNT_OF(CHANGES));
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
            editor_try_best_of(work, OF_SIDES, COUNT_OF(OF_SIDES));
        if (astray[work->side] > least)
            editor_try_best_of(work, OF_CORNERS, COUNT_OF(OF_CORNERS));
    }
    work->side = 0;
    if (work->best->strain + astray[0] > least)
        editor_try(work, edit_taper_cylinder);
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

/* Leaves it as the changed trial. False if there is none. */
static bool fit_best_fillet(editor *work, workbench *bench)
{
    int shapes = sweep_is_circle(&work->best->sweeps.at[work->index]) ? 1 : 1 + AXES, ends = work->index ? 2 : 1;
    trial best = {.score = INFINITY};
    for (int i = 0; i < 2 * shapes * ends * COUNT_OF(FILLET_SIZES); i++) {
        int shape = i / 2 % shapes, rest = i / (2 * shapes);
        editor_begin(work);
        work->fillet = (fillet_wanted){shape ? shape - 1 : AXIS_NONE, FILLET_SIZES[rest / ends], rest % ends, i % 2};
        if (!edit_fillet_rim(work) || !sweeps_settle(work->memory, work->changed.sweeps, EXACT_TOUCH))
            continue;
        trial_weigh(bench, &work->changed);
        best = work->changed.score < best.score ? work->changed : best;
    }
    if (!isfinite(best.score))
        return false;
    work->changed = best;
    trial_fit(bench, &work->changed, FILLET_STEPS);
    return true;
}

/* A fillet takes away the edges of a rim, and may leave two tangent edges in their place. The profile may have gone
 * astray along those, so each face of the sweep's box is tried too. */
static void fillet_rims(editor *work)
{
    const sweep own = work->best->sweeps.at[work->index];
    double least = LEAST_RIM * work->bench->ink.reach;
    if (own.is_turned || !work->bench->tries_rim_fillets || sweep_has_fillets(&own) ||
        work->best->undrawn + (work->bench->traced->is_ruled ? work->best->unexplained : 0) < least)
        return;
    workbench *looser = work->bench->looser; /* the camera may still be out */
    if (looser) {
        looser->effort = 0;
        looser->range = work->bench->range;
    }
    bool is_found = fit_best_fillet(work, looser ? looser : work->bench);
    work->bench->effort += looser ? looser->effort : 0;
    if (is_found)
        editor_keep_if_better(work, 0);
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
            best = editor_try(work, edit_move_face) && work->best->score < best.score ? *work->best : best;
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
        editor_try(work, OF_SWEEPS[i]);
    editor_try(work, edit_make_strap);
    fillet_rims(work);
    for (int i = 0; i < COUNT_OF(OF_SIDES); i++)
        for (work->side = MOST_SIDES - 1; work->side >= 0; work->side--)
            if (!sweep_is_circle(&work->best->sweeps.at[work->index]))
                editor_try_on_side(work, OF_SIDES[i]);
    add_detail(work);
    editor_try(work, edit_make_strap);
    move_faces(work);
    for (int which = CORNER_U; which <= CORNER_V; which++)
        editor_try_mirrors(work, which);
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
        editor_begin(work);
        trial_spin(&work->changed, angles[i]);
        bool is_due = !i && sweeps_follow_centres(work->changed.sweeps);
        if (!is_due && square_length(work->changed.sweeps) < 0.7 * square_length(work->best->sweeps))
            continue;
        if (sweeps_snap(work->memory, work->changed.sweeps, 0, work->bench->ink.reach / 3) >= 0 &&
            editor_keep_if_better(work, is_due ? SPIN_ALLOWANCE : -0.2))
            return;
    }
}

void trial_tidy(arena *memory, workbench *bench, trial *own)
{
    editor work = {memory, bench, own, .index = 0};
    if (!editor_try(&work, edit_change_kind))
        editor_try(&work, edit_turn_inside_out);
    editor_try(&work, edit_change_lens);
    for (work.index = 0; work.index < own->sweeps.count; work.index++)
        for (int round = 0; round < MOST_TIDYINGS; round++) {
            double before = own->score;
            tidy_sweep(&work);
            if (own->score > before - WORTH_REPEATING * bench->ink.reach)
                break;
        }
    work.index = work.side = 0;
    editor_try(&work, edit_suit_lens);
    try_spins(&work);
    for (work.side = 0; work.side < own->sweeps.at[0].corners.count; work.side++)
        editor_try(&work, edit_square_view);
    work.side = 0;
    for (work.index = own->sweeps.count - 2; work.index >= 0; work.index--)
        editor_try(&work, edit_drop_sweep);
    for (work.other = own->sweeps.count - 1; work.other >= 0; work.other--)
        for (work.index = 0; work.index < own->sweeps.count && work.other < own->sweeps.count; work.index++)
            editor_try(&work, edit_absorb_sweep);
}
