#include "vision/annotations/enclosure.h"

/* A hatch line may stop this many touches short of its wall. */
static const double WALL_REACH = 3;
/* Ways that differ by less than this are one. */
static const double SAME_WAY = 1e-3;

typedef struct {
    const survey *work;
    segment_list walls;
    box_index index;
    int_list near;
    segment_list *walked; /* for each wall, the stretches that loops have passed along, with their sense */
} maze;

typedef struct {
    int wall;
    vec2 at, heading;
} walker;

static maze maze_of(const survey *work, int_list strokes)
{
    maze found = {.work = work};
    EACH (int, index, strokes) {
        vec2_list points = curve_polyline(work->memory, &stroke_at(work, *index)->shape, work->touch / 3);
        for (int i = 1; i < points.count; i++)
            if (v2_distance(points.at[i - 1], points.at[i]) > 0)
                PUSH(work->memory, found.walls, (segment){points.at[i - 1], points.at[i]});
    }
    box2 *boxes = NEW(work->memory, box2, found.walls.count);
    for (int i = 0; i < found.walls.count; i++)
        boxes[i] = box_joined(box_at(found.walls.at[i].from), box_at(found.walls.at[i].to));
    found.index = box_index_build(work->memory, boxes, found.walls.count);
    found.walked = NEW(work->memory, segment_list, found.walls.count);
    return found;
}

/* The next point along the wall at which another meets it, or its end. */
static vec2 next_junction(maze *paths, walker from)
{
    double touch = paths->work->touch;
    segment wall = paths->walls.at[from.wall];
    segment ahead = {from.at, v2_dot(segment_span(wall), from.heading) > 0 ? wall.to : wall.from};
    double length = segment_length(ahead), nearest = 1, own = 0, other = 0;
    box_index_find(paths->work->memory, &paths->index, box_joined(box_at(ahead.from), box_at(ahead.to)), touch,
                   &paths->near);
    EACH (int, index, paths->near) {
        segment next = paths->walls.at[*index];
        if (segments_cross(ahead, next, &own, &other) && own * length > touch)
            nearest = lesser(nearest, own);
        for (int end = 0; end < 2; end++) {
            vec2 point = end ? next.to : next.from;
            if (segment_distance(ahead, point) <= touch && segment_share(ahead, point) * length > touch)
                nearest = lesser(nearest, segment_share(ahead, point));
        }
    }
    return v2_mix(ahead.from, ahead.to, nearest);
}

/* Takes the way that turns furthest to the left, and goes back only from a dead end. */
static walker turned_left(maze *paths, walker from, vec2 at)
{
    double touch = paths->work->touch, most = -PI + SAME_WAY;
    walker best = {from.wall, at, v2_scale(from.heading, -1)};
    box_index_find(paths->work->memory, &paths->index, box_at(at), touch, &paths->near);
    EACH (int, index, paths->near) {
        segment wall = paths->walls.at[*index];
        vec2 foot = v2_mix(wall.from, wall.to, clamp(segment_share(wall, at), 0, 1));
        for (int end = 0; end < 2 && v2_distance(foot, at) <= touch; end++) {
            vec2 heading = v2_scale(v2_unit(segment_span(wall)), end ? 1 : -1);
            double turn = atan2(v2_cross(from.heading, heading), v2_dot(from.heading, heading));
            if (v2_distance(foot, end ? wall.to : wall.from) > touch && turn > most && turn < PI - SAME_WAY) {
                most = turn;
                best = (walker){*index, foot, heading};
            }
        }
    }
    return best;
}

static bool was_walked(const maze *paths, walker here)
{
    EACH (segment, stretch, paths->walked[here.wall]) {
        double share = segment_share(*stretch, here.at);
        if (v2_dot(segment_span(*stretch), here.heading) > 0 && share > -1e-9 && share < 1 - 1e-9)
            return true;
    }
    return false;
}

/* Keeps the region on its left until it comes upon its own tracks. Empty if those are another loop's. */
static vec2_list loop_from(maze *paths, walker start)
{
    vec2_list corners = {0};
    walker here = turned_left(paths, start, next_junction(paths, start));
    for (int steps = 8 * paths->walls.count + 64; steps > 0 && !was_walked(paths, here); steps--) {
        vec2 end = next_junction(paths, here);
        PUSH(paths->work->memory, corners, here.at);
        PUSH(paths->work->memory, paths->walked[here.wall], (segment){here.at, end});
        here = turned_left(paths, here, end);
    }
    bool closes = corners.count >= 3 && v2_distance(here.at, corners.at[0]) <= 2 * paths->work->touch;
    return closes ? corners : (vec2_list){0};
}

/* On the wall that a line's end stops against, unless it stops at a corner. */
static bool start_at(maze *paths, const sheet_stroke *line, int end, walker *start)
{
    double reach = WALL_REACH * paths->work->touch, least = reach;
    vec2 point = stroke_end(line, end), inwards = stroke_leaving(line, end);
    box_index_find(paths->work->memory, &paths->index, box_at(point), reach, &paths->near);
    EACH (int, index, paths->near) {
        segment wall = paths->walls.at[*index];
        vec2 heading = v2_unit(segment_span(wall));
        if (lesser(v2_distance(wall.from, point), v2_distance(wall.to, point)) < reach)
            return false;
        if (segment_distance(wall, point) < least && fabs(v2_cross(heading, inwards)) > 0.1) {
            least = segment_distance(wall, point);
            *start = (walker){*index, v2_mix(wall.from, wall.to, segment_share(wall, point)),
                              v2_scale(heading, v2_cross(heading, inwards) > 0 ? 1 : -1)};
        }
    }
    return least < reach;
}

sheet_area enclosure_of(const survey *work, int_list walls, int_list lines)
{
    maze paths = maze_of(work, walls);
    sheet_area area = {0};
    EACH (int, index, lines)
        for (int end = 0; end < 2 && paths.walls.count; end++) {
            walker start = {0};
            vec2_list loop =
                start_at(&paths, stroke_at(work, *index), end, &start) ? loop_from(&paths, start) : (vec2_list){0};
            if (loop.count)
                PUSH(work->memory, area, loop);
        }
    int inside = 0, tried = 0;
    for (int i = 0; i < lines.count; i += 1 + lines.count / 100, tried++)
        inside += area_contains(area, curve_point(&stroke_at(work, lines.at[i])->shape, 0.5));
    return 2 * inside > tried ? area : (sheet_area){0};
}
