#include "vision/graph/sketched_arrows.h"

#include "vision/graph/chain.h"
#include "vision/graph/sketched_dimensions.h"
#include "vision/graph/straight_pieces.h"

enum { MOST_PIECES = 2500 };
/* Ink shows an edge if it lies within a pen, this many of the hand's noises and this length of it. A stroke is an edge
 * if this share of it does. */
static const double EDGE_NOISES = 2, EDGE_REACH = 0.003, EDGE_SHARE = 0.75;
static const double SAME_DIRECTION = 20 * DEGREE;
/* In figure units: an arrowhead's length; how far apart tips that touch are found; the widest gap between arrows that
 * stand outside; and the longest tail that those have. */
static const double ARROWHEAD = 0.03, TOUCHING_TIPS = 0.012, WIDEST_OUTSIDE = 0.15, LONGEST_TAIL = 0.16;
/* In pens: how far the barbs of an arrowhead in the middle of a stroke stand clear of it. */
static const double CLEAR_BARB = 0.5;
/* In figure units: the barbs that are too short to be sure of, and the longest hollow arrowhead. */
static const double TINY_BARBS[] = {0.0075, 0.0095}, LONGEST_HEAD = 0.045;
/* In figure units: no barb ends further than this from its shaft. */
static const double WIDEST_BARB = 0.012;

static bool lies_on_edge(vec2 at, vec2 along, segment_list edges, const hand *drawn)
{
    double reach = drawn->pen + EDGE_NOISES * drawn->hand_noise + EDGE_REACH;
    EACH (segment, edge, edges)
        if (segment_distance(*edge, at) < reach && v2_skew(segment_span(*edge), along) < SAME_DIRECTION)
            return true;
    return false;
}

static bool is_edge(segment line, segment_list edges, const hand *drawn)
{
    enum { PROBES = 12 };
    int on_edge = 0;
    for (int i = 0; i < PROBES; i++)
        on_edge += lies_on_edge(v2_mix(line.from, line.to, (i + 0.5) / PROBES), segment_span(line), edges, drawn);
    return on_edge >= EDGE_SHARE * PROBES;
}

/* How far ink reaches to both sides of a shaft, at a distance from its tip. */
static double spread_at(const hand *drawn, ray shaft, double distance)
{
    vec2 at = v2_step(shaft.origin, shaft.along, distance);
    double least = INFINITY;
    for (int side = -1; side <= 1; side += 2) {
        double reach = WIDEST_BARB;
        while (reach > 0 && !figure_has_ink(drawn->sketch, v2_step(at, v2_left(shaft.along), side * reach)))
            reach -= drawn->pen / 4;
        least = lesser(least, reach);
    }
    return least;
}

/* An arrowhead seen from behind has barbs too, but it widens at once and narrows slowly. */
static bool is_seen_from_tip(const hand *drawn, ray shaft)
{
    double widest = 0, first = 0, last = 0;
    for (int i = 1; i * drawn->pen / 2 < ARROWHEAD + TOUCHING_TIPS; i++) {
        double at = i * drawn->pen / 2, spread = spread_at(drawn, shaft, at);
        first = spread > widest ? at : first;
        last = spread >= widest ? at : last;
        widest = greater(widest, spread);
    }
    double step = drawn->pen + ARROWHEAD / 8;
    return spread_at(drawn, shaft, first - step) > spread_at(drawn, shaft, last + step);
}

/* The position of the next tip that points up the stroke (`way` 1) or down it (-1), going against it from `start`. */
static double next_tip(const stroke *line, const hand *drawn, int way, double start, double length)
{
    for (int i = 0; i * drawn->pen / 2 < length; i++) {
        double at = start - way * i * drawn->pen / 2;
        ray shaft = {stroke_point(line, at), v2_scale(stroke_tangent(line, at), -way)};
        if (is_arrow_tip(drawn, shaft, line->width / 2 + CLEAR_BARB * drawn->pen) && is_seen_from_tip(drawn, shaft))
            return at;
    }
    return NAN;
}

static void add_stretch(arena *memory, const stroke *line, double low, double high, const hand *drawn, stroke_list *all)
{
    stroke part = {0};
    EACH (ink_sample, sample, line->samples)
        if (ray_position(line->axis, sample->at) > low && ray_position(line->axis, sample->at) < high)
            PUSH(memory, part.samples, *sample);
    if (part.samples.count < 2)
        return;
    stroke_fit(&part, drawn);
    PUSH(memory, *all, part);
}

/* Cuts a stroke wherever two arrows on it point at each other: at a joint of a chain of dimensions, which goes to
 * `joints`, or from both sides of a short one. */
static void cut_at_facing_tips(arena *memory, const stroke *line, const hand *drawn, stroke_list *parts,
                               segment_list *joints)
{
    double high = INFINITY, from = line->high - ARROWHEAD;
    while (from > line->low + ARROWHEAD) {
        double up = next_tip(line, drawn, 1, from, from - line->low - ARROWHEAD / 2);
        if (isnan(up))
            break;
        double start = up - TOUCHING_TIPS;
        double down = next_tip(line, drawn, -1, start, lesser(WIDEST_OUTSIDE, lesser(line->high, high) - start));
        from = up - ARROWHEAD;
        if (isnan(down))
            continue;
        add_stretch(memory, line, down, high, drawn, parts);
        PUSH(memory, *joints, (segment){stroke_point(line, up), stroke_point(line, down)});
        high = up;
    }
    add_stretch(memory, line, -INFINITY, high, drawn, parts);
}

/* Beside another arrowhead a tip is hard to find, so the joint's is taken. */
static vec2 at_joint(vec2 tip, vec2 tail, segment_list joints)
{
    EACH (segment, joint, joints) {
        vec2 near = v2_distance(joint->from, tail) < v2_distance(joint->to, tail) ? joint->from : joint->to;
        near = segment_length(*joint) > TOUCHING_TIPS ? near : v2_mix(joint->from, joint->to, 0.5);
        if (v2_distance(near, tip) < ARROWHEAD + TOUCHING_TIPS &&
            v2_skew(v2_sub(near, tail), v2_sub(tip, tail)) < SAME_DIRECTION / 4)
            return near;
    }
    return tip;
}

/* An arrowhead may be tiny, or hollow, so that its shaft stops short of the tip. */
static bool find_odd_tip(const stroke *line, int end, const hand *drawn, vec2 *tip)
{
    ray exit = stroke_exit(line, end);
    double step = drawn->pen / 4, spread = line->width / 2 + step;
    for (int i = (int)(LONGEST_HEAD / step); i * step > -ARROWHEAD / 2; i--) {
        ray shaft = {v2_step(exit.origin, exit.along, i * step), v2_scale(exit.along, -1)};
        if (!figure_has_ink(drawn->sketch, shaft.origin))
            continue;
        bool is_joined = hand_run(drawn, exit, true, LONGEST_HEAD) > (i - 1) * step;
        bool found = is_arrow_tip(drawn, shaft, spread) && is_seen_from_tip(drawn, shaft);
        for (int k = 0; k < COUNT_OF(TINY_BARBS) && is_joined; k++)
            found |= has_barbs(drawn, shaft, TINY_BARBS[k], spread);
        *tip = found ? shaft.origin : *tip;
        if (found)
            return true;
    }
    return false;
}

static arrow odd_arrow(const stroke *line, const hand *drawn)
{
    vec2 ends[2];
    bool has_tip[2];
    for (int end = 0; end < 2; end++) {
        ends[end] = stroke_exit(line, end).origin;
        has_tip[end] = stroke_length(line) > ARROWHEAD / 2 && find_odd_tip(line, end, drawn, &ends[end]);
    }
    return (arrow){has_tip[0] + has_tip[1], {ends[!has_tip[0]], ends[has_tip[0]]}};
}

static bool face_each_other(segment a, segment b, const hand *drawn)
{
    segment whole = {a.to, b.to};
    double gap = (segment_share(whole, b.from) - segment_share(whole, a.from)) * segment_length(whole);
    return gap > TOUCHING_TIPS && gap < WIDEST_OUTSIDE && lesser(segment_length(a), segment_length(b)) < LONGEST_TAIL &&
           greater(segment_distance(whole, a.from), segment_distance(whole, b.from)) <
               hand_sideways(drawn) + drawn->pen;
}

static void add_once(arena *memory, segment_list *lines, segment line)
{
    if (segment_length(line) < TOUCHING_TIPS)
        return;
    EACH (segment, known, *lines)
        if (greater(segment_distance(*known, line.from), segment_distance(*known, line.to)) < ARROWHEAD / 2 &&
            v2_skew(segment_span(*known), segment_span(line)) < SAME_DIRECTION)
            return;
    PUSH(memory, *lines, line);
}

/* Two single arrows in line stay leaders too, since that may be chance. */
static void add_likely_arrows(arena *memory, stroke_list strokes, const hand *drawn, sketched_arrows *found)
{
    EACH (stroke, line, strokes) {
        arrow own = arrow_of(line, drawn);
        if (own.tips == 1)
            PUSH(memory, found->leaders, own.shaft);
    }
    found->sure_leaders = found->leaders.count;
    EACH (stroke, line, strokes) {
        arrow own = odd_arrow(line, drawn);
        if (own.tips && segment_length(own.shaft) > ARROWHEAD)
            add_once(memory, own.tips == 2 ? &found->dimension_lines : &found->leaders, own.shaft);
    }
    EACH (segment, a, found->leaders)
        EACH (segment, b, found->leaders)
            if (a < b && (face_each_other(*a, *b, drawn) || are_halves((arrow){1, *a}, (arrow){1, *b}, drawn)))
                add_once(memory, &found->dimension_lines, (segment){a->from, b->from});
}

sketched_arrows sketched_arrows_find(arena *memory, const centre_lines *centres, const hand *drawn, segment_list edges)
{
    sketched_arrows found = {0};
    stroke_list pieces = pieces_cut(memory, centres, drawn), parts = {0}, others = {0};
    if (pieces.count > MOST_PIECES)
        return found;
    stroke_list strokes = strokes_chain(memory, pieces, drawn);
    segment_list joints = {0};
    EACH (stroke, line, strokes)
        if (!is_edge((segment){stroke_exit(line, 0).origin, stroke_exit(line, 1).origin}, edges, drawn))
            cut_at_facing_tips(memory, line, drawn, &parts, &joints);
    segment_list shafts = shafts_among(memory, parts, drawn, &others);
    EACH (segment, shaft, shafts)
        if (!is_edge(*shaft, edges, drawn))
            add_once(memory, &found.dimension_lines,
                     (segment){at_joint(shaft->from, shaft->to, joints), at_joint(shaft->to, shaft->from, joints)});
    found.sure_lines = found.dimension_lines.count;
    EACH (segment, joint, joints)
        if (segment_length(*joint) > 2 * TOUCHING_TIPS)
            add_once(memory, &found.dimension_lines, *joint);
    add_likely_arrows(memory, others, drawn, &found);
    return found;
}
