#include "recon/multiview/wireframe/quadrics.h"

/* Of one curve, this many silhouettes are combined, in threes. */
enum { MOST_SILHOUETTES = 8 };
/* This bounds the time. */
enum { MOST_PROPOSALS = 10000 };
/* A curve touches a silhouette's plane if its chords there lie within this angle of it. */
static const double GRAZING = 12 * DEGREE;
/* A curve says something of its surface if it bows by this many reaches. Axes and rulings may be out by this many. */
static const double LEAST_BOW = 6, AXIS_REACHES = 4;
/* Three planes fix an axis if their normals span a triangle of at least half this area. */
static const double LEAST_SPREAD = 0.02;
/* A cone whose sides lie nearer than this to a plane is too flat to tell from one. */
static const double FLATTEST = 4 * DEGREE;

/* A straight line of a view, taken as the edge-on image of a plane that touches the surface along a ruling. */
typedef struct {
    plane tangent; /* its normal points away from the curve */
    vec3 touch;
    int sight;
    const strand *line;
} silhouette;

typedef LIST(silhouette) silhouette_list;

typedef struct {
    sighted_surface is;
    const wire *curve;
    silhouette_list outlines; /* of that curve's, those that it has */
    bool has_second_edge, is_slanted;
    bool is_sure; /* it is upright and has some support, or a slanted silhouette is its own */
} proposal;

typedef struct {
    const skeleton *frame;
    const wireframe *whole;
    double size; /* of the curve in hand */
    LIST(proposal) proposals;
} quadric_search;

/* The unit direction of the straight line on a cylinder or cone that passes through a point of it. */
static vec3 quadric_ruling(const surface *carrier, vec3 point)
{
    vec3 out = v3_unit(v3_across(v3_sub(point, carrier->origin), carrier->axis));
    return v3_unit(v3_step(carrier->axis, out, carrier->kind == SURFACE_CONE ? carrier->minor : 0));
}

/* True if the curve lies to one side of the line's plane, and meets it smoothly at its point `index`. */
static bool grazes(const wire *curve, int index, silhouette *found, double reach)
{
    vec2 across = v2_left(v2_unit(v2_sub(found->line->shape.to, found->line->shape.from)));
    vec3 normal = raised_along(found->sight, across, 0);
    plane flat = {normal, v2_dot(across, found->line->shape.from)};
    vec3 chord =
        v3_sub(curve->points.at[index + 2 < curve->points.count ? index + 2 : index - 2], curve->points.at[index]);
    if (fabs(v3_dot(v3_unit(chord), normal)) > sin(GRAZING))
        return false;
    double low = 0, high = 0;
    EACH (vec3, point, curve->points) {
        low = lesser(low, plane_height(flat, *point));
        high = greater(high, plane_height(flat, *point));
    }
    found->tangent = high > -low ? (plane){v3_scale(normal, -1), -flat.offset} : flat;
    return lesser(high, -low) < 2 * reach && greater(high, -low) > LEAST_BOW * reach;
}

static silhouette_list silhouettes_of(const skeleton *frame, const wire *curve)
{
    silhouette_list list = {0};
    for (int index = 0; index < curve->points.count; index += LINK_CHORDS) {
        int at = points_find(&frame->places, curve->points.at[index]);
        for (int sight = 0; sight < AXES && at >= 0; sight++)
            EACH (int, number, frame->joints.at[at].strands[sight]) {
                silhouette one = {
                    .touch = curve->points.at[index], .sight = sight, .line = &frame->seen[sight]->strands.at[*number]};
                bool known = one.line->shape.kind != FLAT_LINE || list.count == MOST_SILHOUETTES;
                EACH (silhouette, other, list)
                    known |= other->line == one.line;
                if (!known && grazes(curve, index, &one, frame->reach))
                    PUSH(frame->memory, list, one);
            }
    }
    return list;
}

/* `lean` is the part of an outward normal that lies along the axis. */
static surface quadric_about(vec3 origin, vec3 axis, double lean, const silhouette *outline, double size, double reach)
{
    double level = sqrt(1 - square(lean));
    bool tapers = fabs(lean) * size > reach;
    return (surface){tapers ? SURFACE_CONE : SURFACE_CYLINDER, origin, axis,
                     -plane_height(outline->tangent, origin) / level, tapers ? -lean / level : 0};
}

/* Every tangent plane leans alike to the axis, and lies as far from each point of it. */
static bool quadric_within(const silhouette *const three[3], vec3 near, double size, double reach, surface *found)
{
    plane first = three[0]->tangent;
    vec3 a = v3_sub(three[1]->tangent.normal, first.normal), b = v3_sub(three[2]->tangent.normal, first.normal);
    vec3 across = v3_cross(a, b), axis = v3_unit(across);
    double spread = v3_length(across), lean = v3_dot(first.normal, axis);
    if (spread < LEAST_SPREAD || fabs(lean) > cos(FLATTEST))
        return false;
    double along_a = plane_height(first, near) - plane_height(three[1]->tangent, near);
    double along_b = plane_height(first, near) - plane_height(three[2]->tangent, near);
    vec3 origin = v3_step(v3_step(near, v3_cross(b, axis), along_a / spread), v3_cross(axis, a), along_b / spread);
    *found = quadric_about(origin, axis, lean, three[0], size, reach);
    return true;
}

/* Adds the stretch of the ruling that a silhouette shows. False if it is no silhouette of this surface. */
static bool include_silhouette(const surface *carrier, const silhouette *outline, double reach, box3 *box)
{
    vec3 ruling = quadric_ruling(carrier, outline->touch);
    vec2 image = seen_along(outline->sight, ruling), touch = seen_along(outline->sight, outline->touch);
    const flat_curve *line = &outline->line->shape;
    double length = curve_length(line);
    if (v2_length(image) < sin(FLATTEST) ||
        fabs(v3_dot(ruling, outline->tangent.normal)) * length > AXIS_REACHES * reach * v2_length(image))
        return false;
    for (int end = 0; end < 2; end++)
        box3_include(box, v3_step(outline->touch, ruling,
                                  v2_dot(v2_sub(end ? line->to : line->from, touch), image) / v2_dot(image, image)));
    return true;
}

/* A second curve speaks for the surface only if it is not the rest of the first. */
static bool include_edges(const quadric_search *work, const surface *carrier, const wire *curve, box3 *box)
{
    double reach = work->frame->reach;
    surface own_plane = {SURFACE_PLANE, curve->place.origin, pose_normal(curve->place), 0, 0};
    bool supported = false;
    EACH (wire, edge, work->whole->wires) {
        if (!surface_holds(carrier, edge, reach))
            continue;
        box_include_wire(box, edge);
        supported |=
            curve->kind != WIRE_FREE && !surface_holds(&own_plane, edge, reach) &&
            (edge->kind == WIRE_LINE ? v3_distance(edge->points.at[0], edge->points.at[1]) > carrier->radius / 2
                                     : path_bow(edge->points) > LEAST_BOW * reach);
    }
    return supported;
}

static void consider(quadric_search *work, surface carrier, const wire *curve, silhouette_list outlines)
{
    double reach = work->frame->reach;
    if (!surface_holds(&carrier, curve, reach))
        return;
    proposal made = {.is = {carrier, box3_empty()}, .curve = curve};
    EACH (silhouette, outline, outlines)
        if (include_silhouette(&carrier, outline, reach, &made.is.box))
            PUSH(work->frame->memory, made.outlines, *outline);
    made.has_second_edge = include_edges(work, &carrier, curve, &made.is.box);
    made.is_slanted =
        v3_length(v3_across(carrier.axis, v3_axis(v3_main_axis(carrier.axis)))) * work->size > AXIS_REACHES * reach;
    if (made.outlines.count || made.has_second_edge)
        PUSH(work->frame->memory, work->proposals, made);
}

/* An ellipse lies on two cylinders, whose radius is its shorter half axis. A circle lies on one, and on a cone for each
 * silhouette. */
static void try_conic(quadric_search *work, const wire *curve, silhouette_list outlines)
{
    vec3 centre = curve->place.origin, normal = pose_normal(curve->place);
    double tilt = acos(lesser(curve->b / curve->a, 1));
    for (int side = 0; side < (curve->kind == WIRE_ELLIPSE ? 2 : 1); side++) {
        vec3 axis = v3_step(v3_scale(normal, cos(tilt)), curve->place.x, side ? sin(tilt) : -sin(tilt));
        consider(work, (surface){SURFACE_CYLINDER, centre, axis, curve->b, 0}, curve, outlines);
    }
    EACH (silhouette, outline, outlines) {
        double lean = v3_dot(outline->tangent.normal, normal);
        if (curve->kind == WIRE_CIRCLE && fabs(lean) < cos(FLATTEST))
            consider(work, quadric_about(centre, normal, lean, outline, work->size, work->frame->reach), curve,
                     outlines);
    }
}

/* Silhouettes go first: they are straight, and so give the axis more surely than a fitted curve does. */
static void try_curve(quadric_search *work, const wire *curve)
{
    silhouette_list outlines = silhouettes_of(work->frame, curve);
    box3 box = box3_empty();
    box_include_wire(&box, curve);
    work->size = v3_distance(box.low, box.high);
    for (int i = 0; i < outlines.count; i++)
        for (int j = 0; j < i; j++)
            for (int k = 0; k < j; k++) {
                const silhouette *three[] = {&outlines.at[i], &outlines.at[j], &outlines.at[k]};
                surface carrier;
                if (quadric_within(three, v3_mix(box.low, box.high, 0.5), work->size, work->frame->reach, &carrier))
                    consider(work, carrier, curve, outlines);
            }
    if (curve->kind == WIRE_CIRCLE || curve->kind == WIRE_ELLIPSE)
        try_conic(work, curve, outlines);
}

/* True if the line is a silhouette of an upright surface, or of one that has more than `count`. */
static bool is_claimed(const quadric_search *work, const strand *line, int count)
{
    EACH (proposal, other, work->proposals)
        for (int i = 0; i < other->outlines.count && (!other->is_slanted || other->outlines.count > count); i++)
            if (other->outlines.at[i].line == line)
                return true;
    return false;
}

static bool has_own_slant(const quadric_search *work, const proposal *one)
{
    EACH (silhouette, outline, one->outlines) {
        const box2 *box = &outline->line->box;
        if (lesser(box->high.x - box->low.x, box->high.y - box->low.y) > work->frame->reach &&
            !is_claimed(work, outline->line, one->outlines.count))
            return true;
    }
    return false;
}

/* Part of a slanted surface, such as a fillet, may have no silhouette. A whole one always has. */
static bool stands_on_edges(const quadric_search *work, const proposal *one)
{
    if (!one->has_second_edge || one->curve->ends[0] == one->curve->ends[1])
        return false;
    EACH (proposal, other, work->proposals)
        if (other->is_sure && surface_holds(&other->is.carrier, one->curve, work->frame->reach))
            return false;
    return true;
}

sighted_surfaces quadrics_find(const skeleton *frame, const wireframe *whole, bool only_slanted)
{
    quadric_search work = {.frame = frame, .whole = whole};
    for (int i = 0; i < whole->wires.count && work.proposals.count < MOST_PROPOSALS; i++) {
        const wire *curve = &whole->wires.at[i];
        if (curve->kind != WIRE_LINE && path_bow(curve->points) > LEAST_BOW * frame->reach)
            try_curve(&work, curve);
    }
    EACH (proposal, one, work.proposals)
        one->is_sure = !one->is_slanted || has_own_slant(&work, one);
    sighted_surfaces found = {0};
    EACH (proposal, one, work.proposals)
        if ((one->is_slanted || !only_slanted) && (one->is_sure || stands_on_edges(&work, one)))
            sighted_add(frame->memory, &found, one->is, frame->reach);
    return found;
}
