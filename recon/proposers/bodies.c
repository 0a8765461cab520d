#include "recon/proposers/bodies.h"

#include "models/drawing/meeting.h"
#include "models/geometry/boxes.h"

/* This share of a turned part's side view is mirrored across its axis, going by points along its sides. */
static const double LEAST_MIRRORED = 0.8;
/* And at least this angle of its end is still round, if it has flats. */
static const double LEAST_ROUND = PI / 2;

static double rim_distance(outline rim, vec2 point)
{
    double least = INFINITY;
    for (int side = 0; side < rim.count; side++)
        least = lesser(least, outline_side_distance(rim, side, point));
    return least;
}

static bool is_mirrored(const outlined_draft *all, outline rim, int radial, double middle)
{
    int mirrored = 0;
    for (int side = 0; side < rim.count; side++) {
        vec2 point = outline_point(rim, side, 0.5);
        mirrored += rim_distance(rim, v2_with(radial, 2 * middle - v2_part(point, radial), v2_part(point, !radial))) <
                    2 * all->reach;
    }
    return mirrored >= LEAST_MIRRORED * rim.count;
}

/* What lies of a line or an arc at x >= 0. */
static void add_clipped(const outlined_draft *all, flat_curve curve, const flat_curve *axis, flat_curves *kept)
{
    meeting met = curves_meeting(&curve, axis, 0);
    double shares[4] = {0};
    int count = 1;
    for (int i = 0; i < met.count; i++)
        if (curve_distance(&curve, met.at[i]) < all->reach)
            shares[count++] = curve_share(&curve, met.at[i]);
    if (count == 3 && shares[1] > shares[2])
        shares[3] = shares[1], shares[1] = shares[2], shares[2] = shares[3];
    shares[count] = 1;
    for (int i = 0; i < count; i++)
        if (shares[i + 1] > shares[i] && curve_point(&curve, (shares[i] + shares[i + 1]) / 2).x > all->reach)
            PUSH(all->memory, *kept, curve_part(all->memory, &curve, shares[i], shares[i + 1]));
}

/* With x as the radius, and y along the axis. */
static outline half_profile(const outlined_draft *all, outline rim, int radial, double middle)
{
    homography map = radial ? (homography){{{0, 1, -middle}, {1, 0, 0}, {0, 0, 1}}}
                            : (homography){{{1, 0, -middle}, {0, 1, 0}, {0, 0, 1}}};
    box2 box = box_grown(box_mapped(outline_box(rim), map), all->plan->size);
    flat_curve axis = curve_line((vec2){0, box.low.y}, (vec2){0, box.high.y});
    flat_curves lines = {0};
    for (int side = 0; side < rim.count; side++) {
        flat_curve curve = side_as_curve(rim, side);
        add_clipped(all, curve_mapped(all->memory, &curve, map), &axis, &lines);
    }
    PUSH(all->memory, lines, axis);
    outline_loops loops = loops_find(all->memory, lines, all->reach);
    for (int i = 0; loops.count && i < loops.at[0].count; i++)
        if (loops.at[0].at[i].at.x < all->reach)
            loops.at[0].at[i].at.x = 0;
    return loops.count ? loops.at[0] : (outline){0};
}

/* The centre of the widest arc of an end view's rim, or of the widest circle in it: flats may have taken the rest. */
static bool find_end_circle(const outlined_draft *all, const draft_view *end, int radial, double middle, vec3 *centre)
{
    double widest = 0;
    EACH (inked_line, line, end->lines) {
        const flat_curve *ring = &line->shape;
        if (ring->kind == FLAT_CIRCLE && curve_radius(ring) > widest &&
            fabs(v2_part(ring->oval.centre, view_part_along(end, radial)) - middle) < 2 * all->reach) {
            widest = curve_radius(ring);
            *centre = draft_point(end, ring->oval.centre, 0);
        }
    }
    return widest > 0;
}

/* A turned part's end may have flats or a hexagon: its rim is arcs about the axis, or corners all as far from it. */
static bool may_be_turned(const outlined_draft *all, const outlined_view *end, vec3 centre)
{
    vec2 middle = {centre.at[end->is->axes[0]], centre.at[end->is->axes[1]]};
    double nearest = INFINITY, furthest = 0;
    EACH (outline_corner, corner, end->rim) {
        nearest = lesser(nearest, v2_distance(corner->at, middle));
        furthest = greater(furthest, v2_distance(corner->at, middle));
    }
    double turn = 0;
    for (int side = 0; side < end->rim.count; side++)
        if (end->rim.at[side].bulge > 0 && v2_distance(outline_arc(end->rim, side).centre, middle) < 2 * all->reach)
            turn += outline_arc(end->rim, side).turn;
    return turn > LEAST_ROUND || furthest - nearest < 2 * all->reach;
}

static double rim_reach(const outlined_view *end, vec3 centre)
{
    vec2 middle = {centre.at[end->is->axes[0]], centre.at[end->is->axes[1]]};
    double furthest = 0;
    EACH (outline_corner, corner, end->rim)
        furthest = greater(furthest, v2_distance(corner->at, middle));
    return furthest;
}

/* The radius of the widest arc about the axis that turns so far and lies clearly within `radius`; or 0. */
static double widest_arc_within(const outlined_draft *all, const outlined_view *end, vec3 centre, double radius,
                                double least_turn)
{
    double widest = 0;
    EACH (inked_line, line, end->is->lines)
        if (line->shape.kind == FLAT_CIRCLE && line->shape.turn > least_turn &&
            curve_radius(&line->shape) < radius - all->reach / 4 &&
            v3_distance(draft_point(end->is, line->shape.oval.centre, 0), centre) < 2 * all->reach)
            widest = greater(widest, curve_radius(&line->shape));
    return widest;
}

/* For flats or corners, the widest step reaches them all, and the end view trims it. A cone beside it runs on. A square
 * shoulder is chamfered if the end view has an arc beyond the flats, where the side view cannot show that. */
static outline widened(const outlined_draft *all, outline profile, const outlined_view *end, vec3 centre)
{
    double widest = outline_box(profile).high.x, radius = rim_reach(end, centre);
    double round = greater(widest - all->reach, (widest + widest_arc_within(all, end, centre, widest, 1.9 * PI)) / 2);
    double border = widest_arc_within(all, end, centre, radius - all->reach, 0);
    outline wide = {0};
    for (int i = 0; i < profile.count && radius > widest + all->reach; i++) {
        outline_corner own = profile.at[i];
        vec2 before = profile.at[(i + profile.count - 1) % profile.count].at;
        vec2 after = profile.at[(i + 1) % profile.count].at;
        vec2 inner = before.x < round ? before : after, outer = before.x < round ? after : before;
        if (own.at.x >= round && inner.x < round && outer.x >= round && border > widest + all->reach &&
            fabs(inner.y - own.at.y) < all->reach) {
            vec2 ends[] = {{border, own.at.y}, {radius, own.at.y + copysign(radius - border, outer.y - own.at.y)}};
            PUSH(all->memory, wide, (outline_corner){ends[before.x >= round], 0});
            own.at = ends[before.x < round];
        } else if (own.at.x >= round) {
            own.at = inner.x < round ? v2_mix(inner, own.at, (radius - inner.x) / (own.at.x - inner.x))
                                     : (vec2){radius, own.at.y};
        }
        PUSH(all->memory, wide, own);
    }
    return !wide.count || outline_crosses_itself(all->memory, wide) ? profile : wide;
}

static bool has_circle(const outlined_draft *all, int axis, vec3 centre, double radius)
{
    EACH (outlined_view, end, all->views)
        for (int i = 0; i < end->is->lines.count && end->is->depth == axis; i++) {
            const flat_curve *ring = &end->is->lines.at[i].shape;
            if (ring->kind == FLAT_CIRCLE && fabs(curve_radius(ring) - radius) < 2 * all->reach &&
                v3_distance(draft_point(end->is, ring->oval.centre, 0), centre) < 2 * all->reach)
                return true;
        }
    return false;
}

/* The number of corners between two at one radius that stand out from it, but as no circle of the end views; or 0. */
static int lug_after(const outlined_draft *all, outline profile, int first, int axis, vec3 centre)
{
    double radius = profile.at[first].at.x, widest = radius;
    for (int count = 0; count + 2 < profile.count && radius > 0; count++) {
        double next = profile.at[(first + count + 1) % profile.count].at.x;
        if (next < radius + all->reach)
            return next > radius - all->reach && !has_circle(all, axis, centre, widest) ? count : 0;
        widest = greater(widest, next);
    }
    return 0;
}

/* Bosses and lugs that stand out to both sides look like a collar from the side. Empty if there are none. */
static outline without_lugs(const outlined_draft *all, outline profile, int axis, vec3 centre)
{
    bool *is_lug = NEW(all->memory, bool, profile.count);
    for (int first = 0; first < profile.count; first++)
        for (int i = lug_after(all, profile, first, axis, centre); i > 0; i--)
            is_lug[(first + i) % profile.count] = true;
    outline plain = {0};
    for (int i = 0; i < profile.count; i++)
        if (!is_lug[i])
            PUSH(all->memory, plain,
                 (outline_corner){profile.at[i].at, is_lug[(i + 1) % profile.count] ? 0 : profile.at[i].bulge});
    return plain.count < profile.count ? outline_tidied(all->memory, plain, all->reach / 2) : (outline){0};
}

/* Of the views from the side of an axis, the widest that is mirrored about it. A dip in its rim may be a groove, or the
 * mouth of a cross hole. */
static void add_revolved(const outlined_draft *all, int axis, bool fills_dips, profile_bodies *bodies)
{
    bool has_dips = false;
    vec3 pivot = {{0}};
    outline profile = {0};
    EACH (outlined_view, side, all->views) {
        int along = view_part_along(side->is, axis), radial = !along;
        outline rim = fills_dips ? side->filled : side->rim;
        has_dips |= along >= 0 && side->filled.count < side->rim.count;
        if (along < 0 || !rim.count)
            continue;
        double middle = coordinate(box_centre(outline_box(rim)), radial);
        vec3 centre = {{0}};
        bool has_end = false;
        EACH (outlined_view, end, all->views)
            has_end = has_end || (end->is->depth == axis &&
                                  find_end_circle(all, end->is, side->is->axes[radial], middle, &centre));
        outline half =
            has_end && is_mirrored(all, rim, radial, middle) ? half_profile(all, rim, radial, middle) : (outline){0};
        if (half.count > 1 &&
            (!profile.count || outline_area(half) > outline_area(profile) + strip_area(all, outline_box(half)))) {
            profile = half;
            pivot = centre;
        }
    }
    const outlined_view *end = rim_along(all, axis);
    bool is_round = !end || outline_is_circle(end->rim);
    if (!profile.count || (fills_dips && !has_dips) ||
        (!is_round && (is_rectangle(all, profile) || !may_be_turned(all, end, pivot))))
        return;
    if (!is_round)
        profile = widened(all, profile, end, pivot);
    outline profiles[] = {profile, is_round ? without_lugs(all, profile, axis, pivot) : (outline){0}};
    for (int i = 0; i < COUNT_OF(profiles) && profiles[i].count; i++) {
        tool body = tool_about_axis(pivot, axis, profiles[i]);
        body.adds = true;
        PUSH(all->memory, *bodies, body);
    }
}

profile_bodies bodies_propose(const outlined_draft *all)
{
    profile_bodies bodies = {0};
    for (int i = 0; i < 2 * AXES; i++)
        add_revolved(all, i % AXES, i >= AXES, &bodies);
    return bodies;
}
