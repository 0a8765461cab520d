#include "vision/layout/ruled_noise.h"

#include "models/base/ranking.h"
#include "models/geometry/boxes.h"

/* Shares of the part's size: lines that are further apart are not meant to match; the most noise; the shortest line. */
static const double MOST_MISS = 0.02, MOST_NOISE = 0.008, SHORTEST = 0.03;
/* The noise is this many times the miss that this share of the matches keep within. */
static const double MISSES = 2.2, TELLING_SHARE = 0.7;
enum { FEWEST_MATCHES = 3, MOST_STATIONS = 200 };

static box2 box_of(const ortho_view *view)
{
    box2 box = box2_empty();
    EACH (view_line, line, view->lines)
        box2_include_box(&box, curve_box(&line->shape));
    return box;
}

/* Where the view's lines lie that are square to a direction, from its middle. */
static ranking stations_of(arena *memory, const ortho_view *view, vec2 along, double size)
{
    ranking found = {0};
    vec2 middle = box_centre(box_of(view));
    EACH (view_line, line, view->lines) {
        vec2 span = v2_sub(line->shape.to, line->shape.from);
        if (line->shape.kind == FLAT_LINE && v2_length(span) > SHORTEST * size &&
            fabs(v2_dot(v2_unit(span), along)) < DEGREE && found.count < MOST_STATIONS)
            PUSH(memory, found, (rank){v2_dot(v2_sub(curve_point(&line->shape, 0.5), middle), along), 0});
    }
    return found;
}

static void add_misses(arena *memory, ranking own, ranking others, double size, ranking *misses)
{
    EACH (rank, station, own) {
        double least = INFINITY;
        EACH (rank, other, others)
            least = lesser(least, fabs(other->key - station->key));
        if (least < MOST_MISS * size)
            PUSH(memory, *misses, (rank){least, 0});
    }
}

/* The view with fewer lines is matched to the other, which may show more. */
static void compare_views(arena *memory, const ortho_view *first, const ortho_view *second, double size,
                          ranking *misses)
{
    pose own = ortho_pose(first), other = ortho_pose(second);
    for (int axis = AXIS_X; axis <= AXIS_Y; axis++) {
        vec3 along = axis == AXIS_X ? own.x : own.y;
        vec2 seen = {v3_dot(along, other.x), v3_dot(along, other.y)};
        if (v2_length(seen) < cos(DEGREE))
            continue;
        ranking a = stations_of(memory, first, unit_along(axis), size), b = stations_of(memory, second, seen, size);
        add_misses(memory, a.count < b.count ? a : b, a.count < b.count ? b : a, size, misses);
    }
}

static void compare_halves(arena *memory, const ortho_view *view, double size, ranking *misses)
{
    ray axis = {view->centre_lines.at[0].from, v2_unit(segment_span(view->centre_lines.at[0]))};
    for (int i = 0; i < 2 * view->lines.count && i < 2 * MOST_STATIONS; i++) {
        const flat_curve *shape = &view->lines.at[i / 2].shape;
        vec2 end = i % 2 ? shape->to : shape->from,
             image = v2_step(end, v2_left(axis.along), -2 * ray_offset(axis, end));
        double least = INFINITY;
        EACH (view_line, line, view->lines)
            least = lesser(least, lesser(v2_distance(line->shape.from, image), v2_distance(line->shape.to, image)));
        if (least < MOST_MISS * size)
            PUSH(memory, *misses, (rank){least, 0});
    }
}

void views_widen_noise(arena *memory, view_set *set)
{
    if (!set->is_traced)
        return;
    double size = 0;
    EACH (ortho_view, view, set->views)
        size = greater(size, greater(box_extent(box_of(view), AXIS_X), box_extent(box_of(view), AXIS_Y)));
    ranking misses = {0};
    if (set->form == FORM_TURNED)
        compare_halves(memory, set->views.at, size, &misses);
    EACH (ortho_view, view, set->views)
        for (const ortho_view *other = set->views.at; other < view; other++)
            compare_views(memory, other, view, size, &misses);
    if (misses.count >= FEWEST_MATCHES)
        set->noise = greater(set->noise, lesser(MISSES * ranking_quantile(misses, TELLING_SHARE), MOST_NOISE * size));
}
