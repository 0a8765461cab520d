/* The edits that change one side or corner of a profile. */
#include "recon/sweeps/editor.h"
#include "recon/sweeps/reframing.h"
#include "recon/sweeps/snapping.h"

/* An arc within this angle of its neighbour may have been meant to run into it, and one that turns by less than this to
 * be straight. */
static const double NEARLY_TANGENT = 45 * DEGREE, NEARLY_STRAIGHT = 60 * DEGREE;
/* A side that is within this length of short may be dropped. A corner is tried with these radii, in reaches. */
static const double SHORT_LENGTH = 0.08, FILLET_RADII[] = {3, 7};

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

bool edit_square_side(editor *work)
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

bool edit_square_view(editor *work)
{
    vec2 heading = sweep_heading(work->own, work->side, 0);
    int which = fabs(heading.x) < fabs(heading.y) ? CORNER_U : CORNER_V;
    if (sweep_is_square(work->own, work->side) || !sweeps_are_prisms(work->changed.sweeps))
        return false;
    trial_shear(&work->changed, which, which == CORNER_U ? -heading.x / heading.y : -heading.y / heading.x);
    return true;
}

bool edit_drop_corner(editor *work)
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

bool edit_drop_side(editor *work)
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

bool edit_extend_arc(editor *work)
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

bool edit_bridge_sides(editor *work)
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

bool edit_make_tangent(editor *work)
{
    sweep_corner *corner = corner_at(work, 0);
    double kink = v2_skew(sweep_heading(work->own, work->side - 1, 1), sweep_heading(work->own, work->side, 0));
    bool was_tangent = corner->is_tangent;
    corner->is_tangent = true;
    return !was_tangent && (corner->turn || corner_at(work, -1)->turn) && kink < NEARLY_TANGENT;
}

bool edit_straighten_arc(editor *work)
{
    sweep_corner *corner = corner_at(work, 0);
    if (!corner->turn || fabs(sweep_arc(work->own, work->side).turn) > NEARLY_STRAIGHT)
        return false;
    corner->turn = 0;
    corner->is_tangent &= corner_at(work, -1)->turn != 0;
    corner_at(work, 1)->is_tangent &= corner_at(work, 1)->turn != 0;
    (void)edit_square_side(work);
    return true;
}

bool edit_join_fillets(editor *work)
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

bool edit_round_a_little(editor *work)
{
    return ease_corner(work, FILLET_RADII[0] * work->bench->ink.reach, true);
}

bool edit_round_more(editor *work)
{
    return ease_corner(work, FILLET_RADII[1] * work->bench->ink.reach, true);
}

bool edit_chamfer(editor *work)
{
    return ease_corner(work, FILLET_RADII[0] * work->bench->ink.reach, false);
}

bool edit_cut_corner(editor *work)
{
    corner_at(work, -1)->turn = 0;
    corner_at(work, -1)->is_tangent = corner_at(work, 1)->is_tangent = false;
    remove_corner(work->own, work->side);
    return work->own->corners.count > 2 && !work->own->is_turned;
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

bool edit_split_into_lines(editor *work)
{
    return !sweep_is_circle(work->own) && split_side(work, false);
}

bool edit_split_into_arcs(editor *work)
{
    return !sweep_is_circle(work->own) && split_side(work, true);
}

bool edit_move_corner(editor *work)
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

bool edit_bow_out(editor *work)
{
    return bow_side(work, 1);
}

bool edit_bow_in(editor *work)
{
    return bow_side(work, -1);
}
