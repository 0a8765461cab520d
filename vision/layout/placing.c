#include "vision/layout/placing.h"

#include "models/geometry/affine.h"
#include "vision/annotations/captions.h"
#include "vision/layout/unfold.h"

static view_side side_facing(pose place)
{
    view_side side = SEEN_FRONT;
    while (side + 1 < VIEW_SIDES && v3_dot(pose_normal(view_pose(side)), pose_normal(place)) < 0.5)
        side++;
    return side;
}

static view_side side_of(const sheet_contents *contents, int index, projection_angle angle)
{
    return side_facing(layout_pose(&contents->layout, index, angle));
}

/* A view may be drawn turned from the way that its side is kept. */
static placed_view placed_at(const sheet_contents *contents, int index, pose drawn, double scale)
{
    const laid_view *laid = &contents->layout.views.at[index];
    vec2 origin = {0};
    for (int axis = AXIS_X; axis <= AXIS_Y; axis++) {
        const laid_view *ruling = laid;
        while (ruling->in_line && ruling->axis == !axis)
            ruling = &contents->layout.views.at[ruling->parent];
        vec3 along = axis ? drawn.y : drawn.x;
        set_coordinate(&origin, axis,
                       coordinate(along.at[v3_main_axis(along)] > 0 ? ruling->box.low : ruling->box.high, axis));
    }
    view_side side = side_facing(drawn);
    vec2 x = v2_scale(pose_flatten(view_pose(side), drawn.x), scale);
    vec2 y = v2_scale(pose_flatten(view_pose(side), drawn.y), scale);
    return (placed_view){contents, index, 0,
                         side,     scale, affine_map(v2_step(v2_scale(x, -origin.x), y, -origin.y), x, y)};
}

placed_view placed_as(const sheet_contents *contents, int index, view_side side, double scale)
{
    return placed_at(contents, index, view_pose(side), scale);
}

placed_views placed_in_angle(const sheet_contents *contents, projection_angle angle, double scale)
{
    placed_views views = {0};
    for (int i = 0; i < contents->layout.views.count; i++)
        PUSH(contents->work.memory, views, placed_at(contents, i, layout_pose(&contents->layout, i, angle), scale));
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
        const placed_view *view = &third.at[i];
        caption words = caption_of(&contents->work, laid_view_of(view)->box);
        if (words.kind == CAPTION_SIDE &&
            (words.side == view->side) != (words.side == side_of(contents, i, ANGLE_FIRST)))
            return words.side == view->side ? ANGLE_THIRD : ANGLE_FIRST;
    }
    EACH (laid_view, view, contents->layout.views) {
        vec2 away = v2_sub(view->box.low, contents->layout.views.at[view->parent].box.low);
        if (view->angle && view->in_line)
            return (coordinate(away, view->axis) * view->steps > 0) == (view->angle == ANGLE_FIRST) ? ANGLE_FIRST
                                                                                                    : ANGLE_THIRD;
    }
    EACH (measurement, next, contents->written.measurements)
        if (next->figure.has_comma)
            return ANGLE_FIRST;
    return ANGLE_THIRD;
}
