/* Finds what each end of a view's lines meets. */
#include "models/base/sets.h"
#include "models/drawing/meeting.h"
#include "vision/napkin/rough_view.h"

/* As shares of the view, beside two pens: how far an end may miss what it meets, unbroken and dashed. */
static const double REACH = 0.04, DASHED_REACH = 0.09;
/* Lines that cross at less than this angle meet only end to end. */
static const double SHALLOWEST = 12 * DEGREE;
/* An arc runs into a line if its heading is within this angle of it, and its circle comes within this share of its
 * radius and a pen of touching. */
static const double SMOOTH = 48 * DEGREE, NEARLY_TOUCHING = 0.2;

static double reach_of(const rough_view *view, const rough_line *line)
{
    return (line->drawn.role == INK_HIDDEN ? DASHED_REACH : REACH) * view->size + 2 * view->pen;
}

static void move_mark(rough_view *view, int index, double at, level_kind kind)
{
    level_mark *mark = &view->marks.at[index];
    if (mark->kind == MARK_FACE)
        return;
    mark->at = at;
    mark->kind = kind;
}

static void move_end(rough_view *view, rough_line *line, int end, vec2 to, level_kind kind)
{
    for (int axis = AXIS_X; axis <= AXIS_Y; axis++)
        move_mark(view, line->ends[end].of[axis], coordinate(to, axis), kind);
    line->is_loose[end] = false;
}

static void join_points(rough_view *view, marked_point a, marked_point b)
{
    for (int axis = AXIS_X; axis <= AXIS_Y; axis++)
        sets_join(view->same, a.of[axis], b.of[axis]);
}

static int nearer_end(const rough_line *line, vec2 point)
{
    return v2_distance(line->drawn.ends[1], point) < v2_distance(line->drawn.ends[0], point);
}

static vec2 foot_on(const rough_line *line, vec2 point)
{
    return v2_step(piece_ray(&line->drawn).origin, piece_ray(&line->drawn).along,
                   ray_position(piece_ray(&line->drawn), point));
}

static int tangent_of(const rough_view *view, const rough_line *arc, int end)
{
    const piece *own = &arc->drawn;
    double least = INFINITY, radius = own->radii.x;
    int best = NO_HOST;
    EACH (rough_line, line, view->lines) {
        double skew = v2_skew(piece_onward(own, end), piece_ray(&line->drawn).along);
        double miss = fabs(fabs(ray_offset(piece_ray(&line->drawn), own->centre)) - radius);
        double apart = piece_distance(&line->drawn, own->ends[end]);
        double cost = skew / SMOOTH + miss / (NEARLY_TOUCHING * radius + view->pen) + apart / reach_of(view, line);
        if (!line_is_round(line) && skew < SMOOTH && miss < NEARLY_TOUCHING * radius + view->pen &&
            apart < reach_of(view, line) + radius * skew && cost < least &&
            v2_distance(foot_on(line, own->centre), own->ends[end]) < radius) {
            least = cost;
            best = (int)(line - view->lines.at);
        }
    }
    return best;
}

/* Between two lines, the radius shows best in how far the arc stays from their corner. */
static void refit_fillet(rough_view *view, rough_line *arc)
{
    const rough_line *first = &view->lines.at[arc->tangents[0]], *second = &view->lines.at[arc->tangents[1]];
    piece *own = &arc->drawn;
    vec2 ins[] = {v2_unit(v2_sub(own->centre, foot_on(first, own->centre))),
                  v2_unit(v2_sub(own->centre, foot_on(second, own->centre)))};
    double share, other, cosine = v2_dot(ins[0], ins[1]), least = INFINITY;
    if (fabs(cosine) > cos(2 * SMOOTH / 3) ||
        !lines_meet(piece_chord(&first->drawn), piece_chord(&second->drawn), &share, &other))
        return;
    vec2 corner = v2_mix(first->drawn.ends[0], first->drawn.ends[1], share),
         way = v2_scale(v2_add(ins[0], ins[1]), 1 / (1 + cosine));
    EACH (vec2, point, own->points)
        least = lesser(least, v2_distance(*point, corner));
    own->radii.x = own->radii.y = least / (v2_length(way) - 1);
    own->centre = v2_step(corner, way, own->radii.x);
    for (int axis = AXIS_X; axis <= AXIS_Y; axis++)
        move_mark(view, arc->centre.of[axis], coordinate(own->centre, axis), MARK_CENTRE);
}

static void join_smoothly(rough_view *view, rough_line *arc, int end)
{
    rough_line *line = &view->lines.at[arc->tangents[end]];
    vec2 foot = foot_on(line, arc->drawn.centre);
    int near = nearer_end(line, foot);
    move_end(view, arc, end, foot, MARK_CENTRE);
    if (line->axis != AXIS_NONE) {
        sets_join(view->same, arc->ends[end].of[line->axis], arc->centre.of[line->axis]);
        sets_join(view->same, arc->ends[end].of[!line->axis], line->ends[0].of[!line->axis]);
        int *rim =
            &arc->rims[!line->axis + 2 * (coordinate(foot, !line->axis) < coordinate(arc->drawn.centre, !line->axis))];
        if (*rim != NO_MARK_HERE)
            sets_join(view->same, *rim, line->ends[0].of[!line->axis]);
    }
    double overrun = v2_dot(v2_sub(line->drawn.ends[near], foot), piece_onward(&line->drawn, near));
    if (overrun < 0.6 * arc->drawn.radii.x &&
        v2_dot(piece_onward(&line->drawn, near), piece_onward(&arc->drawn, end)) < 0) {
        move_end(view, line, near, foot, MARK_CENTRE);
        join_points(view, arc->ends[end], line->ends[near]);
    } else if (line->axis == AXIS_NONE) {
        arc->hosts[end] = arc->tangents[end];
    }
}

static flat_curve carrier_of(const piece *own, vec2 near)
{
    vec2 spoke = v2_unit(v2_sub(near, own->centre));
    return own->kind == PIECE_LINE
               ? curve_line(own->ends[0], own->ends[1])
               : curve_circle(own->centre, own->radii.x * square(spoke.x) + own->radii.y * square(spoke.y), 0, 2 * PI);
}

typedef struct {
    rough_line *line;
    vec2 at;
    double cost;
} host;

/* A line stops short more often than it runs on, if it is dashed. */
static host meeting_with(const rough_view *view, const rough_line *own, int end, rough_line *other)
{
    vec2 tip = own->drawn.ends[end], onward = piece_onward(&own->drawn, end);
    flat_curve first = carrier_of(&own->drawn, tip), second = carrier_of(&other->drawn, tip);
    host best = {other, tip, INFINITY};
    bool is_shallow =
        !line_is_round(own) && !line_is_round(other) && v2_skew(onward, piece_ray(&other->drawn).along) < SHALLOWEST;
    meeting met = is_shallow ? (meeting){0} : curves_meeting(&first, &second, view->pen);
    if (!met.count && other->drawn.kind != PIECE_LOOP && (own->axis == AXIS_NONE || other->axis == AXIS_NONE))
        met = (meeting){{v2_mix(tip, other->drawn.ends[nearer_end(other, tip)], 0.5)}, 1, true};
    for (int i = 0; i < met.count; i++) {
        double ahead = v2_dot(v2_sub(met.at[i], tip), onward);
        double cost =
            v2_distance(met.at[i], tip) * (ahead < 0 && own->drawn.role == INK_HIDDEN ? 2 : 1) / reach_of(view, own) +
            piece_distance(&other->drawn, met.at[i]) / reach_of(view, other) + (met.is_tangent ? 0.3 : 0) +
            (other->axis == AXIS_NONE ? 0.12 : 0);
        if (cost < best.cost && ahead > -piece_length(&own->drawn) / 2)
            best = (host){other, met.at[i], cost};
    }
    return best;
}

static void join_end(rough_view *view, rough_line *own, int end)
{
    host best = {.cost = 1};
    EACH (rough_line, other, view->lines) {
        bool is_near = other != own && piece_distance(&other->drawn, own->drawn.ends[end]) <
                                           reach_of(view, own) + reach_of(view, other);
        host next = is_near ? meeting_with(view, own, end, other) : best;
        best = next.cost < best.cost ? next : best;
    }
    if (!best.line)
        return;
    int near = nearer_end(best.line, best.at), axis = best.line->axis;
    move_end(view, own, end, best.at, MARK_CORNER);
    if (axis != AXIS_NONE)
        sets_join(view->same, own->ends[end].of[!axis], best.line->ends[0].of[!axis]);
    else if (best.line->drawn.kind != PIECE_LOOP &&
             v2_distance(best.line->drawn.ends[near], best.at) < REACH * view->size / 2 + 2 * view->pen)
        join_points(view, own->ends[end], best.line->ends[near]);
    else
        own->hosts[end] = (int)(best.line - view->lines.at);
}

void view_join_ends(rough_view *view)
{
    EACH (rough_line, line, view->lines)
        line->is_loose[0] = line->is_loose[1] = line->drawn.kind != PIECE_LOOP;
    EACH (rough_line, arc, view->lines) {
        for (int end = 0; end < 2 && arc->drawn.kind == PIECE_ARC; end++)
            arc->tangents[end] = tangent_of(view, arc, end);
        if (arc->tangents[0] != NO_HOST && arc->tangents[1] != NO_HOST)
            refit_fillet(view, arc);
        for (int end = 0; end < 2; end++)
            if (arc->tangents[end] != NO_HOST)
                join_smoothly(view, arc, end);
    }
    EACH (rough_line, line, view->lines)
        for (int end = 0; end < 2; end++)
            if (line->is_loose[end])
                join_end(view, line, end);
}
