#include "recon/multiview/propose.h"

/* The circles round one centre in a view, which looks along their axis. */
typedef struct {
    draft_view *view;
    vec3 centre;
    LIST(double) radii;
    unsigned quarters; /* a bit for each quarter turn in which one is drawn */
    LIST(double) rims; /* the radii at which its walls end */
} hub;

typedef LIST(hub) hub_list;

typedef struct {
    arena *memory;
    const draft *plan;
    trust stage;
    wall_set *set;
} turning;

static int quarter_of(vec2 step)
{
    return (step.x > 0) + 2 * (step.y > 0);
}

static hub_list find_hubs(arena *memory, const draft *plan, draft_view *view)
{
    hub_list hubs = {0};
    EACH (inked_line, line, view->lines) {
        if (line->shape.kind != FLAT_CIRCLE)
            continue;
        vec3 centre = draft_point(view, line->shape.oval.centre, 0);
        int at = 0;
        while (at < hubs.count && v3_distance(hubs.at[at].centre, centre) > plan->tolerance)
            at++;
        if (at == hubs.count)
            PUSH(memory, hubs, (hub){.view = view, .centre = centre});
        PUSH(memory, hubs.at[at].radii, curve_radius(&line->shape));
        flat_curves pieces = monotone_pieces(memory, &line->shape, plan->tolerance);
        EACH (flat_curve, piece, pieces)
            hubs.at[at].quarters |= 1U << quarter_of(v2_sub(curve_point(piece, 0.5), piece->oval.centre));
    }
    return hubs;
}

static bool is_among(const double *radii, int count, double radius, double tolerance)
{
    for (int i = 0; i < count; i++)
        if (fabs(radii[i] - radius) <= tolerance)
            return true;
    return false;
}

/* A piece of a view beside a hub's axis. */
typedef struct {
    hub *round;
    const draft_view *view;
    int radial; /* the view's coordinate that runs across the axis */
    flat_curve piece;
} profile;

/* As x the signed distance from the axis, and as y the run along it. */
static vec2 in_section(const profile *side, vec2 point)
{
    return (vec2){v2_part(point, side->radial) - side->round->centre.at[side->view->axes[side->radial]],
                  v2_part(point, !side->radial)};
}

static bool has_twin(const profile *side, double tolerance)
{
    vec2 images[3];
    for (int i = 0; i < 3; i++) {
        vec2 point = curve_point(&side->piece, 0.1 + 0.4 * i);
        images[i] = v2_sub(point, v2_with(side->radial, 2 * in_section(side, point).x, 0));
    }
    EACH (inked_line, line, side->view->lines) {
        int near = 0;
        while (near < 3 && line->shape.kind == side->piece.kind &&
               curve_distance(&line->shape, images[near]) <= tolerance)
            near++;
        if (near == 3)
            return true;
    }
    return false;
}

static bool is_likely(const turning *job, const profile *side, vec2 from, vec2 to)
{
    double tolerance = 2 * job->plan->tolerance;
    const hub *round = side->round;
    if (from.x * to.x < 0 && lesser(fabs(from.x), fabs(to.x)) > tolerance)
        return false;
    int matches = is_among(round->radii.at, round->radii.count, fabs(from.x), tolerance) +
                  is_among(round->radii.at, round->radii.count, fabs(to.x), tolerance);
    if (from.x == to.x) /* a cylinder, whose circle would be hidden */
        return !matches && fabs(from.x) > tolerance && may_omit(round->view, job->stage) && has_twin(side, tolerance);
    bool may_lack_twin = side->view->is_section || job->stage != TRUST_FULLY || round->quarters != 0xF ||
                         lesser(fabs(from.x), fabs(to.x)) <= tolerance;
    return matches + may_lack_twin >= 2 || has_twin(side, tolerance);
}

/* SURFACE_OTHER for an arc whose centre lies beyond the axis. */
static surface turned_carrier(const profile *side, vec2 from, vec2 to, double tolerance)
{
    int axis = side->round->view->depth;
    surface carrier = {SURFACE_CONE, side->round->centre, v3_axis(axis), fabs(from.x), 0};
    if (side->piece.kind == FLAT_LINE) {
        carrier.kind = from.x == to.x ? SURFACE_CYLINDER : SURFACE_CONE;
        carrier.origin.at[axis] = from.y;
        carrier.minor = (fabs(to.x) - fabs(from.x)) / (to.y - from.y);
        return carrier;
    }
    vec2 centre = in_section(side, side->piece.oval.centre);
    double out = from.x + to.x > 0 ? centre.x : -centre.x, radius = curve_radius(&side->piece);
    carrier.origin.at[axis] = centre.y;
    carrier.kind = fabs(out) <= tolerance ? SURFACE_SPHERE : out > 0 ? SURFACE_TORUS : SURFACE_OTHER;
    carrier.radius = carrier.kind == SURFACE_SPHERE ? radius : out;
    carrier.minor = carrier.kind == SURFACE_SPHERE ? 0 : radius;
    return carrier;
}

static void turn(const turning *job, const profile *side)
{
    vec2 from = in_section(side, side->piece.from), to = in_section(side, side->piece.to);
    if (fabs(from.y - to.y) < job->plan->tolerance / 2 || !is_likely(job, side, from, to))
        return;
    surface carrier = turned_carrier(side, from, to, job->plan->tolerance);
    if (carrier.kind == SURFACE_OTHER)
        return;
    hub *round = side->round;
    vec3 points[3];
    for (int i = 0; i < 3; i++)
        points[i] = draft_point(side->view, curve_point(&side->piece, i / 2.0), round->centre.at[side->view->depth]);
    wall part = {.carrier = walls_carrier(job->memory, job->set, job->plan, carrier, points),
                 .is_inner = carrier.kind == SURFACE_TORUS && fabs(from.x + to.x) / 2 < carrier.radius};
    double out = greater(fabs(from.x), fabs(to.x));
    for (int quarter = 0; quarter < 4; quarter++) {
        box3 box = box3_empty();
        vec2 corner = {quarter & 1 ? out : -out, quarter & 2 ? out : -out};
        box3_include(&box, v3_add(round->centre, draft_point(round->view, (vec2){0, 0}, from.y)));
        box3_include(&box, v3_add(round->centre, draft_point(round->view, corner, to.y)));
        part.within = grid_box_around(job->plan, box);
        if (round->quarters & 1U << quarter || may_omit(round->view, job->stage))
            walls_add(job->memory, job->set, part);
    }
    for (int end = 0; end < 2; end++) {
        double rim = fabs(end ? to.x : from.x);
        if (rim > 4 * job->plan->tolerance && !is_among(round->rims.at, round->rims.count, rim, job->plan->tolerance))
            PUSH(job->memory, round->rims, rim);
    }
}

static void turn_view(const turning *job, hub_list hubs, const draft_view *view)
{
    EACH (inked_line, line, view->lines) {
        flat_curves pieces = monotone_pieces(job->memory, &line->shape, job->plan->tolerance);
        EACH (hub, round, hubs)
            EACH (flat_curve, piece, pieces)
                turn(job, &(profile){round, view, view->axes[0] == round->view->depth, *piece});
    }
}

void propose_turned(arena *memory, draft *plan, trust stage, wall_set *set)
{
    turning job = {memory, plan, stage, set};
    hub_list all = {0};
    EACH (draft_view, end_view, plan->views) {
        hub_list hubs = find_hubs(memory, plan, end_view);
        EACH (draft_view, view, plan->views)
            if (hubs.count && view->depth != end_view->depth && view->source >= 0)
                turn_view(&job, hubs, view);
        EACH (hub, round, hubs)
            PUSH(memory, all, *round);
    }
    EACH (hub, round, all) {
        vec2 centre = {round->centre.at[round->view->axes[0]], round->centre.at[round->view->axes[1]]};
        EACH (double, rim, round->rims)
            PUSH(memory, round->view->lines, (inked_line){curve_circle(centre, *rim, 0, 2 * PI), INK_ABSENT});
    }
}
