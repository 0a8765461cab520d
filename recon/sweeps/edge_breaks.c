#include "recon/sweeps/edge_breaks.h"

/* Sizes are tried from this many reaches, each this many times the last, up to this share of the part. */
static const double LEAST_SIZE = 2.5, SIZE_STEP = 1.45, GREATEST_SIZE = 0.8;
static const double PROBE_DEPTH = 1e-3, SAME_PLACE = 1e-6;
enum { MOST_EDGES = 3 };

/* A convex edge along an axis, between two faces that are square to the other two. */
typedef struct {
    int axis;
    vec2 corner, inwards; /* the second is 1 or -1 in each coordinate */
    double undrawn;
} sharp_edge;

typedef LIST(sharp_edge) sharp_edges;

static bool sharp_edge_at(const leftovers *left, const edge_point *edge, sharp_edge *found)
{
    vec3 first = face_normal(left->body, edge->faces[0], edge->point);
    vec3 second = face_normal(left->body, edge->faces[1], edge->point);
    found->axis = v3_exact_axis(v3_cross(first, second));
    if (edge->kind != EDGE_CREASE || found->axis == AXIS_NONE || v3_exact_axis(first) == AXIS_NONE ||
        v3_exact_axis(second) == AXIS_NONE)
        return false;
    found->corner = point_across(found->axis, edge->point);
    int solid = 0;
    for (int quarter = 0; quarter < 4; quarter++) {
        vec2 way = {quarter % 2 ? 1 : -1, quarter / 2 ? 1 : -1};
        if (casting_holds(left->body,
                          v3_add(edge->point, point_on_level(found->axis, v2_scale(way, PROBE_DEPTH), 0)))) {
            found->inwards = way;
            solid++;
        }
    }
    return solid == 1;
}

static sharp_edges find_undrawn(const leftovers *left)
{
    sharp_edges all = {0};
    EACH (edge_point, edge, left->undrawn) {
        sharp_edge next = {.undrawn = edge->length};
        bool is_new = sharp_edge_at(left, edge, &next);
        for (int i = 0; i < all.count && is_new; i++) {
            is_new = all.at[i].axis != next.axis || v2_distance(all.at[i].corner, next.corner) > SAME_PLACE;
            all.at[i].undrawn += is_new ? 0 : next.undrawn;
        }
        if (is_new)
            PUSH(left->memory, all, next);
    }
    return all;
}

static void offer_break(leftovers *left, const sharp_edge *edge, double size, bool is_round)
{
    box3 all = sweeps_box(left->parent->sweeps);
    vec2 at = edge->corner, centre = v2_step(at, edge->inwards, size);
    sweep cut = {edge->axis, false, .ends = {all.low.at[edge->axis], all.high.at[edge->axis]}};
    int turn = !is_round ? 0 : edge->inwards.x == edge->inwards.y ? -1 : 1;
    sweep_corner corners[] = {corner_of_line(at), corner_of_arc((vec2){centre.x, at.y}, centre, size, turn),
                              corner_of_line((vec2){at.x, centre.y})};
    for (int i = 0; i < COUNT_OF(corners); i++) {
        corners[i].is_tangent = is_round && i;
        PUSH(left->memory, cut.corners, corners[i]);
    }
    if (sweep_area(&cut) < 0)
        sweep_reverse(left->memory, &cut);
    leftovers_offer(left, &cut);
}

void edge_breaks_offer(leftovers *left)
{
    sharp_edges edges = find_undrawn(left);
    box3 all = sweeps_box(left->parent->sweeps);
    double least = LEAST_SIZE * left->bench->ink.reach;
    for (int i = 0, offered = 0; i < edges.count && offered < MOST_EDGES; i++) {
        vec2 room = point_across(edges.at[i].axis, v3_sub(all.high, all.low));
        if (edges.at[i].undrawn < least)
            continue;
        offered++;
        for (int step = 0; least * pow(SIZE_STEP, step) < GREATEST_SIZE * lesser(room.x, room.y); step++)
            for (int is_round = 0; is_round <= (left->bench->range == SWEEPS_ANY); is_round++)
                offer_break(left, &edges.at[i], least * pow(SIZE_STEP, step), is_round);
    }
}
