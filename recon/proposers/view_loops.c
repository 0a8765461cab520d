#include "recon/proposers/view_loops.h"

#include "models/base/ranking.h"
#include "models/base/table.h"
#include "models/drawing/meeting.h"
#include "models/geometry/boxes.h"
#include "models/geometry/points.h"

enum { MOST_HALVINGS = 6, MOST_DIP_SIDES = 8 };
/* A dip is at most this share as deep as it is wide. */
static const double DIP_SHAPE = 0.25;
/* Links that leave a node together are told apart this share of the shortest one's length along. */
static const double LOOK_AHEAD = 0.5;
/* Links between the same nodes are one if their bulges agree to this. */
static const double SAME_BULGE = 0.02;

/* Link i is travelled forwards as 2 i, and backwards as 2 i + 1. */
typedef struct {
    int nodes[2];
    double bulge;
} link;

typedef struct {
    arena *memory;
    double reach;
    point_set nodes;
    LIST(link) links;
    table known;
    int_list *ways_out; /* of each node, anticlockwise */
} arrangement;

static void add_as_arcs(arena *memory, const flat_curve *curve, vec2 shares, int halvings, double reach,
                        flat_curves *arcs)
{
    double middle = (shares.x + shares.y) / 2, quarter = (shares.y - shares.x) / 4;
    vec2 from = curve_point(curve, shares.x), to = curve_point(curve, shares.y);
    outline_corner corners[] = {{from, bulge_through(from, curve_point(curve, middle), to)}, {to, 0}};
    flat_curve fitted = curve_line(from, to);
    if (fabs(corners[0].bulge) * v2_distance(from, to) > reach / 2 && fabs(corners[0].bulge) < 2) {
        circular_arc arc = outline_arc((outline){corners, 2, 2}, 0);
        fitted = curve_circle(arc.centre, arc.radius, arc.start, arc.turn);
    }
    double miss = 0;
    for (int side = -1; side <= 1; side++)
        miss = greater(miss, curve_distance(&fitted, curve_point(curve, middle + side * quarter)));
    if (miss <= reach || halvings == MOST_HALVINGS) {
        PUSH(memory, *arcs, fitted);
        return;
    }
    add_as_arcs(memory, curve, (vec2){shares.x, middle}, halvings + 1, reach, arcs);
    add_as_arcs(memory, curve, (vec2){middle, shares.y}, halvings + 1, reach, arcs);
}

static flat_curves lines_and_arcs(arena *memory, flat_curves lines, double reach)
{
    flat_curves plain = {0};
    EACH (flat_curve, line, lines)
        if (line->kind <= FLAT_CIRCLE)
            PUSH(memory, plain, *line);
        else
            add_as_arcs(memory, line, (vec2){0, 1}, 0, reach, &plain);
    return plain;
}

static int node_at(arrangement *net, vec2 point)
{
    return points_add(net->memory, &net->nodes, (vec3){{point.x, point.y, 0}});
}

static vec2 node_point(const arrangement *net, int node)
{
    return (vec2){net->nodes.points.at[node].at[0], net->nodes.points.at[node].at[1]};
}

static void add_cut(arrangement *net, const flat_curve *own, vec2 point, ranking *cuts)
{
    if (curve_distance(own, point) <= net->reach)
        PUSH(net->memory, *cuts, (rank){curve_share(own, point), node_at(net, point)});
}

/* Where others end on it or cross it. Those that only graze it would give slivers. */
static void find_cuts(arrangement *net, const flat_curve *own, flat_curves lines, int_list near, ranking *cuts)
{
    cuts->count = 0;
    PUSH(net->memory, *cuts, (rank){0, node_at(net, own->from)});
    PUSH(net->memory, *cuts, (rank){1, node_at(net, own->to)});
    if (own->kind == FLAT_CIRCLE && own->turn > 1.5 * PI)
        add_cut(net, own, curve_point(own, 0.5), cuts);
    EACH (int, index, near) {
        const flat_curve *other = &lines.at[*index];
        if (other == own)
            continue;
        if (!curve_is_closed(other)) {
            add_cut(net, own, other->from, cuts);
            add_cut(net, own, other->to, cuts);
        }
        meeting met = curves_meeting(own, other, net->reach);
        for (int i = 0; i < met.count && !met.is_tangent; i++)
            if (curve_distance(other, met.at[i]) <= net->reach)
                add_cut(net, own, met.at[i], cuts);
    }
    ranking_sort(*cuts);
}

static void add_link(arrangement *net, int from, int to, double bulge)
{
    link own = from < to ? (link){{from, to}, bulge} : (link){{to, from}, 0 - bulge};
    if (from != to &&
        table_add(net->memory, &net->known, key_of(own.nodes[0], own.nodes[1], (int)lround(own.bulge / SAME_BULGE))))
        PUSH(net->memory, net->links, own);
}

static void lay_links(arrangement *net, flat_curves lines)
{
    box2 *boxes = NEW(net->memory, box2, lines.count);
    for (int i = 0; i < lines.count; i++) {
        boxes[i] = curve_box(&lines.at[i]);
        node_at(net, lines.at[i].from);
        node_at(net, lines.at[i].to);
    }
    box_index index = box_index_build(net->memory, boxes, lines.count);
    int_list near = {0};
    ranking cuts = {0};
    for (int i = 0; i < lines.count; i++) {
        const flat_curve *own = &lines.at[i];
        box_index_find(net->memory, &index, boxes[i], net->reach, &near);
        find_cuts(net, own, lines, near, &cuts);
        for (int k = 1; k < cuts.count; k++)
            add_link(net, cuts.at[k - 1].index, cuts.at[k].index,
                     own->kind == FLAT_CIRCLE ? tan((cuts.at[k].key - cuts.at[k - 1].key) * own->turn / 4) : 0);
    }
}

static int start_of(const arrangement *net, int way)
{
    return net->links.at[way / 2].nodes[way % 2];
}

static outline_corner corner_of(const arrangement *net, int way)
{
    double bulge = net->links.at[way / 2].bulge;
    return (outline_corner){node_point(net, start_of(net, way)), way % 2 ? 0 - bulge : bulge};
}

static double length_of(const arrangement *net, int way)
{
    return v2_distance(node_point(net, start_of(net, way)), node_point(net, start_of(net, way ^ 1)));
}

static void drop_way(int_list *ways, int way)
{
    int kept = 0;
    EACH (int, other, *ways)
        if (*other != way)
            ways->at[kept++] = *other;
    ways->count = kept;
}

static void prune_dead_ends(arrangement *net)
{
    for (int first = 0; first < net->nodes.points.count; first++)
        for (int node = first; net->ways_out[node].count == 1;) {
            int back = net->ways_out[node].at[0] ^ 1;
            net->ways_out[node].count = 0;
            node = start_of(net, back);
            drop_way(&net->ways_out[node], back);
        }
}

static void sort_ways(arrangement *net, int_list ways)
{
    double shortest = INFINITY;
    EACH (int, way, ways)
        shortest = lesser(shortest, length_of(net, *way));
    ranking order = {0};
    EACH (int, way, ways) {
        outline_corner ends[] = {corner_of(net, *way), corner_of(net, *way ^ 1)};
        vec2 ahead = outline_point((outline){ends, 2, 2}, 0, LOOK_AHEAD * shortest / length_of(net, *way));
        PUSH(net->memory, order, (rank){v2_angle(v2_sub(ahead, ends[0].at)), *way});
    }
    ranking_sort(order);
    EACH (rank, next, order)
        *ways.at++ = next->index;
}

/* With the region on the left, so that the way round the outside of a group runs clockwise. */
static outline walk_round(const arrangement *net, int first, bool *is_walked)
{
    outline loop = {0};
    for (int way = first; !is_walked[way];) {
        is_walked[way] = true;
        PUSH(net->memory, loop, corner_of(net, way));
        int_list ways = net->ways_out[start_of(net, way ^ 1)];
        int back = 0;
        while (ways.at[back] != (way ^ 1))
            back++;
        way = ways.at[(back + ways.count - 1) % ways.count];
    }
    return loop;
}

enclosed_loops loops_enclosed(arena *memory, flat_curves lines, double reach)
{
    arrangement net = {memory, reach, .nodes = points_create(memory, reach)};
    lay_links(&net, lines_and_arcs(memory, lines, reach));
    if (!net.links.count)
        return (enclosed_loops){0};
    net.ways_out = NEW(memory, int_list, net.nodes.points.count);
    for (int way = 0; way < 2 * net.links.count; way++)
        PUSH(memory, net.ways_out[start_of(&net, way)], way);
    prune_dead_ends(&net);
    for (int node = 0; node < net.nodes.points.count; node++)
        sort_ways(&net, net.ways_out[node]);
    bool *is_walked = NEW(memory, bool, 2 * net.links.count);
    outline_loops found = {0};
    enclosed_loops loops = {0};
    ranking order = {0};
    for (int node = 0; node < net.nodes.points.count; node++)
        EACH (int, way, net.ways_out[node]) {
            outline loop = walk_round(&net, *way, is_walked);
            outline face = outline_area(loop) > square(reach) ? outline_tidied(memory, loop, reach / 2) : (outline){0};
            if (face.count > 1)
                PUSH(memory, loops.faces, face);
            if (outline_area(loop) >= -square(reach))
                continue;
            PUSH(memory, order, (rank){outline_area(loop), found.count});
            PUSH(memory, found, outline_tidied(memory, loop, reach / 2));
        }
    ranking_sort(order);
    EACH (rank, next, order)
        if (found.at[next->index].count > 1)
            PUSH(memory, loops.groups, found.at[next->index]);
    return loops;
}

outline_loops loops_find(arena *memory, flat_curves lines, double reach)
{
    return loops_enclosed(memory, lines, reach).groups;
}

bool loops_coincide(outline a, outline b, double reach)
{
    for (int i = 0; i < a.count && a.count == b.count; i++) {
        int side = 0;
        while (side < b.count && outline_side_distance(b, side, outline_point(a, i, 0.5)) > reach)
            side++;
        if (side == b.count)
            return false;
    }
    return a.count == b.count;
}

flat_curve side_as_curve(outline shape, int side)
{
    segment chord = outline_chord(shape, side);
    if (shape.at[side].bulge == 0)
        return curve_line(chord.from, chord.to);
    circular_arc arc = outline_arc(shape, side);
    return curve_circle(arc.centre, arc.radius, arc.start, arc.turn);
}

/* The number of sides from the one after `first` that form a dip, or 0. */
static int dip_after(outline loop, int first, double depth, double reach)
{
    segment before = outline_chord(loop, first);
    ray line = {before.to, v2_unit(segment_span(before))};
    double deepest = 0;
    for (int count = 1; count <= MOST_DIP_SIDES && count + 2 < loop.count && loop.at[first].bulge == 0; count++) {
        int last = (first + count) % loop.count, next = (last + 1) % loop.count;
        segment after = outline_chord(loop, next);
        deepest =
            greater(deepest, greater(ray_offset(line, outline_point(loop, last, 0.5)), ray_offset(line, after.from)));
        if (ray_offset(line, outline_point(loop, last, 0.5)) < -reach || deepest > depth)
            return 0;
        if (loop.at[next].bulge == 0 && fabs(ray_offset(line, after.from)) + fabs(ray_offset(line, after.to)) < reach)
            return deepest < DIP_SHAPE * ray_position(line, after.from) ? count : 0;
    }
    return 0;
}

outline loop_without_dips(arena *memory, outline loop, double depth, double reach)
{
    bool *is_dropped = NEW(memory, bool, loop.count);
    for (int side = 0; side < loop.count; side++)
        for (int i = is_dropped[side] ? 0 : dip_after(loop, side, depth, reach); i > 0; i--)
            is_dropped[(side + i) % loop.count] = true;
    outline filled = {0};
    for (int side = 0; side < loop.count; side++)
        if (!is_dropped[side])
            PUSH(memory, filled, loop.at[side]);
    return filled.count < loop.count ? outline_tidied(memory, filled, reach / 2) : loop;
}
