#include "recon/sweeps/symmetry.h"

#include "recon/sweeps/fit.h"
#include "recon/sweeps/reframing.h"

/* Holes of one pattern differ in radius, and in their distance from its centre, by less than these shares. */
static const double RADIUS_SPREAD = 0.35, PITCH_SPREAD = 0.2;
/* And lie within this share of a step from their places. */
static const double STEP_SPREAD = 0.2;
/* In reaches: how much more line a regular pattern may leave unpaired, and how little of a hole shows if it is implied.
 */
static const double MORE_UNPAIRED = 3, GLIMPSE = 1.5;
/* A part is symmetrical if no more than this share of it lacks a mirror image. */
static const double LOPSIDED = 0.08;
/* And each sweep that is no hole lies within this many reaches of an image of itself or another. */
static const double CENTRED = 3;
enum { MOST_IN_CIRCLE = 12, PROBES = 600 };

static bool is_hole(const sweep *own)
{
    return !own->adds && !own->is_turned && sweep_is_circle(own);
}

static sweep hole_at(arena *memory, const sweep *model, vec2 centre, double radius)
{
    sweep hole = sweep_copy(memory, model);
    hole.corners.at[0] = corner_of_circle(centre, radius);
    return hole;
}

/* Keeps it if it explains as much, and marks the sweeps from `first` on that hardly show. */
static bool keep_if_as_good(workbench *bench, trial *own, trial *changed, int first, double allowance)
{
    trial_weigh(bench, changed);
    if (!isfinite(changed->score) ||
        changed->unexplained + changed->undrawn > own->unexplained + own->undrawn + allowance * bench->ink.reach)
        return false;
    for (int index = first; index < changed->sweeps.count; index++) {
        double shown = 0;
        EACH (edge_point, edge, bench->edges)
            shown += edge->faces[0].sweep == index && edge_is_due(changed, edge) ? edge->length : 0;
        changed->sweeps.at[index].is_implied = shown < GLIMPSE * bench->ink.reach;
    }
    *own = *changed;
    return true;
}

typedef struct {
    vec2 centre;
    const sweep *first;
    double pitch, radius; /* the means */
    double angles[MOST_SWEEPS];
    int count;
    sweep_list others;
} bolt_circle;

static bolt_circle gather_circle(arena *memory, sweep_list sweeps, vec2 centre, const sweep *first)
{
    bolt_circle ring = {centre, first, .count = 0};
    double pitch = v2_distance(corner_centre(first->corners.at), centre);
    EACH (sweep, own, sweeps) {
        vec2 spoke = v2_sub(corner_centre(own->corners.at), centre);
        if (!is_hole(own) || own->axis != first->axis ||
            fabs(sweep_radius(own) / sweep_radius(first) - 1) > RADIUS_SPREAD ||
            fabs(v2_length(spoke) / pitch - 1) > PITCH_SPREAD) {
            PUSH(memory, ring.others, *own);
            continue;
        }
        ring.angles[ring.count++] = v2_angle(spoke);
        ring.pitch += (v2_length(spoke) - ring.pitch) / ring.count;
        ring.radius += (sweep_radius(own) - ring.radius) / ring.count;
    }
    return ring;
}

/* False unless the holes lie at steps of a whole turn over `count`. */
static bool find_phase(const bolt_circle *ring, int count, double *phase)
{
    vec2 sum = {0, 0};
    for (int i = 0; i < ring->count; i++)
        sum = v2_add(sum, v2_polar(count * ring->angles[i]));
    *phase = v2_angle(sum) / count;
    for (int i = 0; i < ring->count; i++)
        if (fabs(remainder(count * (ring->angles[i] - *phase), 2 * PI)) >
            2 * PI * STEP_SPREAD * (count == ring->count ? 1.5 : 0.6))
            return false;
    return true;
}

static bool has_flat_sides(sweep_list sweeps)
{
    EACH (sweep, own, sweeps)
        if (!own->is_turned && !sweep_is_circle(own))
            return true;
    return !sweeps_share_an_axis(sweeps);
}

static vec2 exact_spoke(double angle)
{
    vec2 spoke = v2_polar(angle);
    return (vec2){round(spoke.x * 1e12) / 1e12, round(spoke.y * 1e12) / 1e12};
}

/* With nothing else to set the main directions, the first hole does. */
static bool try_count(arena *memory, workbench *bench, trial *own, const bolt_circle *ring, int count)
{
    double phase = 0;
    if (!find_phase(ring, count, &phase) || ring->others.count + count > MOST_SWEEPS)
        return false;
    trial changed = *own;
    changed.sweeps = sweeps_copy(memory, ring->others);
    vec2 centre = ring->centre;
    if (!has_flat_sides(changed.sweeps)) {
        trial_spin(&changed, -phase);
        centre = v2_step(v2_scale(v2_polar(-phase), centre.x), v2_left(v2_polar(-phase)), centre.y);
        phase = 0;
    }
    phase =
        fabs(remainder(phase, PI / count)) < STEP_SPREAD * PI / count ? phase - remainder(phase, PI / count) : phase;
    for (int i = 0; i < count; i++)
        PUSH(memory, changed.sweeps,
             hole_at(memory, ring->first, v2_step(centre, exact_spoke(phase + 2 * PI * i / count), ring->pitch),
                     ring->radius));
    return keep_if_as_good(bench, own, &changed, ring->others.count, MORE_UNPAIRED);
}

static bool space_round(arena *memory, workbench *bench, trial *own, const sweep *hub, vec2 centre)
{
    EACH (sweep, first, own->sweeps) {
        if (!is_hole(first) || first->axis != hub->axis ||
            v2_distance(corner_centre(first->corners.at), centre) < sweep_radius(first))
            continue;
        bolt_circle ring = gather_circle(memory, own->sweeps, centre, first);
        for (int count = ring.count; ring.count > 1 && count <= 2 * ring.count && count <= MOST_IN_CIRCLE; count++)
            if (try_count(memory, bench, own, &ring, count))
                return true;
    }
    return false;
}

static bool has_mirror_box(sweep_list sweeps, const sweep *own, int axis, double middle, double margin)
{
    box3 box = sweep_box(own), image = box;
    image.low.at[axis] = 2 * middle - box.high.at[axis];
    image.high.at[axis] = 2 * middle - box.low.at[axis];
    EACH (sweep, other, sweeps) {
        box = sweep_box(other);
        if (v3_distance(box.low, image.low) < margin && v3_distance(box.high, image.high) < margin)
            return true;
    }
    return false;
}

static bool is_symmetrical(workbench *bench, sweep_list sweeps, int axis, double middle)
{
    box3 box = sweeps_box(sweeps);
    EACH (sweep, own, sweeps)
        if (!is_hole(own) && !has_mirror_box(sweeps, own, axis, middle, CENTRED * bench->ink.reach))
            return false;
    casting_prepare(bench->body, sweeps);
    int solid = 0, lopsided = 0;
    for (int i = 1; i <= PROBES; i++) {
        vec3 point = box_probe(box, i);
        if (!casting_holds(bench->body, point))
            continue;
        point.at[axis] = 2 * middle - point.at[axis];
        solid++;
        lopsided += !casting_holds(bench->body, point);
    }
    return lopsided <= LOPSIDED * solid;
}

static bool has_hole_near(sweep_list sweeps, const sweep *hole)
{
    EACH (sweep, own, sweeps)
        if (is_hole(own) && own->axis == hole->axis &&
            v2_distance(corner_centre(own->corners.at), corner_centre(hole->corners.at)) <
                sweep_radius(own) + sweep_radius(hole))
            return true;
    return false;
}

/* Every hole that runs along the plane must have its image, drawn or out of sight. That image is on a face that looks
 * at the eye, behind something. */
static void mirror_holes(arena *memory, workbench *bench, trial *own, int axis)
{
    box3 box = sweeps_box(own->sweeps);
    double middle = (box.low.at[axis] + box.high.at[axis]) / 2;
    trial changed = trial_copy(memory, own);
    EACH (sweep, hole, own->sweeps) {
        vec3 centre = point_on_level(hole->axis, corner_centre(hole->corners.at), 0);
        if (!is_hole(hole) || hole->axis == axis)
            continue;
        centre.at[axis] = 2 * middle - centre.at[axis];
        sweep image = hole_at(memory, hole, point_across(hole->axis, centre), sweep_radius(hole));
        if (!has_hole_near(own->sweeps, &image))
            PUSH(memory, changed.sweeps, image);
    }
    if (changed.sweeps.count > own->sweeps.count && is_symmetrical(bench, own->sweeps, axis, middle))
        keep_if_as_good(bench, own, &changed, own->sweeps.count, GLIMPSE);
}

/* Nothing sets the main directions of a part that is round all over, so it is seen as in an isometric view. */
static void face_corner_on(trial *own)
{
    vec2 first, centre;
    EACH (sweep, part, own->sweeps)
        if (!sweep_is_round(own->sweeps.at, &first) || !sweep_is_round(part, &centre) ||
            part->axis != own->sweeps.at[0].axis || v2_distance(first, centre) > 0)
            return;
    static const vec3 USUAL_EYE = {{1, -1, 1}};
    int axis = own->sweeps.at[0].axis;
    if (own->lens != LENS_OBLIQUE)
        trial_spin(own, v2_angle(point_across(axis, USUAL_EYE)) -
                            v2_angle(point_across(axis, camera_eye(&own->view).towards)));
}

void trial_complete(arena *memory, workbench *bench, trial *own)
{
    for (int i = 0; i < own->sweeps.count; i++) {
        const sweep *hub = &own->sweeps.at[i];
        vec2 centre;
        if (hub->adds && sweep_is_round(hub, &centre) && space_round(memory, bench, own, hub, centre))
            return;
    }
    face_corner_on(own);
    for (int axis = 0; axis < AXES && !own->is_wireframe; axis++)
        mirror_holes(memory, bench, own, axis);
}
