#include "recon/constraints/frame_fit.h"

#include "models/base/sets.h"

enum { CAMERA_UNKNOWNS = 2 * AXES, SLANTED_PLANE_UNKNOWNS = 3, LOOSE_ROUNDS = 3, EXACT_ROUNDS = 6 };
/* Weights beside a seen point's 1. The damping holds still what the drawing leaves free, such as overall depth. */
static const double DAMPING = 1e-6, CAMERA_DAMPING = 1e-4, FROZEN = 1e12;
static const double LOOSE_SLANTED_PLANE_WEIGHT = 4, SLANTED_PLANE_WEIGHT_GROWTH = 30, EXACT_SLANTED_PLANE_WEIGHT = 1e6;
static const double USUAL_TAPER = 0.5, USUAL_SIDE_TAPER = 0.12;
/* Perspective must lower the squared error by this many variances, and taper the part by this much, to be believed. */
static const double PERSPECTIVE_EVIDENCE = 22, LEAST_TAPER = 0.06;
/* A frame that misses its nodes by this many noises has been labelled wrongly. */
static const double HOPELESS_NOISES = 6;
/* A node this close to the eye's own plane has been fitted to nonsense. */
static const double LEAST_DIVISOR = 0.15;

typedef struct {
    frame *lifted;
    fit_result result;
    int camera_base, slanted_plane_base;
    bool tapered;
    int_list anchors; /* a node of each group */
} fitter;

static void add_sighting(fitter *fit, int index)
{
    const node *point = &fit->lifted->nodes.at[index];
    const camera *view = &fit->lifted->view;
    double divisor = 1 + v3_dot(view->taper, point->at);
    vec2 picture = camera_project(view, point->at), error = v2_sub(point->seen, picture);
    lsq_term across[3 * AXES], up[3 * AXES];
    for (int axis = 0; axis < AXES; axis++) {
        int unknowns[3] = {fit->result.unknown_of[slot_of(index, axis)], fit->camera_base + axis,
                           fit->camera_base + AXES + axis};
        vec2 slopes[3] = {v2_step(view->axis[axis], picture, -view->taper.at[axis]),
                          v2_scale(v2_left(view->axis[axis]), point->at.at[axis]),
                          v2_scale(picture, -point->at.at[axis])};
        for (int i = 0; i < 3; i++) {
            across[3 * axis + i] = (lsq_term){unknowns[i], slopes[i].x / divisor};
            up[3 * axis + i] = (lsq_term){unknowns[i], slopes[i].y / divisor};
        }
    }
    lsq_add(&fit->result.system, across, COUNT_OF(across), error.x, 1);
    lsq_add(&fit->result.system, up, COUNT_OF(up), error.y, 1);
}

/* A slanted plane's unknowns are its offset and two tilts of its normal. The second would tip it off its axis. */
static void slanted_plane_tilts(const slanted_plane *slanted, vec3 tilts[2])
{
    int axis = slanted->along != AXIS_NONE ? slanted->along : (v3_main_axis(slanted->surface.normal) + 1) % AXES;
    tilts[0] = v3_unit(v3_cross(slanted->surface.normal, v3_axis(axis)));
    tilts[1] = slanted->along != AXIS_NONE ? (vec3){{0}} : v3_cross(slanted->surface.normal, tilts[0]);
}

static bool takes_part(const frame *lifted, int index)
{
    return lifted->slanted_planes.at[index].same_as == index &&
           v3_length(lifted->slanted_planes.at[index].surface.normal) > 0;
}

static void add_slanted_plane(fitter *fit, int index, double weight)
{
    const slanted_plane *slanted = &fit->lifted->slanted_planes.at[index];
    int base = fit->slanted_plane_base + SLANTED_PLANE_UNKNOWNS * index;
    vec3 tilts[2];
    slanted_plane_tilts(slanted, tilts);
    EACH (int, member, slanted->nodes) {
        vec3 at = fit->lifted->nodes.at[*member].at;
        lsq_term terms[SLANTED_PLANE_UNKNOWNS + AXES] = {
            {base, -1}, {base + 1, v3_dot(tilts[0], at)}, {base + 2, v3_dot(tilts[1], at)}};
        for (int axis = 0; axis < AXES; axis++)
            terms[SLANTED_PLANE_UNKNOWNS + axis] =
                (lsq_term){fit->result.unknown_of[slot_of(*member, axis)], slanted->surface.normal.at[axis]};
        lsq_add(&fit->result.system, terms, COUNT_OF(terms), -plane_height(slanted->surface, at), weight);
    }
}

static void add_equality(fitter *fit, const equality *same, double weight)
{
    static const double SIGNS[] = {-1, 1, 1, -1};
    lsq_term terms[COUNT_OF(SIGNS)];
    double error = 0;
    for (int i = 0; i < COUNT_OF(SIGNS); i++) {
        terms[i] = (lsq_term){fit->result.unknown_of[same->slots[i]], SIGNS[i]};
        error += SIGNS[i] * frame_slot_value(fit->lifted, same->slots[i]);
    }
    lsq_add(&fit->result.system, terms, COUNT_OF(terms), -error, weight);
}

/* In true perspective things shrink along the line of sight. Hands also taper one direction and not another. */
static void add_taper_prior(fitter *fit)
{
    const camera *view = &fit->lifted->view;
    vec3 eye = camera_towards_eye(view, (vec2){0, 0}), side = v3_unit(v3_cross(eye, v3_axis(AXIS_Z)));
    vec3 directions[] = {eye, side, v3_cross(eye, side)};
    for (int i = 0; i < AXES; i++) {
        lsq_term terms[AXES];
        for (int axis = 0; axis < AXES; axis++)
            terms[axis] = (lsq_term){fit->camera_base + AXES + axis, directions[i].at[axis]};
        lsq_add(&fit->result.system, terms, AXES, -v3_dot(directions[i], view->taper),
                square(fit->lifted->noise / (i ? USUAL_SIDE_TAPER : USUAL_TAPER)));
    }
}

/* A group may slide along the lines of sight, which in perspective also scales it. One node of each stays put. */
static void add_anchors(fitter *fit)
{
    EACH (int, anchor, fit->anchors) {
        vec3 eye = camera_towards_eye(&fit->lifted->view, fit->lifted->nodes.at[*anchor].seen);
        lsq_term terms[AXES];
        for (int axis = 0; axis < AXES; axis++)
            terms[axis] = (lsq_term){fit->result.unknown_of[slot_of(*anchor, axis)], eye.at[axis]};
        lsq_add(&fit->result.system, terms, AXES, 0, 1);
    }
}

static void add_priors(fitter *fit, bool camera_frozen)
{
    lsq *system = &fit->result.system;
    for (int unknown = 0; unknown < system->size; unknown++)
        lsq_pull(system, unknown, 0, DAMPING);
    for (int axis = 0; axis < AXES; axis++) {
        lsq_pull(system, fit->camera_base + axis, 0, camera_frozen ? FROZEN : CAMERA_DAMPING);
        if (camera_frozen || !fit->tapered)
            lsq_pull(system, fit->camera_base + AXES + axis, 0, FROZEN);
    }
    if (fit->tapered && !camera_frozen)
        add_taper_prior(fit);
}

static void apply_step(fitter *fit)
{
    frame *lifted = fit->lifted;
    const double *step = fit->result.system.values;
    for (int slot = 0; slot < lifted->slots.count; slot++)
        lifted->nodes.at[slot / AXES].at.at[slot % AXES] += step[fit->result.unknown_of[slot]];
    for (int axis = 0; axis < AXES; axis++) {
        vec2 *picture = &lifted->view.axis[axis];
        *picture = v2_scale(v2_polar(v2_angle(*picture) + step[fit->camera_base + axis]), v2_length(*picture));
        lifted->view.taper.at[axis] += fit->tapered ? step[fit->camera_base + AXES + axis] : 0;
    }
    for (int index = 0; index < lifted->slanted_planes.count; index++) {
        if (!takes_part(lifted, index))
            continue;
        plane *surface = &lifted->slanted_planes.at[index].surface;
        const double *own = &step[fit->slanted_plane_base + SLANTED_PLANE_UNKNOWNS * index];
        vec3 tilts[2];
        slanted_plane_tilts(&lifted->slanted_planes.at[index], tilts);
        vec3 normal = v3_step(v3_step(surface->normal, tilts[0], own[1]), tilts[1], own[2]);
        *surface = (plane){v3_unit(normal), (surface->offset + own[0]) / v3_length(normal)};
    }
}

static bool take_step(fitter *fit, double slanted_plane_weight, bool camera_frozen)
{
    lsq_clear(&fit->result.system);
    for (int index = 0; index < fit->lifted->nodes.count; index++)
        add_sighting(fit, index);
    for (int index = 0; index < fit->lifted->slanted_planes.count; index++)
        if (takes_part(fit->lifted, index))
            add_slanted_plane(fit, index, slanted_plane_weight);
    EACH (equality, same, fit->lifted->equalities)
        add_equality(fit, same, slanted_plane_weight);
    add_priors(fit, camera_frozen);
    if (!camera_frozen)
        add_anchors(fit);
    if (!lsq_solve(&fit->result.system))
        return false;
    apply_step(fit);
    return true;
}

/* A new slanted plane starts from those of its nodes whose depths are tied to each other, if they are enough. */
static void start_slanted_planes(arena *memory, frame *lifted)
{
    int *ties = sets_create(memory, lifted->nodes.count);
    for (int slot = 0; slot < lifted->slots.count; slot++)
        sets_join(ties, slot / AXES, sets_find(lifted->slots.at, slot) / AXES);
    EACH (slanted_plane, slanted, lifted->slanted_planes) {
        if (v3_length(slanted->surface.normal) > 0)
            continue;
        vec3_list best = {0}, all = {0};
        EACH (int, seed, slanted->nodes) {
            vec3_list tied = {0};
            EACH (int, member, slanted->nodes)
                if (sets_find(ties, *member) == sets_find(ties, *seed))
                    PUSH(memory, tied, lifted->nodes.at[*member].at);
            best = tied.count > best.count ? tied : best;
            PUSH(memory, all, lifted->nodes.at[*seed].at);
        }
        slanted->surface = plane_through(best.count >= 3 ? best : all, slanted->along);
    }
}

static void measure(fitter *fit)
{
    const frame *lifted = fit->lifted;
    int spare = 2 * lifted->nodes.count - fit->camera_base + 1 - (fit->tapered ? 2 : 1) * AXES;
    EACH (node, point, lifted->nodes) {
        fit->result.squared_error += square(v2_distance(point->seen, camera_project(&lifted->view, point->at)));
        fit->result.solved &= 1 + v3_dot(lifted->view.taper, point->at) > LEAST_DIVISOR;
    }
    /* With few equations to spare, the expected noise says more than the measured. */
    const double trust_in_expected = 2;
    fit->result.scatter = sqrt((fit->result.squared_error + trust_in_expected * square(lifted->noise)) /
                               (greater(spare, 0) + trust_in_expected));
    fit->result.solved &= isfinite(fit->result.scatter);
}

static int_list first_of_each_group(arena *memory, const frame *lifted)
{
    int count;
    const int *groups = frame_groups(memory, lifted, &count);
    int_list firsts = {NEW(memory, int, count), count, count};
    for (int index = lifted->nodes.count - 1; index >= 0; index--)
        firsts.at[groups[index]] = index;
    return firsts;
}

fit_result frame_fit(arena *memory, frame *lifted, fit_mode mode)
{
    fitter fit = {.lifted = lifted, .tapered = mode == FIT_TAPER || v3_length(lifted->view.taper) > 0};
    fit.result.unknown_of = sets_number(memory, lifted->slots.at, lifted->slots.count, &fit.camera_base);
    fit.slanted_plane_base = fit.camera_base + CAMERA_UNKNOWNS;
    fit.result.system =
        lsq_create(memory, fit.slanted_plane_base + SLANTED_PLANE_UNKNOWNS * lifted->slanted_planes.count);
    for (int slot = 0; slot < lifted->slots.count; slot++)
        lifted->nodes.at[slot / AXES].at.at[slot % AXES] = frame_slot_value(lifted, sets_find(lifted->slots.at, slot));
    fit.anchors = first_of_each_group(memory, lifted);
    if (mode != FIT_FIRST)
        start_slanted_planes(memory, lifted);
    int rounds =
        mode == FIT_EXACT && (lifted->slanted_planes.count || lifted->equalities.count) ? EXACT_ROUNDS : LOOSE_ROUNDS;
    double weight = LOOSE_SLANTED_PLANE_WEIGHT;
    fit.result.solved = true;
    for (int round = 0; round < rounds && fit.result.solved; round++) {
        weight = mode == FIT_EXACT ? lesser(weight * SLANTED_PLANE_WEIGHT_GROWTH, EXACT_SLANTED_PLANE_WEIGHT) : weight;
        fit.result.solved = take_step(&fit, weight, mode == FIT_FIRST);
    }
    measure(&fit);
    return fit.result;
}

static fit_result fit_from_nothing(arena *memory, frame *lifted, fit_mode mode)
{
    fit_result first = frame_fit(memory, lifted, FIT_FIRST);
    return first.solved ? frame_fit(memory, lifted, mode) : first;
}

bool frame_lift(arena *memory, frame *lifted)
{
    frame tapered = frame_copy(memory, lifted);
    lifted->view.taper = (vec3){{0}};
    fit_result parallel = fit_from_nothing(memory, lifted, FIT_LOOSE);
    if (parallel.solved && parallel.squared_error < PERSPECTIVE_EVIDENCE * square(0.3 * lifted->noise))
        return true;
    fit_result converging = fit_from_nothing(memory, &tapered, FIT_TAPER);
    bool better =
        parallel.squared_error - converging.squared_error > PERSPECTIVE_EVIDENCE * square(converging.scatter) &&
        v3_length(tapered.view.taper) > LEAST_TAPER;
    if (converging.solved && (better || !parallel.solved))
        *lifted = tapered;
    return lesser(parallel.solved ? parallel.scatter : INFINITY, converging.solved ? converging.scatter : INFINITY) <
           HOPELESS_NOISES * lifted->noise;
}

bool frame_finish(arena *memory, frame *lifted)
{
    if (lifted->equalities.count) /* they hold at the scales that they were found at */
        return frame_fit(memory, lifted, FIT_EXACT).solved;
    if (!frame_fit(memory, lifted, FIT_LOOSE).solved)
        return false;
    vec3 scales = camera_drawn_scales(&lifted->view, lifted->noise);
    for (int axis = 0; axis < AXES; axis++) {
        double change = scales.at[axis] / v2_length(lifted->view.axis[axis]);
        if (!(change > 0.01))
            return false;
        lifted->view.axis[axis] = v2_scale(lifted->view.axis[axis], change);
        lifted->view.taper.at[axis] *= change;
        EACH (node, point, lifted->nodes)
            point->at.at[axis] /= change;
        EACH (slanted_plane, slanted, lifted->slanted_planes) {
            slanted->surface.normal.at[axis] *= change;
            slanted->surface =
                (plane){v3_unit(slanted->surface.normal), slanted->surface.offset / v3_length(slanted->surface.normal)};
        }
    }
    return frame_fit(memory, lifted, FIT_EXACT).solved;
}
