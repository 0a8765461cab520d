/* The last changes to a trial that may be the answer. */
#include "recon/sweeps/edits.h"
#include "recon/sweeps/extrusions.h"
#include "recon/sweeps/fit.h"
#include "recon/sweeps/grow.h"
#include "recon/sweeps/snapping.h"
#include "recon/sweeps/symmetry.h"

/* Another seat is fitted unless it is this length of line worse, and is a rival if it ends within this many reaches. */
static const double HOPELESS = 0.3, CLOSE_RIVAL = 0.6;

/* Any dimensions this close are one, or the kernel would fail on the sliver; and faces within the second and a pen.
 * That may leave this many reaches more of line unpaired. */
static const double WELDED = 0.0015, WELDED_FACES = 0.004, WELD_ALLOWANCE = 2;
enum { MOST_ROUNDS = 3, MOST_WELDS = 20 };

static int count_added(const trial *own)
{
    int count = 0;
    EACH (sweep, part, own->sweeps)
        count += part->adds;
    return count;
}

/* A sweep was seated when less was known, and its picture is the same anywhere along the line of sight. */
static void reseat(workbench *bench, trial *own, int index)
{
    trial rest = trial_copy(bench->memory, own);
    for (int i = index + 1; i < rest.sweeps.count; i++)
        rest.sweeps.at[i - 1] = rest.sweeps.at[i];
    rest.sweeps.count--;
    leftovers left = leftovers_of(bench->memory, bench, &rest);
    extrusion_reseat(&left, own->sweeps.at[index]);
    int rival = own->rival;
    EACH (trial, other, left.offers) {
        if (other->score < own->score + HOPELESS)
            trial_fit(bench, other, ROUGH_STEPS);
        *own = other->score < own->score - SAME_SCORE * bench->ink.reach / 3 ? *other : *own;
    }
    own->rival = rival;
    EACH (trial, other, left.offers)
        if (own->is_wireframe && other->score < own->score + CLOSE_RIVAL * bench->ink.reach &&
            count_added(other) != count_added(own))
            own->rival = own->sweeps.count;
}

/* True if it is that body, or a cut along the body's axis within its profile. */
static bool goes_with(const sweep *body, const sweep *other)
{
    box2 outer = sweep_profile_box(body), inner = sweep_profile_box(other);
    return other == body ||
           (!other->adds && !other->is_turned && other->axis == body->axis &&
            box2_near(outer, (box2){inner.low, inner.low}, 0) && box2_near(outer, (box2){inner.high, inner.high}, 0));
}

static trial with_body_shifted(workbench *bench, const trial *own, int index, vec3 shift)
{
    trial moved = trial_copy(bench->memory, own);
    sweep_list all = sweeps_rescaled(bench->memory, own->sweeps, v3_scale(shift, -1), (vec3){{1, 1, 1}});
    for (int i = 0; i < all.count; i++)
        if (goes_with(&own->sweeps.at[index], &own->sweeps.at[i]))
            moved.sweeps.at[i] = all.at[i];
    moved.score = INFINITY;
    if (sweeps_snap(bench->memory, moved.sweeps, 0, bench->ink.reach / 3) >= 0)
        trial_weigh(bench, &moved);
    return moved;
}

/* A lug that has its hole already can change its seat only together with that. It slides along the line of sight until
 * a side of its box meets one of the first body's. */
static void reseat_with_holes(workbench *bench, trial *own, int index)
{
    int carried = 0;
    EACH (sweep, other, own->sweeps)
        carried += goes_with(&own->sweeps.at[index], other);
    box3 base = sweep_box(own->sweeps.at), box = sweep_box(&own->sweeps.at[index]);
    vec3 sight = v3_unit(eye_direction(camera_eye(&own->view), v3_mix(box.low, box.high, 0.5)));
    trial best = *own;
    for (int i = 0; i < 4 * AXES && carried > 1; i++) {
        int axis = i / 4;
        double gap = (i & 1 ? base.low : base.high).at[axis] - (i & 2 ? box.low : box.high).at[axis];
        if (fabs(gap) < bench->ink.reach || fabs(gap) > fabs(sight.at[axis]))
            continue;
        trial moved = with_body_shifted(bench, own, index, v3_scale(sight, gap / sight.at[axis]));
        if (moved.score < own->score + HOPELESS)
            trial_fit(bench, &moved, ROUGH_STEPS);
        best = moved.score < best.score - SAME_SCORE * bench->ink.reach / 3 ? moved : best;
    }
    *own = best;
}

static double box_volume(const sweep *own)
{
    box3 box = sweep_box(own);
    vec3 size = v3_sub(box.high, box.low);
    return size.at[AXIS_X] * size.at[AXIS_Y] * size.at[AXIS_Z];
}

/* Among those that add before any cuts, the order is free. */
static void put_largest_first(sweep_list sweeps)
{
    for (int i = 1; i < sweeps.count && sweeps.at[i].adds; i++)
        if (box_volume(&sweeps.at[i]) > box_volume(sweeps.at)) {
            sweep first = sweeps.at[0];
            sweeps.at[0] = sweeps.at[i];
            sweeps.at[i] = first;
        }
}

/* True if it was done, and leaves no more ink or edges over. */
static bool weld_pair(workbench *bench, trial *own, near_pair pair)
{
    trial welded = trial_copy(bench->memory, own);
    dimensioned_sweeps body = sweeps_dimension(bench->memory, welded.sweeps, 0);
    dimensions_merge(&body, pair.kept, pair.moved, 0.5);
    if (!sweeps_settle(bench->memory, welded.sweeps, EXACT_TOUCH))
        return false;
    trial_fit(bench, &welded, ROUGH_STEPS);
    if (!isfinite(welded.score) ||
        welded.unexplained + welded.undrawn > own->unexplained + own->undrawn + WELD_ALLOWANCE * bench->ink.reach)
        return false;
    *own = welded;
    return true;
}

/* Faces that are too close for their edges to have been drawn apart are one, however well a step between them fits. */
static void weld(workbench *bench, trial *own)
{
    for (int tries = 0, failures = 0; tries < MOST_WELDS; tries++) {
        dimensioned_sweeps body = sweeps_dimension(bench->memory, sweeps_copy(bench->memory, own->sweeps), 0);
        near_pairs pairs = dimensions_near(bench->memory, &body, 0, WELDED_FACES + bench->traced->pen);
        if (failures >= pairs.count)
            return;
        near_pair pair = pairs.at[failures];
        bool are_faces = body.dimensions.at[pair.kept].is_face && body.dimensions.at[pair.moved].is_face;
        failures += !((are_faces || pair.apart < WELDED) && weld_pair(bench, own, pair));
    }
}

/* True if there is solid just beyond the line along which a cylinder touches a face. */
static bool is_pinched(const casting *body, const sweep *own, vec2 spoke)
{
    enum { PROBES = 8 };
    vec2 at = v2_step(corner_centre(own->corners.at), spoke, sweep_radius(own) + WELDED / 10);
    vec2 beside = v2_step(v2_step(at, spoke, -WELDED / 5), v2_left(spoke), sweep_radius(own) / 2);
    for (int i = 0; i < PROBES; i++) {
        double level = own->ends[0] + (own->ends[1] - own->ends[0]) * (i + 0.5) / PROBES;
        if (casting_holds(body, point_on_level(own->axis, at, level)) == own->adds &&
            casting_holds(body, point_on_level(own->axis, beside, level)) != own->adds)
            return true;
    }
    return false;
}

/* A boss that just touches what faces it, or a hole that just breaks out, makes no solid. So it is made a little less.
 */
static void open_pinches(workbench *bench, trial *own)
{
    static const vec2 COMPASS[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    casting_prepare(bench->body, own->sweeps);
    EACH (sweep, part, own->sweeps)
        for (int i = 0; i < COUNT_OF(COMPASS) && !part->is_turned && sweep_is_circle(part); i++)
            if (is_pinched(bench->body, part, COMPASS[i])) {
                part->corners.at[0].number[CORNER_RADIUS] -= 2 * WELDED;
                break;
            }
}

void trial_finish(workbench *bench, trial *own)
{
    put_largest_first(own->sweeps);
    bench->is_finishing = true;
    trial_weigh(bench, own);
    for (int i = own->sweeps.count - 1; i > 0; i--)
        if (!own->sweeps.at[i].is_turned && (own->is_wireframe || own->sweeps.at[i].adds))
            reseat(bench, own, i);
    for (int i = 1; i < own->sweeps.count; i++)
        if (!own->sweeps.at[i].is_turned && own->sweeps.at[i].adds)
            reseat_with_holes(bench, own, i);
    double before = INFINITY;
    for (int round = 0; round < MOST_ROUNDS && own->score < before - SAME_SCORE * bench->ink.reach; round++) {
        before = own->score;
        trial_snap(bench->memory, bench, own);
        trial_tidy(bench->memory, bench, own);
    }
    bench->is_finishing = false;
    trial_fit(bench, own, FINE_STEPS);
    weld(bench, own);
    open_pinches(bench, own);
    trial_complete(bench->memory, bench, own);
}
