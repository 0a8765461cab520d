/* What the drawn shape asks of the sizes: that circles be round, tangents smooth, and a turned part symmetrical. */
#include "vision/napkin/sizing.h"

/* A condition on the shape may move a datum by this share of the size, or it is taken for a misreading. */
static const double FURTHEST_SHAPING = 0.15;
/* Two lines are one edge if their ends are within this share of the view, and they turn by less than this. */
static const double SAME_END = 0.04, STRAIGHT_ON = 8 * DEGREE;
enum { SHAPE_SOURCE = -1 };

condition condition_of_points(condition_kind kind, const rough_view *view, const marked_point *points, int count)
{
    condition own = {kind, 2 * count, .source = SHAPE_SOURCE};
    for (int i = 0; i < 2 * count; i++)
        own.of[i] = datum_at(view, points[i / 2].of[i % 2]);
    return own;
}

static condition on_circle(const rough_view *view, const rough_line *round, marked_point point)
{
    condition own = condition_of_points(CONDITION_DISTANCE, view, (marked_point[]){point, round->centre}, 2);
    own.of[own.count++] = round->radius;
    return own;
}

static void add_round_conditions(arena *memory, const rough_view *view, const rough_line *line, condition_list *all)
{
    for (int quarter = 0; quarter < 4; quarter++) {
        bool is_reversed;
        view_part_axis(view, quarter % 2, &is_reversed);
        int centre = datum_at(view, line->centre.of[quarter % 2]);
        if (line->radius == NO_RADIUS && quarter < 2)
            PUSH(memory, *all,
                 (condition){CONDITION_SUM,
                             3,
                             {datum_at(view, line->rims[quarter]), datum_at(view, line->rims[quarter + 2]), centre},
                             0,
                             {1, 1, -2},
                             .source = SHAPE_SOURCE});
        if (line->radius != NO_RADIUS && line->rims[quarter] != NO_MARK_HERE)
            PUSH(memory, *all,
                 (condition){CONDITION_SUM,
                             3,
                             {datum_at(view, line->rims[quarter]), centre, line->radius},
                             0,
                             {1, -1, (quarter < 2) != is_reversed ? -1 : 1},
                             .source = SHAPE_SOURCE});
    }
    for (int end = 0; end < 2 && line->drawn.kind == PIECE_ARC; end++) {
        const rough_line *tangent = line->tangents[end] == NO_HOST ? NULL : &view->lines.at[line->tangents[end]];
        PUSH(memory, *all, on_circle(view, line, line->ends[end]));
        if (tangent && line_is_slanted(tangent))
            PUSH(memory, *all,
                 condition_of_points(
                     CONDITION_SQUARE, view,
                     (marked_point[]){line->centre, line->ends[end], tangent->ends[0], tangent->ends[1]}, 4));
    }
}

static void add_host_conditions(arena *memory, const rough_view *view, const rough_line *line, condition_list *all)
{
    for (int end = 0; end < 2; end++) {
        const rough_line *host = line->hosts[end] == NO_HOST ? NULL : &view->lines.at[line->hosts[end]];
        if (host && !line_is_round(host))
            PUSH(memory, *all,
                 condition_of_points(CONDITION_IN_LINE, view,
                                     (marked_point[]){line->ends[end], host->ends[0], host->ends[1]}, 3));
        else if (host && host->radius != NO_RADIUS)
            PUSH(memory, *all, on_circle(view, host, line->ends[end]));
    }
}

/* A slanted edge that goes out of sight part of the way is drawn as two lines. */
static void add_straight_conditions(arena *memory, const rough_view *view, const rough_line *line, condition_list *all)
{
    for (const rough_line *other = view->lines.at; other < line && line_is_slanted(line); other++)
        for (int i = 0; i < 4 && line_is_slanted(other); i++) {
            int end = i / 2, other_end = i % 2;
            if (v2_distance(line->drawn.ends[end], other->drawn.ends[other_end]) < SAME_END * view->size &&
                v2_dot(piece_onward(&line->drawn, end), piece_onward(&other->drawn, other_end)) < -cos(STRAIGHT_ON))
                PUSH(memory, *all,
                     condition_of_points(CONDITION_IN_LINE, view,
                                         (marked_point[]){line->ends[end], line->ends[!end], other->ends[!other_end]},
                                         3));
        }
}

/* Whatever has a face on one side of the axis has it on the other too, so they pair off from the outside in. */
static void add_turned_conditions(const sizing *work, condition_list *all)
{
    bool is_reversed;
    int axis = view_part_axis(work->views.at, !work->turned_about, &is_reversed);
    const int *ends = work->datums.ends[axis];
    int_list sure = {0};
    for (int i = ends[0]; i <= ends[1]; i++)
        if (work->datums.all.at[i].kind < MARK_LOOSE_END)
            PUSH(work->memory, sure, i);
    for (int low = 1, high = sure.count - 2; low <= high;) {
        double excess = work->datums.all.at[sure.at[low]].share + work->datums.all.at[sure.at[high]].share - 1;
        bool pairs = fabs(excess) < (sure.count % 2 ? FURTHEST_SHAPING / 3 : FURTHEST_SHAPING);
        if (pairs)
            PUSH(work->memory, *all,
                 (condition){CONDITION_SUM,
                             4,
                             {sure.at[low], sure.at[high], ends[0], ends[1]},
                             0,
                             {1, 1, -1, -1},
                             .source = SHAPE_SOURCE});
        low += pairs || excess < 0;
        high -= pairs || excess > 0;
    }
}

/* All at once if they can be met, and otherwise each that the earlier ones allow. Hidden curves are seldom true arcs.
 */
void sizing_require_shape(sizing *work)
{
    condition_list all = {0};
    for (int axis = 0; axis < AXES; axis++)
        if (work->datums.ends[axis][0] >= 0)
            PUSH(work->memory, all,
                 (condition){CONDITION_SUM, 1, {work->datums.ends[axis][0]}, 0, {1}, .source = SHAPE_SOURCE});
    if (work->turned_about != AXIS_NONE)
        add_turned_conditions(work, &all);
    for (int pass = 0; pass < 4; pass++)
        EACH (rough_view, view, work->views)
            EACH (rough_line, line, view->lines) {
                int due = line->drawn.kind == PIECE_LOOP ? 0 : line->drawn.role == INK_EDGE ? 1 : 3;
                if (line_is_round(line) && pass == due)
                    add_round_conditions(work->memory, view, line, &all);
                if (pass == 2) {
                    add_host_conditions(work->memory, view, line, &all);
                    add_straight_conditions(work->memory, view, line, &all);
                }
            }
    double furthest = FURTHEST_SHAPING * work->sizes.size;
    if (!system_require(&work->sizes, all.at, all.count, furthest))
        EACH (condition, own, all)
            system_require(&work->sizes, own, 1, furthest);
}
