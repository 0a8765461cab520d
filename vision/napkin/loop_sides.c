#include "vision/napkin/loop_sides.h"

#include "models/base/sets.h"

/* As a share of the part's extent, how far the middle of the two lines may be from the centre; and the factor by which
 * their distance may differ from the diameter. */
static const double FURTHEST = 0.08, UNLIKE = 1.3;
/* As a share of the view: the two lines start and end this close to each other. */
static const double SAME_REACH = 0.05;

typedef struct {
    const rough_line *lines[2]; /* the one at the lesser share first */
    double cost;                /* 1 at the limits */
} line_pair;

static double share_of(const rough_view *view, int mark)
{
    return view_share(view, view->marks.at[mark].axis, view->marks.at[mark].at);
}

/* Across it. */
static int face_of(const rough_line *line)
{
    return line->ends[0].of[!line->axis];
}

static bool are_abreast(const rough_view *view, const rough_line *a, const rough_line *b)
{
    const level_mark *own = &view->marks.at[face_of(a)], *other = &view->marks.at[face_of(b)];
    return a->drawn.role == b->drawn.role &&
           greater(fabs(own->from - other->from), fabs(own->to - other->to)) < SAME_REACH * view->size;
}

/* `axis` is the view's own, along which the rims lie at two shares. */
static line_pair best_pair(const rough_view *view, int axis, double low, double high)
{
    line_pair best = {.cost = 1};
    EACH (rough_line, a, view->lines)
        EACH (rough_line, b, view->lines) {
            if (a->axis != !axis || b->axis != !axis || !are_abreast(view, a, b))
                continue;
            double first = share_of(view, face_of(a)), last = share_of(view, face_of(b));
            double cost = last > first ? square((first + last - low - high) / (2 * FURTHEST)) +
                                             square(log((last - first) / (high - low)) / log(UNLIKE))
                                       : INFINITY;
            best = cost < best.cost ? (line_pair){{a, b}, cost} : best;
        }
    return best;
}

/* Taken already, or tied to a curve in its own view. */
static bool is_spoken_for(rough_views views, loop_sides found, mark_ref line)
{
    const rough_view *view = &views.at[line.view];
    int set = sets_find(view->same, line.index);
    EACH (loop_side, known, found)
        if (known->line.view == line.view && sets_find(view->same, known->line.index) == set)
            return true;
    for (int i = 0; i < view->marks.count; i++)
        if (sets_find(view->same, i) == set &&
            (view->marks.at[i].kind == MARK_RIM || view->marks.at[i].kind == MARK_CENTRE))
            return true;
    return false;
}

static void add_sides(arena *memory, rough_views views, mark_ref rims[2], loop_sides *found)
{
    const rough_view *home = &views.at[rims[0].view];
    double shares[] = {share_of(home, rims[0].index), share_of(home, rims[1].index)};
    bool is_reversed;
    int part_axis = view_part_axis(home, home->marks.at[rims[0].index].axis, &is_reversed), low = shares[1] < shares[0];
    for (int i = 0; i < 2 * views.count; i++) {
        if (i / 2 == rims[0].view || view_part_axis(&views.at[i / 2], i % 2, &is_reversed) != part_axis)
            continue;
        line_pair pair = best_pair(&views.at[i / 2], i % 2, shares[low], shares[!low]);
        if (!pair.lines[0])
            continue;
        mark_ref lines[] = {{i / 2, face_of(pair.lines[0])}, {i / 2, face_of(pair.lines[1])}};
        if (is_spoken_for(views, *found, lines[0]) || is_spoken_for(views, *found, lines[1]))
            continue;
        PUSH(memory, *found, (loop_side){lines[0], rims[low]});
        PUSH(memory, *found, (loop_side){lines[1], rims[!low]});
    }
}

loop_sides loop_sides_find(arena *memory, rough_views views)
{
    loop_sides found = {0};
    for (int view = 0; view < views.count; view++)
        EACH (rough_line, line, views.at[view].lines)
            for (int axis = AXIS_X; axis <= AXIS_Y && line->drawn.kind == PIECE_LOOP; axis++)
                add_sides(memory, views, (mark_ref[]){{view, line->rims[axis]}, {view, line->rims[axis + 2]}}, &found);
    return found;
}
