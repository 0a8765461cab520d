#include "vision/page/neighbours.h"

/* A sketch of its own takes up this share of its cluster's area. */
static const double LEAST_AREA = 0.15;
/* Unlike an outline or a few loose lines, it has this share of its ink inside its rim, whose width is a share of the
 * root of its area. */
static const double LEAST_INNER = 0.25, RIM_WIDTH = 0.06;
/* No more than this share of another's ink lies within it. */
static const double MOST_OVERLAP = 0.02;

typedef struct {
    vec2_list cells, hull;
} body;

typedef LIST(body) body_list;

static double share_within(vec2_list cells, vec2_list hull, double depth)
{
    double within = 0;
    EACH (vec2, cell, cells)
        within += polygon_contains(hull, *cell) && polygon_rim_distance(hull, *cell) >= depth;
    return within / cells.count;
}

static bool are_whole_sketches(body_list bodies)
{
    EACH (body, own, bodies) {
        if (share_within(own->cells, own->hull, RIM_WIDTH * sqrt(polygon_area(own->hull))) < LEAST_INNER)
            return false;
        EACH (body, other, bodies)
            if (other != own && share_within(other->cells, own->hull, 0) > MOST_OVERLAP)
                return false;
    }
    return true;
}

static int nearest_body(body_list bodies, vec2 point)
{
    int nearest = 0;
    for (int i = 1; i < bodies.count; i++)
        if (polygon_distance(bodies.at[i].hull, point) < polygon_distance(bodies.at[nearest].hull, point))
            nearest = i;
    return nearest;
}

static body_list large_marks(arena *memory, cell_groups marks)
{
    body_list all = {0}, large = {0};
    vec2_list corners = {0};
    EACH (vec2_list, mark, marks) {
        vec2_list hull = convex_hull(memory, *mark);
        PUSH(memory, all, (body){*mark, hull});
        EACH (vec2, corner, hull)
            PUSH(memory, corners, *corner);
    }
    double least = LEAST_AREA * polygon_area(convex_hull(memory, corners));
    EACH (body, own, all)
        if (polygon_area(own->hull) > least)
            PUSH(memory, large, *own);
    return large;
}

void neighbours_part(arena *memory, cell_groups marks, cell_groups *sketches)
{
    body_list bodies = marks.count > 1 ? large_marks(memory, marks) : (body_list){0};
    if (bodies.count < 2 || !are_whole_sketches(bodies))
        bodies.count = 1;
    int first = sketches->count;
    for (int i = 0; i < bodies.count; i++)
        PUSH(memory, *sketches, (vec2_list){0});
    EACH (vec2_list, mark, marks) {
        vec2_list *own = &sketches->at[first + nearest_body(bodies, mark->at[mark->count / 2])];
        EACH (vec2, cell, *mark)
            PUSH(memory, *own, *cell);
    }
}
