#include "vision/layout/placing.h"

#include "models/geometry/affine.h"
#include "vision/annotations/captions.h"
#include "vision/layout/unfold.h"

/* Directions are square to each other within this cosine. */
static const double SQUARE = 0.05;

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
                         side,     scale, .map = affine_map(v2_step(v2_scale(x, -origin.x), y, -origin.y), x, y)};
}

pose placed_pose(const placed_view *view)
{
    return ortho_pose(&(ortho_view){.side = view->side, .turn = view->turn, .turn_axis = view->turn_axis});
}

static placed_view placed_aslant(const placed_view *parent, int index, pose drawn)
{
    const slanted_projection *slant = &parent->contents->layout.views.at[index].slant;
    placed_view own = {
        parent->contents,   index,         0,
        side_facing(drawn), parent->scale, .turn_axis = v3_main_axis(pose_normal(view_pose(parent->side)))};
    vec3 plain = pose_normal(view_pose(own.side)), eye = pose_normal(drawn);
    own.turn = atan2(v3_cross(plain, eye).at[own.turn_axis], v3_dot(plain, eye));
    vec2 left = v2_left(slant->along), x = v2_scale(pose_flatten(placed_pose(&own), drawn.x), own.scale);
    vec2 y = v2_scale(pose_flatten(placed_pose(&own), drawn.y), own.scale);
    vec2 origin = v2_step(v2_scale(left, v2_dot(left, placed_drop(parent, (vec3){{0}})) + slant->shift), slant->along,
                          pose_point(drawn, slant->along).at[own.turn_axis] > 0 ? slant->depths.x : slant->depths.y);
    own.map = affine_map(v2_step(v2_scale(x, -origin.x), y, -origin.y), x, y);
    return own;
}

placed_view placed_as(const sheet_contents *contents, int index, view_side side, double scale)
{
    return placed_at(contents, index, view_pose(side), scale);
}

placed_views placed_in_angle(const sheet_contents *contents, projection_angle angle, double scale)
{
    placed_views views = {0};
    for (int i = 0; i < contents->layout.views.count; i++) {
        const laid_view *laid = &contents->layout.views.at[i];
        pose drawn = layout_pose(&contents->layout, i, angle);
        placed_view next = i > 0 && view_is_auxiliary(laid) ? placed_aslant(&views.at[laid->parent], i, drawn)
                                                            : placed_at(contents, i, drawn, scale);
        PUSH(contents->work.memory, views, next);
    }
    return views;
}

vec3 placed_lift(const placed_view *view, vec2 point)
{
    return pose_point(placed_pose(view), homography_apply(view->map, point));
}

vec2 placed_drop(const placed_view *view, vec3 point)
{
    return homography_apply(homography_inverse(view->map), pose_flatten(placed_pose(view), point));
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

/* True if the section looks square at the cut, or at one of its ends. */
static bool faces(const placed_view *section, const placed_view *marked, const cutting_plane *cut)
{
    vec2 ends[] = {cut->trace.from, cut->trace.to};
    vec2_list path = cut->path.count ? cut->path : (vec2_list){ends, 2, 2};
    vec3 eye = pose_normal(placed_pose(section));
    for (int i = 0; i < 2 && fabs(v3_dot(eye, pose_normal(placed_pose(marked)))) < SQUARE; i++) {
        const vec2 *leg = &path.at[i * (path.count - 2)];
        double rise = v3_dot(eye, v3_unit(v3_sub(placed_lift(marked, leg[1]), placed_lift(marked, leg[0]))));
        if (fabs(rise) < (cut->path.count ? SQUARE : sqrt(0.5)))
            return true;
    }
    return false;
}

bool placed_cut(placed_views views, const placed_view *section, cutting_plane *cut, const placed_view **marked)
{
    char letter = caption_of(&section->contents->work, laid_view_of(section)->box).letter;
    int count = 0;
    EACH (placed_view, view, views)
        EACH (cutting_plane, next, view->contents->cuts) {
            if (next->is_arrow || view_under(views, view->contents, next->trace) != view ||
                (letter && next->letter && letter != next->letter) || !faces(section, view, next))
                continue;
            *cut = *next;
            *marked = view;
            if (letter && letter == next->letter)
                return true;
            count++;
        }
    return count == 1;
}

projection_angle captioned_angle(const sheet_contents *contents)
{
    placed_views third = placed_in_angle(contents, ANGLE_THIRD, 1);
    for (int i = 1; i < third.count; i++) {
        const placed_view *view = &third.at[i];
        caption words = caption_of(&contents->work, laid_view_of(view)->box);
        if (words.kind == CAPTION_SIDE &&
            (words.side == view->side) != (words.side == side_of(contents, i, ANGLE_FIRST)))
            return words.side == view->side ? ANGLE_THIRD : ANGLE_FIRST;
    }
    return ANGLE_UNSTATED;
}

projection_angle likelier_angle(const sheet_contents *contents)
{
    EACH (laid_view, view, contents->layout.views) {
        vec2 away = v2_sub(view->box.low, contents->layout.views.at[view->parent].box.low);
        if (view->angle && view_is_auxiliary(view))
            return view->angle;
        if (view->angle && view->in_line)
            return (coordinate(away, view->axis) * view->steps > 0) == (view->angle == ANGLE_FIRST) ? ANGLE_FIRST
                                                                                                    : ANGLE_THIRD;
    }
    EACH (measurement, next, contents->written.measurements)
        if (next->figure.has_comma)
            return ANGLE_FIRST;
    return ANGLE_THIRD;
}
