/* Which side of the part each view shows, from where it stands and from its label. */
#include "vision/annotations/wording.h"
#include "vision/napkin/find_views.h"

/* Two views stand in line if they share this much of the narrower one's extent. */
static const double IN_LINE = 0.3;
/* A label stands within this share of its view's size from it. */
static const double LABEL_REACH = 0.9;
enum { ANY_SIDE = VIEW_SIDES, UNLABELLED };

static const char *const LABELS[] = {
    [SEEN_FRONT] = "FRONT|ELEVATION", [SEEN_BACK] = "BACK|REAR", [SEEN_TOP] = "TOP|PLAN", [SEEN_BOTTOM] = "BOTTOM",
    [SEEN_RIGHT] = "RIGHT",           [SEEN_LEFT] = "LEFT",      [ANY_SIDE] = "SIDE|END"};

static void read_labels(rough_views views, written_rows rows, int labels[VIEW_SIDES])
{
    for (int i = 0; i < views.count; i++)
        labels[i] = UNLABELLED;
    EACH (written_row, row, rows) {
        int nearest = 0;
        double least = INFINITY;
        for (int i = 0; i < views.count; i++) {
            box2 box = views.at[i].on_page;
            double gap = box_gap(box, row->box) + fabs(box_centre(box).x - box_centre(row->box).x);
            nearest = gap < least ? i : nearest;
            least = lesser(gap, least);
        }
        for (int side = ANY_SIDE; side >= 0 && least < LABEL_REACH * views.at[nearest].size; side--)
            if (words_start(row->readings.at[0].text, LABELS[side]))
                labels[nearest] = side;
    }
}

/* That of a view which stands beside the front one; or VIEW_SIDES if it is not in line with it. */
static int side_by_place(const rough_view *front, const rough_view *view, projection_angle angle)
{
    vec2 away = v2_sub(box_centre(view->on_page), box_centre(front->on_page));
    if (view == front)
        return SEEN_FRONT;
    for (int axis = AXIS_X; axis <= AXIS_Y; axis++) {
        double narrower = lesser(box_extent(front->on_page, !axis), box_extent(view->on_page, !axis));
        bool is_beyond = (coordinate(away, axis) > 0) == (angle == ANGLE_THIRD);
        if (box_overlap(front->on_page, view->on_page, !axis) > IN_LINE * narrower)
            return axis == AXIS_X ? (is_beyond ? SEEN_RIGHT : SEEN_LEFT) : is_beyond ? SEEN_TOP : SEEN_BOTTOM;
    }
    return VIEW_SIDES;
}

static bool has_each_side_once(const arrangement *own, int count)
{
    unsigned taken = 0;
    for (int i = 0; i < count; i++) {
        if (own->sides[i] >= VIEW_SIDES || taken >> own->sides[i] & 1U)
            return false;
        taken |= 1U << own->sides[i];
    }
    return true;
}

static bool suits_label(view_side side, int label)
{
    return label == UNLABELLED || label == (int)side ||
           (label == ANY_SIDE && (side == SEEN_RIGHT || side == SEEN_LEFT));
}

/* A part is mostly shown from above, and its side view to the right of its front. A label counts for more. */
static double cost_of(const arrangement *own, rough_views views, const int *labels)
{
    double cost = own->angle == ANGLE_FIRST ? 0.1 : 0;
    for (int i = 0; i < views.count; i++) {
        cost += own->sides[i] == SEEN_BOTTOM ? 1 : 0;
        cost += own->sides[i] == (own->angle == ANGLE_THIRD ? SEEN_LEFT : SEEN_RIGHT) ? 0.3 : 0;
        cost += suits_label(own->sides[i], labels[i]) ? 0 : 3;
    }
    return has_each_side_once(own, views.count) ? cost : INFINITY;
}

static arrangement by_place(rough_views views, int front, projection_angle angle)
{
    arrangement own = {.angle = angle};
    for (int i = 0; i < views.count; i++)
        own.sides[i] = (view_side)side_by_place(&views.at[front], &views.at[i], angle);
    return own;
}

static arrangement by_labels(rough_views views, const int *labels, projection_angle angle)
{
    arrangement own = {.angle = angle};
    for (int i = 0; i < views.count; i++)
        own.sides[i] = labels[i] == ANY_SIDE ? (angle == ANGLE_THIRD ? SEEN_RIGHT : SEEN_LEFT) : (view_side)labels[i];
    return own;
}

static projection_angle other_than(projection_angle angle)
{
    return angle == ANGLE_FIRST ? ANGLE_THIRD : ANGLE_FIRST;
}

arrangements views_arrange(arena *memory, rough_views views, written_rows rows, projection_angle given)
{
    arrangements found = {0};
    int labels[VIEW_SIDES], best = -1;
    if (!views.count || views.count > VIEW_SIDES)
        return found;
    read_labels(views, rows, labels);
    double least = INFINITY;
    for (int i = 0; i < 2 * (views.count + 1); i++) {
        projection_angle angle = i % 2 ? ANGLE_FIRST : ANGLE_THIRD;
        arrangement own = i / 2 < views.count ? by_place(views, i / 2, angle) : by_labels(views, labels, angle);
        double cost = given && given != angle ? INFINITY : cost_of(&own, views, labels) + (i / 2 < views.count ? 0 : 2);
        best = cost < least ? i : best;
        least = lesser(cost, least);
    }
    projection_angle angle = best % 2 ? ANGLE_FIRST : ANGLE_THIRD;
    for (int i = 0; best >= 0 && i < (given || views.count == 1 ? 1 : 2); i++, angle = other_than(angle))
        PUSH(memory, found,
             best / 2 < views.count ? by_place(views, best / 2, angle) : by_labels(views, labels, angle));
    return found;
}
