#include "recon/multiview/patches.h"

#include "models/base/ranking.h"

static const double WIDEST_MARGIN = 12 * DEGREE, TANGENT = 0.5 * DEGREE, NO_GAP = 2 * DEGREE;
static const double EXACT = 1e-7; /* of the part's size */

typedef struct {
    double from, to;
} span;

typedef LIST(span) span_list;

/* What a carrier's faces take up of its two parameters. */
typedef struct {
    kernel_patch patch;
    span_list spans[2];
} coverage;

static bool is_angle(const surface *carrier, int parameter)
{
    return parameter ? carrier->kind == SURFACE_TORUS : carrier->kind != SURFACE_PLANE;
}

static span box_along(box3 box, vec3 origin, vec3 along)
{
    span reach = {0, 0};
    for (int axis = 0; axis < AXES; axis++) {
        double low = (box.low.at[axis] - origin.at[axis]) * along.at[axis];
        double high = (box.high.at[axis] - origin.at[axis]) * along.at[axis];
        reach.from += lesser(low, high);
        reach.to += greater(low, high);
    }
    return reach;
}

/* The arcsine, without its great sensitivity to rounding near a right angle. */
static double rise_angle(double rise, double radius, double exact)
{
    return fabs(rise) >= radius - exact ? copysign(PI / 2, rise) : asin(rise / radius);
}

static span turn_within(const kernel_patch *patch, box3 box, double exact)
{
    const surface *carrier = &patch->carrier;
    if (v3_exact_axis(carrier->axis) == AXIS_NONE)
        return (span){0, 2 * PI};
    span x = box_along(box, carrier->origin, patch->x),
         y = box_along(box, carrier->origin, v3_cross(carrier->axis, patch->x));
    double start = 0;
    while (start < 2 * PI && (x.from + x.to < 0 || y.from + y.to < 0)) { /* turn the box into the first quarter */
        span turned = {-x.to, -x.from};
        x = y;
        y = turned;
        start += PI / 2;
    }
    if (carrier->kind != SURFACE_CYLINDER)
        return (span){start, start + PI / 2};
    double radius = carrier->radius;
    double from = greater(rise_angle(y.from, radius, exact), PI / 2 - rise_angle(x.to, radius, exact));
    double to = lesser(rise_angle(y.to, radius, exact), PI / 2 - rise_angle(x.from, radius, exact));
    return (span){start + from, start + greater(from, to)};
}

static span run_within(const surface *carrier, box3 box, bool is_inner, double exact)
{
    span run = box_along(box, carrier->origin, carrier->axis);
    if (carrier->kind == SURFACE_CYLINDER || carrier->kind == SURFACE_CONE)
        return run;
    double radius = carrier->kind == SURFACE_TORUS ? carrier->minor : carrier->radius;
    span rise = {rise_angle(run.from, radius, exact), rise_angle(run.to, radius, exact)};
    return is_inner ? (span){PI - rise.to, PI - rise.from} : rise;
}

static void cover(arena *memory, coverage *used, box3 box, bool is_inner, double exact)
{
    const kernel_patch *patch = &used->patch;
    const surface *carrier = &patch->carrier;
    bool is_flat = carrier->kind == SURFACE_PLANE;
    PUSH(memory, used->spans[0], is_flat ? box_along(box, carrier->origin, patch->x) : turn_within(patch, box, exact));
    PUSH(memory, used->spans[1],
         is_flat ? box_along(box, carrier->origin, v3_cross(carrier->axis, patch->x))
                 : run_within(carrier, box, is_inner, exact));
}

/* Round a circle, it leaves out the widest gap. */
static span hull(arena *memory, span_list spans, bool is_round)
{
    ranking order = {0};
    span all = spans.at[0];
    for (int i = 0; i < spans.count; i++) {
        PUSH(memory, order, (rank){spans.at[i].from, i});
        all = (span){lesser(all.from, spans.at[i].from), greater(all.to, spans.at[i].to)};
    }
    if (!is_round)
        return all;
    ranking_sort(order);
    double reached = all.from;
    EACH (rank, next, order) {
        if (next->key - reached > greater(NO_GAP, 2 * PI - (all.to - all.from)))
            all = (span){next->key, reached + 2 * PI};
        reached = greater(reached, spans.at[next->index].to);
    }
    return all.to - all.from > 2 * PI - NO_GAP ? (span){0, 2 * PI} : all;
}

static vec3 patch_point(const kernel_patch *patch, double turn, double run)
{
    const surface *carrier = &patch->carrier;
    vec2 section = {carrier->radius + (carrier->kind == SURFACE_CONE ? carrier->minor * run : 0), run};
    if (carrier->kind == SURFACE_SPHERE)
        section = v2_scale(v2_polar(run), carrier->radius);
    if (carrier->kind == SURFACE_TORUS)
        section = v2_step((vec2){carrier->radius, 0}, v2_polar(run), carrier->minor);
    return v3_step(v3_step(carrier->origin, v3_turned(patch->x, carrier->axis, turn), section.x), carrier->axis,
                   section.y);
}

static bool ends_smoothly(patch_list patches, const kernel_patch *patch, int parameter, int end, double tolerance)
{
    EACH (kernel_patch, other, patches) {
        int smooth = 0;
        for (; smooth < 3 && other != patch; smooth++) {
            const double *along = patch->range[!parameter];
            double at[2] = {along[0] + (along[1] - along[0]) * (0.1 + 0.37 * smooth), patch->range[parameter][end]};
            vec3 point = patch_point(patch, at[!parameter], at[parameter]);
            vec3 twist = v3_cross(surface_normal(&patch->carrier, point), surface_normal(&other->carrier, point));
            if (fabs(surface_height(&other->carrier, point)) > tolerance || v3_length(twist) > TANGENT)
                break;
        }
        if (smooth == 3)
            return true;
    }
    return false;
}

static double margin_for(const kernel_patch *patch, int parameter, double length)
{
    const surface *carrier = &patch->carrier;
    if (!is_angle(carrier, parameter) && carrier->kind != SURFACE_SPHERE)
        return length;
    double radius = parameter && carrier->kind == SURFACE_TORUS ? carrier->minor : carrier->radius;
    double gap = 2 * PI - (patch->range[parameter][1] - patch->range[parameter][0]);
    return lesser(lesser(WIDEST_MARGIN, gap / 3), length / greater(radius, length));
}

/* A cone stops at its apex, and a sphere at its poles. */
static void keep_on_surface(kernel_patch *patch, double exact)
{
    const surface *carrier = &patch->carrier;
    double *run = patch->range[1];
    for (int end = 0; end < 2; end++) {
        if (carrier->kind == SURFACE_SPHERE)
            run[end] = clamp(run[end], -PI / 2, PI / 2);
        if (carrier->kind == SURFACE_CONE && carrier->radius + carrier->minor * run[end] < exact)
            run[end] = -carrier->radius / carrier->minor;
    }
}

static patch_list with_margins(arena *memory, patch_list tight, const draft *plan, double margin)
{
    patch_list wide = tight;
    DETACH(memory, wide);
    for (int i = 0; i < tight.count; i++) {
        for (int side = 0; side < 4; side++) {
            int parameter = side / 2, end = side % 2;
            if (tight.at[i].carrier.kind == SURFACE_PLANE ||
                !ends_smoothly(tight, &tight.at[i], parameter, end, plan->tolerance))
                wide.at[i].range[parameter][end] +=
                    (end ? 1 : -1) * margin_for(&tight.at[i], parameter, margin * plan->size);
        }
        keep_on_surface(&wide.at[i], EXACT * plan->size);
    }
    return wide;
}

static grid_box ample_box(const space *cells, const facet *piece)
{
    if (piece->wall >= 0)
        return cells->walls.walls.at[piece->wall].within;
    grid_box all = {0};
    for (int axis = 0; axis < AXES; axis++)
        all.high[axis] = cells->plan->levels[axis].count - 1;
    return all;
}

patch_list patches_for(arena *memory, const evidence *found, const bool *solid, patch_style style)
{
    const space *cells = found->cells;
    coverage *used = NEW(memory, coverage, cells->first_level[AXES]);
    EACH (facet, piece, found->facets.all) {
        if (!piece->is_allowed || !facet_is_face(piece, solid))
            continue;
        kernel_patch *patch = &used[piece->carrier].patch;
        patch->carrier = space_carrier(cells, piece->carrier);
        patch->x = v3_square_to(patch->carrier.axis);
        cover(memory, &used[piece->carrier],
              grid_box_bounds(cells->plan, style.is_ample ? ample_box(cells, piece) : piece->within),
              piece->wall >= 0 && cells->walls.walls.at[piece->wall].is_inner, EXACT * cells->plan->size);
    }
    patch_list patches = {0};
    for (coverage *next = used; next < used + cells->first_level[AXES]; next++) {
        if (!next->spans[0].count)
            continue;
        for (int parameter = 0; parameter < 2; parameter++) {
            span all = hull(memory, next->spans[parameter], is_angle(&next->patch.carrier, parameter));
            next->patch.range[parameter][0] = all.from;
            next->patch.range[parameter][1] = all.to;
        }
        PUSH(memory, patches, next->patch);
    }
    return with_margins(memory, patches, cells->plan, style.margin);
}
