#include "recon/features/options.h"

/* A level's support: 1 for a line that spans the site, and this for each line that ends on it at the site's side, or
 * within. */
static const double AT_SIDE = 0.6, WITHIN = 0.05;
/* A leader points at a site from within this share of the part's size. */
static const double LEADER_REACH = 0.01;
enum { MOST_LEVELS = 7 };

static void support(const option_source *from, double at, double weight, double *supports)
{
    level_list levels = from->all->plan->levels[from->at->view->depth];
    int nearest = level_nearest(levels, at);
    supports[nearest] += fabs(levels.at[nearest].at - at) < from->all->reach ? weight : 0;
}

static void support_from(const option_source *from, const draft_view *view, double *supports)
{
    int along = view_part_along(view, from->at->view->depth), across = view->axes[!along];
    double low = from->at->box.low.at[across], high = from->at->box.high.at[across], reach = from->all->reach;
    EACH (inked_line, line, view->lines) {
        const flat_curve *shape = &line->shape;
        double first = v2_part(shape->from, !along), last = v2_part(shape->to, !along);
        if (!is_drawn(line->ink) || greater(first, last) < low - reach || lesser(first, last) > high + reach)
            continue;
        if (level_part(shape) == along) {
            double shared = lesser(greater(first, last), high) - greater(lesser(first, last), low);
            support(from, v2_part(shape->from, along), greater(shared, 0) / (high - low), supports);
        }
        for (int end = 0; end < 2 && !curve_is_closed(shape); end++) {
            double at = end ? last : first;
            bool is_at_side = lesser(fabs(at - low), fabs(at - high)) < reach;
            support(from, v2_part(end ? shape->to : shape->from, along),
                    is_at_side              ? AT_SIDE
                    : at > low && at < high ? WITHIN
                                            : 0,
                    supports);
        }
    }
}

ranking levels_beside(const option_source *from)
{
    int axis = from->at->view->depth;
    level_list levels = from->all->plan->levels[axis];
    double *supports = NEW(from->memory, double, levels.count);
    EACH (outlined_view, view, from->all->views)
        if (view->is->depth != axis && view->is->source >= 0)
            support_from(from, view->is, supports);
    ranking order = {0};
    for (int i = 0; i < levels.count; i++)
        if (supports[i] > 0 && levels.at[i].at > from->all->bounds.low.at[axis] + from->all->reach &&
            levels.at[i].at < from->all->bounds.high.at[axis] - from->all->reach)
            PUSH(from->memory, order, (rank){-supports[i], i});
    ranking_sort(order);
    order.count = order.count < MOST_LEVELS ? order.count : MOST_LEVELS;
    EACH (rank, next, order)
        next->key = levels.at[next->index].at;
    return order;
}

wall wall_at(const option_source *from, const vec2 *points, int count, int side)
{
    double entry = INFINITY, exit = -INFINITY, wall_end = -INFINITY, next_wall = INFINITY;
    for (int i = 0; i < count; i++) {
        crossings found;
        sight line = site_sight(from->at, points[i], -side);
        trial_cross(from->solid, &line, from->slot, &found);
        if (!found.count)
            continue;
        entry = lesser(entry, found.at[0].at);
        exit = greater(exit, found.at[found.count - 1].at);
        wall_end = found.count > 2 ? greater(wall_end, found.at[1].at) : wall_end;
        next_wall = found.count > 2 ? lesser(next_wall, found.at[2].at) : next_wall;
    }
    return (wall){isfinite(entry), -side * entry, -side * exit,
                  isfinite(next_wall) && wall_end < next_wall ? -side * (wall_end + next_wall) / 2 : NAN};
}

double guess_settled(const option_source *from, double floor)
{
    level_list levels = from->all->plan->levels[from->at->view->depth];
    double nearest = levels.at[level_nearest(levels, floor)].at;
    return fabs(nearest - floor) < 2 * from->all->reach ? nearest : floor;
}

double beyond_part(const option_source *from, int side)
{
    box3 bounds = from->all->bounds;
    return (side > 0 ? bounds.high : bounds.low).at[from->at->view->depth] + side * from->all->plan->size / 8;
}

ranking written_depths(const option_source *from)
{
    const site *at = from->at;
    ranking depths = {0};
    EACH (shape_note, note, from->notes) {
        bool is_its = !note->at.count;
        EACH (outlined_view, view, from->all->views)
            if (note->at.count && view->is->source == note->view && view->is->depth == at->view->depth) {
                vec3 tip = draft_point(view->is, homography_apply(view->is->from_view, note->at.at[0]),
                                       at->box.low.at[at->view->depth]);
                is_its = box3_near(at->box, (box3){tip, tip}, LEADER_REACH * from->all->plan->size);
            }
        if (note->kind == NOTE_DEPTH && is_its)
            PUSH(from->memory, depths, (rank){note->value, note->at.count});
    }
    return depths;
}
