/* Whether two facets cut each other. */
#include "models/base/ranking.h"
#include "recon/rules/synthesis/proposal.h"

typedef struct {
    arena *memory;
    double slack;
    vec3 along; /* the line that the two planes share */
    vec3_list points;
    ranking order;
} cutting;

static bool straddles(const proposed_facet *own, plane other, double slack)
{
    bool above = false, below = false;
    EACH (vec3, corner, own->shape.at[0]) {
        above |= plane_height(other, *corner) > slack;
        below |= plane_height(other, *corner) < -slack;
    }
    return above && below;
}

static void add_meetings(cutting *work, const proposed_facet *own, plane other)
{
    EACH (vec3_list, loop, own->shape)
        EACH (vec3, corner, *loop) {
            double from = plane_height(other, *corner), to = plane_height(other, loop_next(loop, corner));
            bool touches = fabs(from) <= work->slack;
            if (!touches && (fabs(to) <= work->slack || (from > 0) == (to > 0)))
                continue;
            vec3 point = touches ? *corner : v3_mix(*corner, loop_next(loop, corner), from / (from - to));
            PUSH(work->memory, work->order, (rank){v3_dot(work->along, point), work->points.count});
            PUSH(work->memory, work->points, point);
        }
}

/* 2 well inside, 1 on the rim, and 0 outside. */
static int depth_in(const proposed_facet *own, plane flat, vec3 point, double slack)
{
    if (lamina_rim_distance(own->shape, point) <= slack)
        return 1;
    return lamina_contains(own->shape, v3_main_axis(flat.normal), point) ? 2 : 0;
}

/* They do if they share a stretch that is on the rim of at most one of them. */
bool facets_cut_each_other(arena *memory, const proposal *all, const proposed_facet *a, const proposed_facet *b)
{
    double slack = SPACE_SLACK * all->sheet->tolerance;
    plane first = all->planes.at[a->plane].flat, second = all->planes.at[b->plane].flat;
    if (a->plane == b->plane || !box3_near(a->box, b->box, slack) ||
        !(straddles(a, second, slack) || straddles(b, first, slack)))
        return false;
    cutting work = {.memory = memory, .slack = slack, .along = v3_unit(v3_cross(first.normal, second.normal))};
    add_meetings(&work, a, second);
    add_meetings(&work, b, first);
    ranking_sort(work.order);
    for (const rank *next = work.order.at; work.order.count && ++next < work.order.at + work.order.count;) {
        vec3 middle = v3_mix(work.points.at[next[-1].index], work.points.at[next->index], 0.5);
        if (next->key - next[-1].key > 2 * slack &&
            depth_in(a, first, middle, slack) + depth_in(b, second, middle, slack) > 2)
            return true;
    }
    return false;
}
