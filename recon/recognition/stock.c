#include "recon/recognition/stock.h"

#include "models/tree/tree.h"

/* As a share of the solid's diagonal. */
static const double SAME_POINT = 1e-6;
/* A boolean's cost: for any solid, for each face, and for each edge that is neither straight nor round. */
static const double BASE_COST = 8, FACE_COST = 0.4, FREE_EDGE_COST = 1;

const stock *stock_of(arena *memory, const kernel_shape *shape, double *budget)
{
    stock *part = NEW(memory, stock, 1);
    *part = (stock){shape, shape_measures(shape), shape_boundary(memory, shape), shape_box(shape), .budget = budget};
    part->cost = BASE_COST + FACE_COST * part->skin.faces.count;
    part->tolerance = SAME_POINT * v3_distance(part->box.low, part->box.high);
    part->face_boxes = NEW(memory, box3, part->skin.faces.count);
    part->edge_boxes = NEW(memory, box3, part->skin.edges.count);
    for (int face = 0; face < part->skin.faces.count; face++)
        part->face_boxes[face] = (box3){part->skin.faces.at[face].is.point, part->skin.faces.at[face].is.point};
    for (int index = 0; index < part->skin.edges.count; index++) {
        const kernel_edge *edge = &part->skin.edges.at[index];
        part->cost += edge->kind == CURVE_OTHER ? FREE_EDGE_COST : 0;
        part->edge_boxes[index] = box3_empty();
        for (int i = 0; i < CURVE_POINTS; i++) {
            box3_include(&part->edge_boxes[index], edge->points[i]);
            box3_include(&part->face_boxes[edge->faces[0]], edge->points[i]);
            box3_include(&part->face_boxes[edge->faces[1]], edge->points[i]);
        }
    }
    return part;
}

bool stock_pay(const stock *on, double cost)
{
    bool affordable = *on->budget > 0;
    *on->budget -= cost;
    return affordable;
}

bool are_parallel(vec3 a, vec3 b)
{
    return v3_length(v3_cross(a, b)) < SAME_DIRECTION * v3_length(a) * v3_length(b);
}

pose pose_square_to(vec3 origin, vec3 normal)
{
    pose place = {.origin = origin, .x = v3_square_to(normal)};
    place.y = v3_cross(normal, place.x);
    if (are_parallel(normal, v3_axis(v3_main_axis(normal))))
        main_plane_axes(v3_main_axis(normal), &place.x, &place.y);
    return place;
}

vec2 face_reach(const boundary_face *face, vec3 along)
{
    vec2 reach = {v3_dot(face->is.point, along), v3_dot(face->is.point, along)};
    EACH (edge_loop, loop, face->loops)
        EACH (edge_use, use, *loop)
            for (int i = 0; i < CURVE_POINTS; i += use->edge->kind == CURVE_LINE ? CURVE_POINTS - 1 : 1) {
                double run = v3_dot(use->edge->points[i], along);
                reach = (vec2){lesser(reach.x, run), greater(reach.y, run)};
            }
    return reach;
}

vec2 box_reach(box3 box, vec3 along)
{
    vec2 reach = {0, 0};
    for (int axis = 0; axis < AXES; axis++) {
        double low = box.low.at[axis] * along.at[axis], high = box.high.at[axis] * along.at[axis];
        reach = v2_add(reach, (vec2){lesser(low, high), greater(low, high)});
    }
    return reach;
}

/* The chords to and from any point of an arc turn by half of the arc's own angle. */
outline_corner side_through(vec2 from, vec2 middle, vec2 to)
{
    vec2 first = v2_sub(middle, from), second = v2_sub(to, middle);
    double turn = atan2(v2_cross(first, second), v2_dot(first, second));
    return (outline_corner){from, fabs(turn) < SAME_DIRECTION ? 0 : tan(turn / 2)};
}

/* Adds an edge that lies in the plane, as one side or two. False unless it is straight or an arc. */
static bool add_edge_side(arena *memory, outline *shape, pose place, edge_use use)
{
    int step = (CURVE_POINTS - 1) / (use.edge->kind == CURVE_ARC ? 2 : 1); /* an arc may be a whole circle */
    for (int i = 0; i < CURVE_POINTS - 1; i += step) {
        outline_corner side = side_through(pose_flatten(place, edge_use_point(use, i)),
                                           pose_flatten(place, edge_use_point(use, i + step / 2)),
                                           pose_flatten(place, edge_use_point(use, i + step)));
        PUSH(memory, *shape, side);
    }
    return use.edge->kind != CURVE_OTHER;
}

outline loop_outline(arena *memory, edge_loop loop, pose place)
{
    outline shape = {0};
    EACH (edge_use, use, loop)
        if (!add_edge_side(memory, &shape, place, *use))
            return (outline){0};
    return shape;
}
