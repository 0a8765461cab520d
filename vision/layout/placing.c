#include "vision/layout/placing.h"

#include "vision/annotations/captions.h"

static view_side side_of(const laid_view *view, projection_angle angle)
{
    if (view->is_named)
        return view->named;
    if (view->axis == AXIS_NONE)
        return SEEN_FRONT;
    if (view->steps == 2 || view->steps == -2)
        return SEEN_BACK;
    bool positive = (view->steps > 0) == (angle == ANGLE_THIRD);
    return view->axis == AXIS_X ? (positive ? SEEN_RIGHT : SEEN_LEFT) : (positive ? SEEN_TOP : SEEN_BOTTOM);
}

placed_view placed_as(const sheet_contents *contents, int index, view_side side, double scale)
{
    const laid_view *laid = &contents->layout.views.at[index];
    /* A back view that is unfolded upwards or downwards stands on its head. */
    bool is_upturned = side == SEEN_BACK && laid->axis == AXIS_Y;
    vec2 origin = laid->box.low;
    if ((side == SEEN_BACK && !is_upturned) || side == SEEN_LEFT)
        origin.x = laid->box.high.x;
    if (side == SEEN_BOTTOM || is_upturned)
        origin.y = laid->box.high.y;
    if (laid->in_line && laid->axis != AXIS_NONE)
        set_coordinate(&origin, !laid->axis, coordinate(contents->layout.views.at[0].box.low, !laid->axis));
    double by = is_upturned ? -scale : scale;
    return (placed_view){contents, index, 0,
                         side,     scale, {{{by, 0, -by * origin.x}, {0, by, -by * origin.y}, {0, 0, 1}}}};
}

placed_views placed_in_angle(const sheet_contents *contents, projection_angle angle, double scale)
{
    placed_views views = {0};
    for (int i = 0; i < contents->layout.views.count; i++)
        PUSH(contents->work.memory, views,
             placed_as(contents, i, side_of(&contents->layout.views.at[i], angle), scale));
    return views;
}

vec3 placed_lift(const placed_view *view, vec2 point)
{
    return pose_point(view_pose(view->side), homography_apply(view->map, point));
}

vec2 placed_drop(const placed_view *view, vec3 point)
{
    return homography_apply(homography_inverse(view->map), pose_flatten(view_pose(view->side), point));
}

static const placed_view *view_under(placed_views views, const sheet_contents *contents, segment trace)
{
    const placed_view *best = NULL;
    double least = INFINITY;
    EACH (placed_view, view, views) {
        box2 box = laid_view_of(view)->box;
        double distance = v2_distance(box_centre(box), v2_mix(trace.from, trace.to, 0.5));
        if (view->contents == contents && distance < least &&
            box2_near(box, box_joined(box_at(trace.from), box_at(trace.to)), contents->work.touch)) {
            least = distance;
            best = view;
        }
    }
    return best;
}

bool placed_cut(placed_views views, const placed_view *section, cutting_plane *cut, const placed_view **marked)
{
    char letter = caption_of(&section->contents->work, laid_view_of(section)->box).letter;
    int depth = v3_main_axis(pose_normal(view_pose(section->side))), count = 0;
    EACH (placed_view, view, views)
        EACH (cutting_plane, next, view->contents->cuts) {
            pose place = view_pose(view->side);
            vec2 span = segment_span(next->trace);
            if (view_under(views, view->contents, next->trace) != view ||
                (letter && next->letter && letter != next->letter) ||
                v3_main_axis(fabs(span.x) > fabs(span.y) ? place.y : place.x) != depth)
                continue;
            *cut = *next;
            *marked = view;
            if (letter && letter == next->letter)
                return true;
            count++;
        }
    return count == 1;
}

projection_angle likelier_angle(const sheet_contents *contents)
{
    placed_views third = placed_in_angle(contents, ANGLE_THIRD, 1);
    for (int i = 1; i < third.count; i++) {
        const placed_view *view = &third.at[i], *marked = NULL;
        caption words = caption_of(&contents->work, laid_view_of(view)->box);
        if (words.kind == CAPTION_SIDE &&
            (words.side == view->side) != (words.side == side_of(laid_view_of(view), ANGLE_FIRST)))
            return words.side == view->side ? ANGLE_THIRD : ANGLE_FIRST;
        cutting_plane cut;
        if (!contents->sections[i].hatched.count || !placed_cut(third, view, &cut, &marked) || marked != third.at)
            continue;
        /* In first angle, a view lies where the eye looks. */
        double towards = laid_view_of(view)->steps * coordinate(cut.sight, laid_view_of(view)->axis);
        if (fabs(towards) > 0.5)
            return towards > 0 ? ANGLE_FIRST : ANGLE_THIRD;
    }
    EACH (measurement, next, contents->written.measurements)
        if (next->figure.has_comma)
            return ANGLE_FIRST;
    return ANGLE_THIRD;
}
