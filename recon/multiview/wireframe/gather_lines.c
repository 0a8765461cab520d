#include "recon/multiview/wireframe/gather_lines.h"

/* The reach is this share of the longest view's diagonal, or this many times the views' own noise. A view that has a
 * free curve takes the greater share, since CAD programs draw those only roughly. */
static const double LEAST_REACH = 1e-4, FREE_REACH = 3e-4, NOISES = 3;

static homography map_of(view_side side, int sight)
{
    vec2 right = seen_along(sight, view_pose(side).x), up = seen_along(sight, view_pose(side).y);
    return (homography){{{right.x, up.x, 0}, {right.y, up.y, 0}, {0, 0, 1}}};
}

static box2 box_of(view_lines lines)
{
    box2 box = box2_empty();
    EACH (view_line, line, lines)
        box2_include_box(&box, curve_box(&line->shape));
    return box;
}

static void add_line(arena *memory, view_lines *lines, vec2 from, vec2 to)
{
    PUSH(memory, *lines, (view_line){curve_line(from, to), false});
}

/* Seen from above, both faces are lines, and every corner and every curve's extreme runs between them. */
static void add_plate_edge_on(arena *memory, gathered_lines *all, double thickness)
{
    view_lines *top = &all->along[AXIS_Z];
    box2 whole = box_of(all->along[AXIS_Y]); /* whose y is the part's X */
    add_line(memory, top, (vec2){whole.low.y, 0}, (vec2){whole.high.y, 0});
    add_line(memory, top, (vec2){whole.low.y, thickness}, (vec2){whole.high.y, thickness});
    EACH (view_line, line, all->along[AXIS_Y]) {
        box2 box = curve_box(&line->shape);
        bool is_open = !curve_is_closed(&line->shape);
        double places[] = {box.low.y, box.high.y, line->shape.from.y, line->shape.to.y};
        for (int i = 0; i < (is_open ? 4 : 2); i++)
            add_line(memory, top, (vec2){places[i], 0}, (vec2){places[i], thickness});
    }
}

/* Seen along the axis, every corner of the profile is a circle. */
static void add_turned_end_on(arena *memory, gathered_lines *all, const ortho_view *front)
{
    vec3 from = pose_point(view_pose(front->side), front->centre_lines.at[0].from);
    vec3 to = pose_point(view_pose(front->side), front->centre_lines.at[0].to);
    int axis = v3_main_axis(v3_sub(to, from)), radial = axis == AXIS_X ? AXIS_Z : AXIS_X;
    box2 box = box_of(all->along[AXIS_Y]);
    from.at[AXIS_Y] = greater(raised_along(AXIS_Y, box.high, 0).at[radial] - from.at[radial],
                              from.at[radial] - raised_along(AXIS_Y, box.low, 0).at[radial]);
    for (int i = 0; i < 2 * all->along[AXIS_Y].count && axis != AXIS_Y; i++) {
        const flat_curve *curve = &all->along[AXIS_Y].at[i / 2].shape;
        double radius = fabs(raised_along(AXIS_Y, i % 2 ? curve->to : curve->from, 0).at[radial] - from.at[radial]);
        if (radius > all->reach)
            PUSH(memory, all->along[axis], (view_line){curve_circle(seen_along(axis, from), radius, 0, 2 * PI), false});
    }
}

gathered_lines lines_gather(arena *memory, const view_set *views)
{
    gathered_lines all = {.reach = NOISES * views->noise};
    bool has_section = false;
    EACH (ortho_view, view, views->views) {
        if (view->turn != 0) /* it looks along no axis */
            continue;
        int sight = v3_main_axis(pose_normal(view_pose(view->side)));
        homography map = map_of(view->side, sight);
        double share = LEAST_REACH;
        EACH (view_line, line, view->lines) {
            PUSH(memory, all.along[sight], (view_line){curve_mapped(memory, &line->shape, map), line->hidden});
            all.shows_every_edge |= line->hidden;
            share = line->shape.kind == FLAT_FREE ? FREE_REACH : share;
        }
        has_section |= view->is_section;
        box2 box = box_of(view->lines);
        if (view->lines.count)
            all.reach = greater(all.reach, share * v2_distance(box.low, box.high));
    }
    all.shows_every_edge &= !has_section;
    all.reach = isnormal(all.reach) ? all.reach : LEAST_REACH;
    if (!all.along[AXIS_Y].count || views->views.count != 1)
        return all;
    if (views->form == FORM_PLATE)
        add_plate_edge_on(memory, &all, views->thickness);
    if (views->form == FORM_TURNED && views->views.at[0].centre_lines.count)
        add_turned_end_on(memory, &all, &views->views.at[0]);
    return all;
}
