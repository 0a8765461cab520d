#include "recon/sweeps/edits.h"

#include "recon/sweeps/fit.h"
#include "recon/sweeps/mismatches.h"
#include "recon/sweeps/snapping.h"
#include "recon/sweeps/spin.h"
#include "recon/sweeps/turnings.h"

/* A side within this angle of an axis may have been meant to follow it, an arc within this of its neighbour to run into
 * that, and an arc that turns by less than this to be straight. */
static const double NEARLY_SQUARE = 20 * DEGREE, NEARLY_TANGENT = 45 * DEGREE, NEARLY_STRAIGHT = 60 * DEGREE;
/* A side shorter than this length and this many reaches may be a slip of the pen. A corner is tried with these radii,
 * in reaches. */
static const double SHORT_LENGTH = 0.08, SHORT_SIDE = 3, FILLET_RADII[] = {3, 7};
/* A change is fitted only if, unfitted, it costs less than this many reaches more. */
static const double HOPELESS = 12;
/* A dimension that moves less than this length of the edges in sight is not fixed by the drawing. */
static const double LOOSE = 0.03;
/* In reaches: what it may cost to lay a link along an axis. */
static const double SPIN_ALLOWANCE = 3;
/* An edge misses the ink where it is this remote from it. */
static const double ASTRAY = 0.3;
enum { EDIT_STEPS = 3, MOST_SNAPS = 14, MOST_NEW_CORNERS = 4 };

typedef struct {
    arena *memory;
    workbench *bench;
    trial *best;
    trial changed;
    sweep *own; /* of `changed` */
    int index, side;
    vec2 place; /* in the profile, of an edge along the sweep that is drawn and unexplained */
} editor;

typedef bool edit(editor *work);

static bool keep_if_better(editor *work, double allowance)
{
    trial *changed = &work->changed;
    double reach = work->bench->ink.reach;
    if (!sweeps_settle(work->memory, changed->sweeps, EXACT_TOUCH))
        return false;
    trial_weigh(work->bench, changed);
    if (changed->score > work->best->score + HOPELESS * reach)
        return false;
    trial_fit(work->bench, changed, EDIT_STEPS);
    if (changed->score >= work->best->score + allowance * reach)
        return false;
    *work->best = *changed;
    return true;
}

static void begin_change(editor *work)
{
    work->changed = trial_copy(work->memory, work->best);
    work->own = &work->changed.sweeps.at[work->index];
}

static sweep_corner *corner_at(const editor *work, int offset)
{
    return sweep_corner_at(work->own, work->side + offset);
}

static void remove_corner(sweep *own, int index)
{
    index = (index + own->corners.count) % own->corners.count;
    for (own->corners.count--; index < own->corners.count; index++)
        own->corners.at[index] = own->corners.at[index + 1];
}

static void insert_corner(arena *memory, sweep *own, int index, sweep_corner corner)
{
    PUSH(memory, own->corners, corner);
    for (int i = own->corners.count - 1; i > index; i--)
        own->corners.at[i] = own->corners.at[i - 1];
    own->corners.at[index] = corner;
}

static bool square_side(editor *work)
{
    vec2 heading = sweep_heading(work->own, work->side, 0);
    int which = fabs(heading.x) < fabs(heading.y) ? CORNER_U : CORNER_V;
    double slant = lesser(fabs(heading.x), fabs(heading.y));
    if (corner_at(work, 0)->turn || slant == 0 || slant > sin(NEARLY_SQUARE))
        return false;
    dimensioned_sweeps body = sweeps_dimension(work->memory, work->changed.sweeps, 0);
    int first = corner_at(work, 0)->dimension[which], second = corner_at(work, 1)->dimension[which];
    if (body.dimensions.at[first].kind != body.dimensions.at[second].kind)
        return false;
    dimensions_merge(&body, first, second, 0.5);
    return true;
}

/* The two sides must be arcs of one circle, or lines in line. */
static bool drop_corner(editor *work)
{
    sweep_corner *before = corner_at(work, -1), *after = corner_at(work, 0);
    double kink = v2_turn(sweep_heading(work->own, work->side - 1, 1), sweep_heading(work->own, work->side, 0));
    if (before->turn != after->turn || kink > (after->turn ? NEARLY_TANGENT : NEARLY_SQUARE))
        return false;
    for (int which = CENTRE_U; which < CORNER_NUMBERS && after->turn; which++)
        before->number[which] = (before->number[which] + after->number[which]) / 2;
    remove_corner(work->own, work->side);
    return work->own->corners.count > 2 || before->turn;
}

/* Its neighbours go on until they meet, or if they are parallel, become one. */
static bool drop_side(editor *work)
{
    sweep *own = work->own;
    sweep_corner *from = corner_at(work, 0), *to = corner_at(work, 1);
    if (own->corners.count < 3 ||
        sweep_side_length(own, work->side) > SHORT_SIDE * work->bench->ink.reach + SHORT_LENGTH)
        return false;
    vec2 in = sweep_heading(own, work->side - 1, 1), out = sweep_heading(own, work->side + 1, 0);
    vec2 at = v2_mix(corner_point(from), corner_point(to), 0.5);
    bool is_corner = fabs(v2_cross(in, out)) > sin(NEARLY_SQUARE);
    if (is_corner)
        at = v2_step(corner_point(from), in,
                     v2_cross(v2_sub(corner_point(to), corner_point(from)), out) / v2_cross(in, out));
    double u = in.x == 0 ? from->number[CORNER_U] : out.x == 0 ? to->number[CORNER_U] : at.x;
    to->number[CORNER_V] = in.y == 0 ? from->number[CORNER_V] : out.y == 0 ? to->number[CORNER_V] : at.y;
    to->number[CORNER_U] = u;
    to->is_tangent = !is_corner && (to->turn || corner_at(work, -1)->turn);
    bool are_in_line = !is_corner && !to->is_tangent;
    sweep_corner *next = corner_at(work, 2);
    for (int which = CORNER_U; which <= CORNER_V && are_in_line; which++)
        next->number[which] = (which ? in.y : in.x) == 0 ? from->number[which] : next->number[which];
    remove_corner(own, work->side);
    if (are_in_line)
        remove_corner(own, work->side);
    return own->corners.count > 1;
}

/* An arc and a line that it would touch go on until they do, in place of the side between them. */
static bool extend_arc(editor *work)
{
    sweep *own = work->own;
    int arc = corner_at(work, 1)->turn ? 1 : -1;
    if (own->corners.count < 4 || !corner_at(work, arc)->turn || corner_at(work, -arc)->turn)
        return false;
    const sweep_corner *round = corner_at(work, arc);
    ray line = {corner_point(corner_at(work, -arc)), sweep_heading(own, work->side - arc, 0)};
    double offset = ray_offset(line, corner_centre(round));
    if (fabs(round->turn * offset - round->number[CORNER_RADIUS]) > 2 * work->bench->ink.reach)
        return false;
    vec2 foot = v2_step(line.origin, line.along, ray_position(line, corner_centre(round)));
    corner_at(work, 1)->number[CORNER_U] = foot.x;
    corner_at(work, 1)->number[CORNER_V] = foot.y;
    corner_at(work, 1)->is_tangent = true;
    remove_corner(own, work->side);
    return true;
}

/* From a side that follows an axis to the next that does, whatever lies between gives way to those two. */
static bool bridge_sides(editor *work)
{
    sweep *own = work->own;
    int between = 0;
    while (between < own->corners.count - 3 && !sweep_is_square(own, work->side + 1 + between))
        between++;
    if (!between || !sweep_is_square(own, work->side) || !sweep_is_square(own, work->side + 1 + between))
        return false;
    vec2 in = sweep_heading(own, work->side, 0), out = sweep_heading(own, work->side + 1 + between, 0);
    int kept = in.x == 0 ? CORNER_U : CORNER_V;
    double level = corner_at(work, 0)->number[kept];
    bool is_corner = v2_dot(in, out) == 0;
    if (!is_corner &&
        (v2_dot(in, out) < 0 || fabs(corner_at(work, 1 + between)->number[kept] - level) > work->bench->ink.reach))
        return false;
    corner_at(work, 1 + between)->number[kept] = level;
    corner_at(work, 1 + between)->is_tangent = false;
    if (!is_corner)
        corner_at(work, 2 + between)->number[kept] = level;
    for (int i = 0, index = work->side + 1; i < between + !is_corner; i++) {
        index = index < own->corners.count ? index : 0;
        remove_corner(own, index);
    }
    return own->corners.count > 2;
}

static bool make_rectangle(editor *work)
{
    sweep *own = work->own;
    box2 box = sweep_profile_box(own);
    if (own->is_turned || own->corners.count < 5)
        return false;
    own->corners.count = 4;
    for (int i = 0; i < 4; i++)
        own->corners.at[i] =
            corner_of_line((vec2){i == 1 || i == 2 ? box.high.x : box.low.x, i < 2 ? box.low.y : box.high.y});
    return true;
}

static bool make_tangent(editor *work)
{
    sweep_corner *corner = corner_at(work, 0);
    double kink = v2_skew(sweep_heading(work->own, work->side - 1, 1), sweep_heading(work->own, work->side, 0));
    bool was_tangent = corner->is_tangent;
    corner->is_tangent = true;
    return !was_tangent && (corner->turn || corner_at(work, -1)->turn) && kink < NEARLY_TANGENT;
}

static bool straighten_arc(editor *work)
{
    sweep_corner *corner = corner_at(work, 0);
    if (!corner->turn || fabs(sweep_arc(work->own, work->side).turn) > NEARLY_STRAIGHT)
        return false;
    corner->turn = 0;
    corner->is_tangent &= corner_at(work, -1)->turn != 0;
    corner_at(work, 1)->is_tangent &= corner_at(work, 1)->turn != 0;
    (void)square_side(work);
    return true;
}

/* Two fillets with little between them become one half round. */
static bool join_fillets(editor *work)
{
    sweep_corner *first = corner_at(work, -1), *second = corner_at(work, 1);
    if (work->own->corners.count < 5 || corner_at(work, 0)->turn || !first->turn || first->turn != second->turn ||
        sweep_side_length(work->own, work->side) > first->number[CORNER_RADIUS])
        return false;
    vec2 centre = v2_mix(corner_centre(first), corner_centre(second), 0.5);
    first->number[CORNER_RADIUS] = v2_distance(corner_point(first), centre);
    first->number[CENTRE_U] = centre.x;
    first->number[CENTRE_V] = centre.y;
    remove_corner(work->own, work->side);
    remove_corner(work->own, work->side);
    return true;
}

static bool ease_corner(editor *work, double radius, bool is_round)
{
    sweep *own = work->own;
    sweep_corner corner = *corner_at(work, 0);
    vec2 in = sweep_heading(own, work->side - 1, 1), out = sweep_heading(own, work->side, 0);
    double turn = atan2(v2_cross(in, out), v2_dot(in, out)), run = radius * tan(fabs(turn) / 2);
    if (corner.turn || corner_at(work, -1)->turn || own->corners.count == MOST_SIDES ||
        (own->is_turned && corner.number[CORNER_U] == 0) ||
        run > 0.9 * lesser(sweep_side_length(own, work->side - 1), sweep_side_length(own, work->side)))
        return false;
    vec2 start = v2_step(corner_point(&corner), in, -run);
    sweep_corner first = corner_of_arc(start, v2_step(start, v2_left(in), turn > 0 ? radius : -radius), radius,
                                       !is_round  ? 0
                                       : turn > 0 ? 1
                                                  : -1);
    *corner_at(work, 0) = corner_of_line(v2_step(corner_point(&corner), out, run));
    first.is_tangent = corner_at(work, 0)->is_tangent = is_round;
    insert_corner(work->memory, own, work->side, first);
    return true;
}

static bool round_a_little(editor *work)
{
    return ease_corner(work, FILLET_RADII[0] * work->bench->ink.reach, true);
}

static bool round_more(editor *work)
{
    return ease_corner(work, FILLET_RADII[1] * work->bench->ink.reach, true);
}

static bool chamfer(editor *work)
{
    return ease_corner(work, FILLET_RADII[0] * work->bench->ink.reach, false);
}

static bool split_side(editor *work, bool keeps_arc)
{
    sweep_corner added = keeps_arc ? *corner_at(work, 0) : corner_of_line(work->place);
    if (work->own->corners.count == MOST_SIDES || (keeps_arc && !added.turn))
        return false;
    added.number[CORNER_U] = work->place.x;
    added.number[CORNER_V] = work->place.y;
    added.is_tangent = false;
    if (!keeps_arc) {
        corner_at(work, 0)->turn = 0;
        corner_at(work, 0)->is_tangent = corner_at(work, 1)->is_tangent = false;
    }
    insert_corner(work->memory, work->own, work->side + 1, added);
    return true;
}

static bool split_into_lines(editor *work)
{
    return !sweep_is_circle(work->own) && split_side(work, false);
}

/* The line is a seam, or where two arcs meet. */
static bool split_into_arcs(editor *work)
{
    return !sweep_is_circle(work->own) && split_side(work, true);
}

static bool move_corner(editor *work)
{
    int end = v2_distance(work->place, corner_point(corner_at(work, 1))) <
              v2_distance(work->place, corner_point(corner_at(work, 0)));
    sweep_corner *corner = corner_at(work, end);
    for (int which = CORNER_U; which <= CORNER_V; which++) {
        bool is_held = corner_at(work, end - 1)->number[which] == corner->number[which] ||
                       corner_at(work, end + 1)->number[which] == corner->number[which];
        corner->number[which] = is_held ? corner->number[which] : which ? work->place.y : work->place.x;
    }
    corner->is_tangent = false;
    return !sweep_is_circle(work->own);
}

static bool bow_side(editor *work, int turn)
{
    sweep_corner *corner = corner_at(work, 0);
    vec2 from = corner_point(corner), span = v2_sub(corner_point(corner_at(work, 1)), from);
    if (corner->turn || sweep_is_square(work->own, work->side))
        return false;
    vec2 centre = v2_step(v2_step(from, span, 0.5), v2_left(span), turn * 0.5);
    *corner = corner_of_arc(from, centre, v2_distance(from, centre), turn);
    for (int end = 0; end < 2; end++)
        corner_at(work, end)->is_tangent = v2_skew(sweep_heading(work->own, work->side + end - 1, 1),
                                                   sweep_heading(work->own, work->side + end, 0)) < NEARLY_SQUARE;
    return true;
}

static bool bow_out(editor *work)
{
    return bow_side(work, 1);
}

static bool bow_in(editor *work)
{
    return bow_side(work, -1);
}

static bool drop_sweep(editor *work)
{
    sweep_list *sweeps = &work->changed.sweeps;
    for (int i = work->index + 1; i < sweeps->count; i++)
        sweeps->at[i - 1] = sweeps->at[i];
    return --sweeps->count > 0;
}

static bool taper_cylinder(editor *work)
{
    sweep *own = work->own;
    if (own->is_turned || !sweep_is_circle(own))
        return false;
    double radius = own->corners.at[0].number[CORNER_RADIUS];
    bool adds = own->adds;
    *own = turning_between(work->memory, own->axis, corner_centre(own->corners.at),
                           (vec2){radius * 1.001, own->ends[0]}, (vec2){radius * 0.999, own->ends[1]});
    own->adds = adds;
    return true;
}

/* A cone whose two rims are much alike, or a profile that is all one arc or nearly so. */
static bool make_cylinder(editor *work)
{
    sweep *own = work->own;
    box2 box = sweep_profile_box(own);
    vec2 size = v2_sub(box.high, box.low);
    bool adds = own->adds;
    double radius = own->is_turned ? sweep_area(own) / size.y : sqrt(sweep_area(own) / PI);
    if (own->is_turned ? box.low.x != 0 || radius < 0.85 * box.high.x
                       : sweep_is_circle(own) || fabs(size.x / radius - 2) + fabs(size.y / radius - 2) > 0.7)
        return false;
    *own = own->is_turned ? turning_between(work->memory, own->axis, (vec2){own->ends[0], own->ends[1]},
                                            (vec2){radius, box.low.y}, (vec2){radius, box.high.y})
                          : turning_between(work->memory, own->axis, v2_mix(box.low, box.high, 0.5),
                                            (vec2){radius, own->ends[0]}, (vec2){radius, own->ends[1]});
    own->adds = adds;
    return true;
}

/* Its longest arc may be of a whole circle, the rest of which something hid. */
static bool complete_circle(editor *work)
{
    sweep *own = work->own;
    int longest = 0;
    for (int side = 0; side < own->corners.count; side++)
        longest = sweep_side_length(own, side) > sweep_side_length(own, longest) ? side : longest;
    sweep_corner arc = own->corners.at[longest];
    if (own->is_turned || sweep_is_circle(own) || arc.turn <= 0)
        return false;
    own->corners.at[0] = corner_of_circle(corner_centre(&arc), arc.number[CORNER_RADIUS]);
    own->corners.count = 1;
    return true;
}

static void make_hull(editor *work, circular_arc first, circular_arc second)
{
    vec2 along = v2_unit(v2_sub(second.centre, first.centre));
    double sine = (first.radius - second.radius) / v2_distance(first.centre, second.centre);
    work->own->corners.count = 0;
    for (int i = 0; i < 4; i++) {
        circular_arc end = i < 2 ? first : second;
        vec2 spoke =
            v2_step(v2_scale(along, sine), v2_left(along), (i == 0 || i == 3 ? 1 : -1) * sqrt(1 - square(sine)));
        sweep_corner corner = corner_of_arc(v2_step(end.centre, spoke, end.radius), end.centre, end.radius, i % 2 == 0);
        corner.is_tangent = true;
        PUSH(work->memory, work->own->corners, corner);
    }
}

/* Two round ends and the tangents between them. With only one, the other is the boss that hides it. */
static bool make_link(editor *work)
{
    sweep *own = work->own;
    circular_arc ends[2];
    int count = 0;
    for (int side = 0; side < own->corners.count && !own->is_turned && !sweep_is_circle(own); side++)
        if (own->corners.at[side].turn > 0 && sweep_arc(own, side).turn > PI / 2 + NEARLY_SQUARE && count++ < 2)
            ends[count - 1] = sweep_arc(own, side);
    EACH (sweep, other, work->changed.sweeps)
        if (count == 1 && own->adds && other->adds && !other->is_turned && sweep_is_circle(other) &&
            other->axis == own->axis && v2_distance(corner_centre(other->corners.at), ends[0].centre) > ends[0].radius)
            ends[count++] = sweep_arc(other, 0);
    if (count != 2 || v2_distance(ends[0].centre, ends[1].centre) < 2 * fabs(ends[0].radius - ends[1].radius))
        return false;
    ends[1].radius *=
        ends[0].radius == ends[1].radius && own->adds ? 0.999 : 1; /* so that the two may come to differ */
    make_hull(work, ends[0], ends[1]);
    return true;
}

/* With the largest round sweep that it lies within or round. */
static bool make_concentric(editor *work)
{
    sweep *own = work->own;
    vec2 centre, other_centre, best;
    double largest = 0;
    EACH (sweep, other, work->changed.sweeps)
        if (other != own && other->axis == own->axis && sweep_is_round(own, &centre) &&
            sweep_is_round(other, &other_centre) && sweep_radius(other) > largest &&
            v2_distance(centre, other_centre) < sweep_radius(other) / 2) {
            largest = sweep_radius(other);
            best = other_centre;
        }
    if (largest == 0 || v2_distance(centre, best) == 0)
        return false;
    if (!own->is_turned)
        own->corners.at[0] = corner_of_circle(best, sweep_radius(own));
    for (int end = 0; end < 2 && own->is_turned; end++)
        own->ends[end] = end ? best.y : best.x;
    return true;
}

/* Right through the part. */
static bool go_deeper(editor *work)
{
    sweep *own = work->own;
    int far = camera_eye(&work->changed.view).towards.at[own->axis] < 0;
    double sign = far ? 1 : -1, next = INFINITY;
    if (own->adds || own->is_turned)
        return false;
    box3 all = sweeps_box(work->changed.sweeps);
    next = sign * (far ? all.high : all.low).at[own->axis];
    if (next <= sign * own->ends[far])
        return false;
    own->ends[far] = sign * next;
    return true;
}

static bool try_edit(editor *work, edit *change)
{
    if (work->index >= work->best->sweeps.count || work->side >= work->best->sweeps.at[work->index].corners.count)
        return false;
    begin_change(work);
    return change(work) && keep_if_better(work, 0);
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
        best = try_edit(work, changes[i]) && work->best->score < best.score ? *work->best : best;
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
    static edit *const CHANGES[] = {move_corner, split_into_lines, split_into_arcs};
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
        if (find_side(work, own, work->place) < SHORT_SIDE * work->bench->ink.reach + EDGE_SPACING) {
            try_best_of(work, CHANGES, COUNT_OF(CHANGES));
            tried++;
        }
    }
}

static void add_detail(editor *work)
{
    static edit *const OF_CORNERS[] = {round_a_little, round_more, chamfer};
    static edit *const OF_SIDES[] = {bow_out, bow_in};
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
        try_edit(work, taper_cylinder);
}

static void tidy_sweep(editor *work)
{
    static edit *const OF_SWEEPS[] = {make_cylinder,  complete_circle, make_link,
                                      make_rectangle, make_concentric, go_deeper};
    static edit *const OF_SIDES[] = {bridge_sides, extend_arc,     drop_side,   drop_corner,
                                     join_fillets, straighten_arc, square_side, make_tangent};
    work->side = 0;
    for (int i = 0; i < COUNT_OF(OF_SWEEPS); i++)
        try_edit(work, OF_SWEEPS[i]);
    for (int i = 0; i < COUNT_OF(OF_SIDES); i++)
        for (work->side = MOST_SIDES - 1; work->side >= 0; work->side--)
            if (!sweep_is_circle(&work->best->sweeps.at[work->index]))
                try_edit(work, OF_SIDES[i]);
    add_detail(work);
}

static bool change_lens(editor *work)
{
    trial *own = &work->changed;
    own->lens = own->lens == LENS_PARALLEL ? LENS_PERSPECTIVE : LENS_PARALLEL;
    own->view.taper = (vec3){{0}};
    return work->best->lens != LENS_OBLIQUE || work->best->asks.oddity > 0;
}

static bool change_kind(editor *work)
{
    work->changed.is_wireframe = !work->changed.is_wireframe;
    return true;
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

void trial_tidy(arena *memory, workbench *bench, trial *own, int first)
{
    editor work = {memory, bench, own, .index = 0};
    try_edit(&work, change_kind);
    try_edit(&work, change_lens);
    for (work.index = first; work.index < own->sweeps.count; work.index++)
        tidy_sweep(&work);
    work.index = 0;
    try_spins(&work);
    work.side = 0;
    for (work.index = own->sweeps.count - 2; work.index >= 0; work.index--)
        try_edit(&work, drop_sweep);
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
