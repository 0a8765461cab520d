#include "recon/sweeps/complexity.h"

#include "recon/sweeps/mirrors.h"

static const double SWEEP_COST = 1.2, SIDE_COST = 0.3, DIMENSION_COST = 0.4;
static const double PERSPECTIVE_COST = 2.5, OBLIQUE_COST = 0.7;
/* A cut that ends inside the solid; a cone that does, whose picture is also a countersink's; and in a wireframe, a
 * boss, whose picture is also a pocket's. */
static const double BLIND_COST = 1.5, BLIND_CONE_COST = 5, WIRE_BOSS_COST = 1;
/* A circle that is off a larger one's axis, but goes round it, or is off by less than this share of that one's radius.
 */
static const double ECCENTRIC_COST = 3, SLIGHTLY_ECCENTRIC = 0.3;
/* An arc that turns by this much goes round a hole, as a circle does. */
static const double HUB_ARC = 110 * DEGREE;
/* A side that is slanted, and more if by less than this, since a hand that aimed at an axis misses by as much. */
static const double SLANT_COST = 0.8, SLIGHT_SLANT_COST = 3, SLIGHT_SLANT = 12 * DEGREE;
/* A rough hand misses by this angle for each figure unit of reach. */
static const double SLANT_OF_REACH = 420 * DEGREE;
/* A cone that is flatter than this is likelier a face whose rims were drawn off centre. */
static const double FLAT_CONE = 28 * DEGREE;
/* An arc that meets its neighbour at a slight angle was likely meant to run into it, and one that turns by little was
 * likely meant to be straight. */
static const double KINK_COST = 1.5, KINK = 25 * DEGREE, SHALLOW_ARC_COST = 3, SHALLOW_ARC = 35 * DEGREE;
/* A sharp corner at which neither side follows an axis. */
static const double ODD_CORNER_COST = 1.5;
/* Four sides that are about parallel in pairs, and so likelier a rectangle that is seen askew. */
static const double PARALLELOGRAM_COST = 3;
/* A profile that is no circle, though this share of it is arcs and it is this share as wide as it is long. */
static const double NEARLY_ROUND_COST = 3, ROUND_SHARE = 0.45;
/* A feature so shallow that its two rims are one stroke. */
static const double THIN_COST = 6;
/* A side so short that it may be only how the pen went round a corner. */
static const double TINY_SIDE_COST = 4;
/* The sides of a link between unequal ends slant by up to this sine, at no cost. */
static const double LINK_SLANT = 0.35;
/* A slant of this length costs twice as much as a short one. */
static const double LONG_SIDE = 0.5;
/* A rounded profile on a part that is otherwise turned. */
static const double OUT_OF_ROUND_COST = 1.9, WIREFRAME_COST = 1;
/* Two arcs that run into each other and bend the same way are likelier one, badly seen. */
static const double COMPOUND_ARC_COST = 2.6;
/* A dome has much the outline of a flat end whose ellipse was drawn too round. */
static const double TURNED_ARC_COST = 3;
/* A fillet round a rim excuses edges that were only forgotten. */
static const double RIM_FILLET_COST = 3;
/* Each mirror symmetry of a profile saves this share of what it costs beyond a rectangle. */
static const double MIRROR_SAVING = 0.35;
enum { MOST_VALUES = MOST_SWEEPS * MOST_SIDES };

typedef struct {
    double values[MOST_VALUES];
    int count;
} value_set;

static void note(value_set *set, double value)
{
    for (int i = 0; i < set->count; i++)
        if (set->values[i] == value)
            return;
    if (set->count < MOST_VALUES)
        set->values[set->count++] = value;
}

static void add_side(complexity *sum, const sweep *own, int side, double reach)
{
    const sweep_corner *corner = &own->corners.at[side], *before = sweep_corner_at(own, side - 1);
    vec2 heading = sweep_heading(own, side, 0);
    double slant = lesser(fabs(heading.x), fabs(heading.y)), curved = corner->turn || before->turn ? 1 : 0.4;
    if (own->is_turned && !corner->turn && heading.x * heading.y == 0 &&
        (heading.y == 0 || corner->number[CORNER_U] == 0))
        return; /* a cylinder has these too */
    sum->detail += SIDE_COST + (own->is_turned && corner->turn ? TURNED_ARC_COST : 0);
    if (sweep_is_circle(own))
        return;
    bool joins_arcs = corner->is_tangent && sweep_corner_at(own, side + 1)->is_tangent;
    if (!corner->turn && slant > 0 && !(joins_arcs && own->corners.count == 4 && slant < LINK_SLANT)) {
        double slight = !own->is_turned            ? greater(SLIGHT_SLANT, SLANT_OF_REACH * reach)
                        : slant == fabs(heading.y) ? FLAT_CONE
                                                   : SLIGHT_SLANT;
        sum->detail += SLANT_COST * (0.6 + sweep_side_length(own, side) / LONG_SIDE);
        sum->oddity += joins_arcs ? 0 : SLIGHT_SLANT_COST * greater(0, 1 - square(slant / slight));
    }
    double length = sweep_side_length(own, side);
    sum->oddity += TINY_SIDE_COST * greater(0, 1 - length / (sweep_is_square(own, side) ? reach / 2 : 2 * reach));
    if (joins_arcs && !corner->turn && before->turn == sweep_corner_at(own, side + 1)->turn &&
        length < before->number[CORNER_RADIUS] * 0.7)
        sum->oddity += KINK_COST;
    if (corner->turn && fabs(sweep_arc(own, side).turn) < SHALLOW_ARC)
        sum->oddity += SHALLOW_ARC_COST;
    if (corner->turn && corner->turn == before->turn && v2_distance(corner_centre(corner), corner_centre(before)) == 0)
        return; /* a seam */
    if (corner->is_tangent && corner->turn && corner->turn == before->turn)
        sum->oddity += COMPOUND_ARC_COST;
    if (!corner->is_tangent && v2_skew(sweep_heading(own, side - 1, 1), heading) < KINK)
        sum->oddity += KINK_COST * curved;
    if (!corner->is_tangent && !sweep_is_square(own, side) && !sweep_is_square(own, side - 1))
        *(curved < 1 ? &sum->detail : &sum->oddity) += ODD_CORNER_COST * curved;
}

/* Where an arc ends follows from its neighbours, so only a corner between straight sides counts in full. */
static void note_corner(value_set *set, const sweep *own, int side)
{
    const sweep_corner *corner = &own->corners.at[side], *next = sweep_corner_at(own, side + 1);
    bool is_sharp = !corner->turn && !sweep_corner_at(own, side - 1)->turn;
    for (int which = CORNER_U; which <= CORNER_V && !corner->turn; which++)
        if (is_sharp || corner->number[which] == next->number[which])
            note(set, corner->number[which]);
    bool is_fillet = corner->turn && corner->is_tangent && next->is_tangent && sweep_is_square(own, side - 1);
    for (int which = is_fillet ? CORNER_RADIUS : CENTRE_U; which < CORNER_NUMBERS && corner->turn; which++)
        note(set, corner->number[which]);
}

static bool is_parallelogram(const sweep *own)
{
    bool is_so = own->corners.count == 4 && !own->is_turned && !sweep_is_primitive(own);
    for (int side = 0; side < own->corners.count && is_so; side++)
        is_so =
            !own->corners.at[side].turn && v2_skew(sweep_heading(own, side, 0), sweep_heading(own, side + 2, 0)) < KINK;
    return is_so;
}

static void add_profile(complexity *sum, value_set *distinct, const sweep *own, double reach)
{
    enum { RECTANGLE_SIDES = 4 };
    complexity sides = {0};
    int known = distinct->count;
    for (int side = 0; side < own->corners.count; side++) {
        add_side(&sides, own, side, reach);
        note_corner(distinct, own, side);
    }
    double kept = 1, within = MIRROR_REACHES * reach;
    profile_mirror mirror;
    for (int which = CORNER_U; which <= CORNER_V; which++)
        if (profile_find_mirror(own, which, within, &mirror))
            kept *= 1 - MIRROR_SAVING * (1 - square(mirror.miss / within));
    sum->detail += sides.detail - (1 - kept) * greater(0, sides.detail - RECTANGLE_SIDES * SIDE_COST);
    sum->bulk -= (1 - kept) * DIMENSION_COST * greater(0, distinct->count - known - RECTANGLE_SIDES) / 2;
    sum->oddity += sides.oddity + (is_parallelogram(own) ? PARALLELOGRAM_COST : 0);
}

bool sweep_has_hub(const sweep *own, int side, circular_arc *hub)
{
    if (sweep_is_round(own, &hub->centre)) {
        hub->radius = side ? 0 : sweep_radius(own);
        return !side;
    }
    if (own->corners.at[side].turn <= 0)
        return false;
    *hub = sweep_arc(own, side);
    return hub->turn > HUB_ARC;
}

bool cut_is_blind(const trial *own, const casting *body, int index)
{
    enum { PROBES = 6 };
    const cast_sweep *cut = &body->at[index];
    int axis = cut->own->axis, far = camera_eye(&own->view).towards.at[axis] < 0;
    for (int i = 1; i <= PROBES; i++) {
        vec3 point = box_probe(cut->box, i), beyond;
        point.at[axis] = (far ? cut->box.high : cut->box.low).at[axis] + (far ? -1e-3 : 1e-3);
        beyond = v3_step(point, v3_axis(axis), far ? 2e-3 : -2e-3);
        if (cast_sweep_holds(cut, point) && casting_holds(body, beyond))
            return true;
    }
    return false;
}

static bool is_slightly_eccentric(sweep_list sweeps, const sweep *own)
{
    vec2 centre;
    bool is_off = false;
    EACH (sweep, other, sweeps)
        for (int side = 0; side < other->corners.count && other != own && other->axis == own->axis; side++) {
            circular_arc hub;
            if (!sweep_is_round(own, &centre) || !sweep_has_hub(other, side, &hub))
                continue;
            double apart = v2_distance(centre, hub.centre), radius = sweep_radius(own);
            is_off |= apart > 0 && hub.radius >= radius && apart < greater(SLIGHTLY_ECCENTRIC * hub.radius, radius);
        }
    return is_off;
}

/* From 0 to 1, for a profile that is no circle. */
static double roundness(const sweep *own, const box3 *box)
{
    vec2 size = point_across(own->axis, v3_sub(box->high, box->low));
    double curved = 0, whole = 0;
    for (int side = 0; side < own->corners.count && !own->is_turned && !sweep_is_circle(own); side++) {
        if (sweep_is_square(own, side) && sweep_is_square(own, side + 1))
            return 0;
        whole += sweep_side_length(own, side);
        curved += own->corners.at[side].turn > 0 ? sweep_side_length(own, side) : 0;
    }
    double width = lesser(size.x, size.y) / greater(size.x, size.y);
    return curved > ROUND_SHARE * whole ? clamp((width - ROUND_SHARE) / (1 - ROUND_SHARE) * 2.5, 0, 1) : 0;
}

static bool is_out_of_round(sweep_list sweeps, const sweep *own)
{
    vec2 centre;
    bool has_arc = false, has_body = false;
    EACH (sweep_corner, corner, own->corners)
        has_arc |= corner->turn > 0;
    box2 box = sweep_profile_box(own);
    EACH (sweep, other, sweeps)
        if (other != own &&
            (!sweep_is_round(other, &centre) || other->axis != own->axis ||
             (other->adds && v2_distance(centre, v2_mix(box.low, box.high, 0.5)) > sweep_radius(other) / 2)))
            return false;
    EACH (sweep, other, sweeps)
        has_body |= other != own && other->adds;
    return has_arc && has_body && own->corners.count <= 4 && !sweep_is_round(own, &centre);
}

/* From 0 if its two ends are drawn a reach apart, to 1 if they coincide. */
static double thinness(const trial *own, const cast_sweep *part, double reach)
{
    int axis = part->own->axis;
    return greater(0, 1 - (part->box.high.at[axis] - part->box.low.at[axis]) * v2_length(own->view.axis[axis]) / reach);
}

/* Along how many axes a sweep lies in the middle of the first. Each saves a designer one dimension. */
static int axes_centred(const casting *body, int index, double reach)
{
    int count = 0;
    const box3 *own = &body->at[index].box, *first = &body->at[0].box;
    for (int axis = 0; axis < AXES && index; axis++) {
        double low = own->low.at[axis] - first->low.at[axis], high = first->high.at[axis] - own->high.at[axis];
        count += fabs(low - high) < reach && fabs(low) > 0;
    }
    return count;
}

/* An oblique view is drawn so that some face, square to Y, keeps its true shape. */
static bool has_true_face(sweep_list sweeps)
{
    EACH (sweep, own, sweeps)
        for (int side = 0; side < own->corners.count; side++)
            if (own->axis == AXIS_Y || (!own->is_turned && sweep_is_square(own, side)))
                return true;
    return false;
}

complexity complexity_of(const trial *own, const casting *body, double reach)
{
    value_set distinct;
    distinct.count = 1;
    distinct.values[0] = 0; /* a turned profile's axis */
    complexity sum = {.detail = own->lens == LENS_PERSPECTIVE ? PERSPECTIVE_COST
                                : own->lens == LENS_OBLIQUE   ? OBLIQUE_COST
                                                              : 0};
    for (int index = 0; index < own->sweeps.count; index++) {
        const sweep *part = &own->sweeps.at[index];
        if (part->is_implied)
            continue;
        sum.detail += SWEEP_COST / 2;
        sum.bulk += SWEEP_COST / 2 - DIMENSION_COST * axes_centred(body, index, reach) / 2;
        if (own->is_wireframe ? part->adds && index : !part->adds && cut_is_blind(own, body, index))
            sum.detail += own->is_wireframe ? WIRE_BOSS_COST : part->is_turned ? BLIND_CONE_COST : BLIND_COST;
        sum.oddity += is_slightly_eccentric(own->sweeps, part) ? ECCENTRIC_COST : 0;
        sum.oddity += NEARLY_ROUND_COST * roundness(part, &body->at[index].box);
        sum.oddity += index ? THIN_COST * thinness(own, &body->at[index], reach) : 0;
        sum.oddity += is_out_of_round(own->sweeps, part) ? OUT_OF_ROUND_COST : 0;
        sum.detail += sweep_has_fillets(part) ? RIM_FILLET_COST : 0;
        note(&distinct, part->ends[0]);
        note(&distinct, part->ends[1]);
        add_profile(&sum, &distinct, part, reach);
    }
    sum.bulk += DIMENSION_COST * distinct.count + (own->is_wireframe ? WIREFRAME_COST : 0);
    sum.oddity += own->lens == LENS_OBLIQUE && !has_true_face(own->sweeps) ? OBLIQUE_COST * 4 : 0;
    return sum;
}
