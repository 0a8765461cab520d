#include "vision/primitives/corners.h"

#include "models/drawing/meeting.h"
#include "vision/primitives/meet.h"

/* In pixels: the longest link; how far inside a line's end it may start, and how far beyond; how far past the other
 * line's end it may land; and the least radius that is told from a sharp corner. */
static const double LONGEST_LINK = 45, SETBACK = 16, OVERRUN = 8, LANDING = 5, LEAST_RADIUS = 4;
/* In pixels: the longest arc that is fitted again. */
static const double LONGEST_REFIT = 70;
/* In pixels: how far a line and a large curve may run together. */
static const double LONGEST_GRAZE = 100;
/* Two pieces of up to this many pixels may be one arc. A piece is fitted again between lines of this many times its
 * length. */
static const double SHORT_PIECE = 30, LONGER = 1.2;
static const double MOST_TURN = 125 * DEGREE, LEAST_TURN = 8 * DEGREE;
/* A pixel costs what its chance of being on a line lacks of this. A link may cost the second for each pixel. */
static const double FIRM_CHANCE = 0.85, MOST_MEAN_COST = 0.6;
/* The costs of being a fillet, a chamfer at 45 degrees, and any other straight link; and of going on past the traced
 * end, or stopping short of it, for each pixel. */
static const double FILLET_COST = 0.4, CHAMFER_COST = 0.5, OTHER_COST = 1.2, MOVING_COST = 0.03;
/* A corner with a lower chance at its very point may be a blunt one. */
static const double BLUNT_CHANCE = 0.55;
/* A traced piece stays unless a link costs this much less. */
static const double TRACED_FAVOUR = 0.1;

typedef struct {
    traced_line shape; /* it has no length if the two lines simply meet */
    double start;      /* on the line that it leaves */
    int target;
    double landing; /* on that */
    double cost;
} corner;

typedef struct {
    const scan_work *work;
    traced_lines *traced;
    int own, end;
    double from; /* where the line seemed to end */
    corner best;
    bool is_refit; /* the link replaces a traced piece, so no ink is cut off */
} corner_search;

static double length_of(const traced_line *line)
{
    return line->ends[1] - line->ends[0];
}

static bool is_short(const traced_line *line, double longest)
{
    return line->pattern == PATTERN_SOLID && length_of(line) > 0 && length_of(line) < longest && !line_is_closed(line);
}

static double cost_along(const scan_work *work, const flat_curve *whole, double from, double to)
{
    int count = 1 + (int)fabs(to - from);
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += greater(0, FIRM_CHANCE - separation_line(&work->ink->scores,
                                                        course_point(whole, from + (to - from) * (i + 0.5) / count)));
    return sum * fabs(to - from) / count;
}

/* Of the ink that a line leaves unexplained by being cut back to a link. */
static double cost_of_cutting(const corner_search *find, double start, const traced_line *link)
{
    const flat_curve *whole = &find->traced->at[find->own].whole;
    flat_curve shape = line_shape(link);
    double sum = 0;
    for (int i = 0; i < fabs(start - find->from); i++) {
        vec2 at = course_point(whole, start + (find->end ? i : -i));
        if (curve_distance(&shape, at) > REDRAWN_WIDTH / 2)
            sum += greater(0, 2 * separation_line(&find->work->ink->scores, at) - 1);
    }
    return sum;
}

static void try_link(corner_search *find, double start, traced_line link, vec2 landed, int target, double cost)
{
    const traced_line *own = &find->traced->at[find->own], *other = &find->traced->at[target];
    double landing = course_position(&other->whole, landed, (other->ends[0] + other->ends[1]) / 2);
    double reached = line_is_closed(other) ? landing : clamp(landing, other->ends[0], other->ends[1]);
    if (length_of(&link) > (find->is_refit ? LONGEST_REFIT + SETBACK : LONGEST_LINK) ||
        fabs(landing - reached) > LANDING)
        return;
    double along_link = cost_along(find->work, &link.whole, link.ends[0], link.ends[1]);
    if (cost + along_link >= find->best.cost)
        return;
    if ((start > find->from) != find->end && !find->is_refit && length_of(&link) > 0)
        along_link += cost_of_cutting(find, start, &link);
    double allowed = (cost < OTHER_COST ? 1 : 0.5) * MOST_MEAN_COST * length_of(&link);
    cost +=
        along_link + MOVING_COST * fabs(start - find->from) + cost_along(find->work, &other->whole, landing, reached);
    if ((start > find->from) == find->end)
        cost += cost_along(find->work, &own->whole, find->from, start);
    if (cost < find->best.cost && along_link <= allowed &&
        course_is_dark(find->work->ink, &link.whole, link.ends[0], link.ends[1]) &&
        course_is_dark(find->work->ink, &own->whole, find->from, start))
        find->best = (corner){link, start, target, landing, cost};
}

static traced_line straight_link(vec2 from, vec2 to)
{
    vec2 along = v2_distance(from, to) > 0 ? v2_unit(v2_sub(to, from)) : (vec2){1, 0};
    return (traced_line){curve_line(from, v2_add(from, along)), {0, v2_distance(from, to)}, .is_met = {true, true}};
}

/* Of the arc that leaves along a ray and touches a course on one `side`: positive if it turns left. */
static double fillet_radius(ray leaving, const flat_curve *whole, int side)
{
    vec2 normal = v2_left(leaving.along);
    if (whole->kind == FLAT_LINE) {
        ray line = {whole->from, course_heading(whole, 0)};
        return ray_offset(line, leaving.origin) / (side - v2_cross(line.along, normal));
    }
    vec2 spoke = v2_sub(leaving.origin, whole->oval.centre);
    return (square(curve_radius(whole)) - v2_dot(spoke, spoke)) /
           (2 * (v2_dot(normal, spoke) - side * curve_radius(whole)));
}

/* True if the other line goes on from a point in that direction. */
static bool goes_on(const traced_line *line, vec2 from, vec2 heading)
{
    double at = course_position(&line->whole, from, (line->ends[0] + line->ends[1]) / 2);
    bool is_forwards = v2_dot(heading, course_heading(&line->whole, at)) > 0;
    return line_is_closed(line) || (is_forwards ? line->ends[1] - at : at - line->ends[0]) > REDRAWN_WIDTH;
}

static void try_fillet(corner_search *find, double start, ray leaving, int target, int side)
{
    const traced_line *other = &find->traced->at[target];
    double radius = fillet_radius(leaving, &other->whole, side);
    if (!(fabs(radius) > LEAST_RADIUS && fabs(radius) * LEAST_TURN < LONGEST_LINK))
        return;
    flat_curve circle = curve_circle(v2_step(leaving.origin, v2_left(leaving.along), radius), fabs(radius), 0, 2 * PI);
    meeting met = curves_meeting(&circle, &other->whole, REDRAWN_WIDTH / 100);
    if (!met.is_tangent)
        return;
    double from = course_position(&circle, leaving.origin, 0), to = course_position(&circle, met.at[0], from);
    double turn = (to - from) / radius;
    if (turn > LEAST_TURN && turn < MOST_TURN &&
        goes_on(other, met.at[0], v2_scale(course_heading(&circle, to), radius)))
        try_link(find, start, (traced_line){circle, {lesser(from, to), greater(from, to)}, .is_met = {true, true}},
                 met.at[0], target, FILLET_COST);
}

static void try_straight(corner_search *find, double start, ray leaving, int target, double cost)
{
    flat_curve course = curve_line(leaving.origin, v2_add(leaving.origin, leaving.along));
    meeting met = curves_meeting(&course, &find->traced->at[target].whole, 0);
    for (int i = 0; i < met.count; i++)
        if (ray_position(leaving, met.at[i]) > REDRAWN_WIDTH)
            try_link(find, start, straight_link(leaving.origin, met.at[i]), met.at[i], target, cost);
}

/* The line runs straight on: under an arrowhead, or in one ink with a curve that it touches. */
static void try_sharp(corner_search *find, int target)
{
    const traced_line *own = &find->traced->at[find->own];
    meeting met = curves_meeting(&own->whole, &find->traced->at[target].whole, REDRAWN_WIDTH / 2);
    for (int i = 0; i < met.count; i++) {
        double start = course_position(&own->whole, met.at[i], find->from);
        if (fabs(start - find->from) < (met.is_tangent ? LONGEST_GRAZE : SETBACK) &&
            (find->end ? start - own->ends[0] : own->ends[1] - start) > REDRAWN_WIDTH)
            try_link(find, start, straight_link(met.at[i], met.at[i]), met.at[i], target,
                     met.is_tangent ? -MOVING_COST * fabs(start - find->from) : 0);
    }
}

static void try_target(corner_search *find, int target)
{
    const traced_line *own = &find->traced->at[find->own], *other = &find->traced->at[target];
    double outwards = find->end ? 1 : -1, spare = outwards * (find->from - own->ends[!find->end]) - REDRAWN_WIDTH;
    for (int step = (int)-lesser(SETBACK, spare); step <= OVERRUN; step++) {
        double start = find->from + outwards * step;
        ray leaving = {course_point(&own->whole, start), v2_scale(course_heading(&own->whole, start), outwards)};
        for (int side = -1; side <= 1; side += 2) {
            try_fillet(find, start, leaving, target, side);
            try_straight(find, start, (ray){leaving.origin, v2_polar(v2_angle(leaving.along) + side * PI / 4)}, target,
                         CHAMFER_COST);
            vec2 tip = course_point(&other->whole, other->ends[side > 0]);
            if (!line_is_closed(other) && ray_position(leaving, tip) > 0 &&
                v2_distance(leaving.origin, tip) > REDRAWN_WIDTH)
                try_link(find, start, straight_link(leaving.origin, tip), tip, target, OTHER_COST);
        }
    }
}

/* A line is cut back only at an end that met nothing, or that met what the link replaces. */
static void land_on(traced_line *line, double at, vec2 replaced)
{
    int end = fabs(at - line->ends[1]) < fabs(at - line->ends[0]);
    bool is_free =
        !line->is_met[end] || v2_distance(course_point(&line->whole, line->ends[end]), replaced) < REDRAWN_WIDTH;
    if (line_is_closed(line) || !((at > line->ends[end]) == end || (is_free && fabs(at - line->ends[end]) < SETBACK)))
        return;
    line->ends[end] = at;
    line->is_met[end] = true;
}

static bool are_concentric(const flat_curve *a, const flat_curve *b)
{
    return a->kind == FLAT_CIRCLE && b->kind == FLAT_CIRCLE &&
           v2_distance(a->oval.centre, b->oval.centre) < REDRAWN_WIDTH;
}

static void link_loose_end(line_neighbours *all, traced_lines *traced, int index, int end)
{
    const traced_line *own = &traced->at[index];
    corner_search find = {all->work, traced, index, end, own->ends[end], {.cost = INFINITY}, false};
    vec2 tip = course_point(&own->whole, find.from);
    if (!course_is_dark(all->work->ink, &own->whole, find.from - (end ? 1 : -1) * REDRAWN_WIDTH,
                        find.from - (end ? 1 : -1) * LANDING))
        return;
    box_index_find(all->work->memory, &all->index, box_at(tip), LONGEST_LINK, &all->near);
    EACH (int, other, all->near) {
        flat_curve shape = line_shape(&traced->at[*other]);
        if (*other != index && traced->at[*other].pattern == PATTERN_SOLID &&
            length_of(&traced->at[*other]) > REDRAWN_WIDTH &&
            curve_distance(&shape, tip) < lesser(LONGEST_LINK, 2 * length_of(own)) &&
            !are_concentric(&shape, &own->whole)) {
            try_sharp(&find, *other);
            try_target(&find, *other);
        }
    }
    if (isinf(find.best.cost))
        return;
    traced->at[index].ends[end] = find.best.start;
    traced->at[index].is_met[end] = true;
    land_on(&traced->at[find.best.target], find.best.landing, (vec2){INFINITY, INFINITY});
    if (length_of(&find.best.shape) > 0)
        PUSH(all->work->memory, *traced, find.best.shape);
}

/* The longest solid line through one end of a piece, or -1. */
static int line_through(line_neighbours *all, traced_lines traced, const traced_line *piece, vec2 point)
{
    int best = -1;
    box_index_find(all->work->memory, &all->index, box_at(point), REDRAWN_WIDTH, &all->near);
    EACH (int, index, all->near) {
        flat_curve shape = line_shape(&traced.at[*index]);
        if (traced.at[*index].pattern == PATTERN_SOLID && curve_distance(&shape, point) < REDRAWN_WIDTH &&
            length_of(&traced.at[*index]) > (best < 0 ? LONGER * length_of(piece) : length_of(&traced.at[best])))
            best = *index;
    }
    return best;
}

static void refit_piece(line_neighbours *all, traced_lines *traced, traced_line *piece)
{
    vec2 ends[2] = {course_point(&piece->whole, piece->ends[0]), course_point(&piece->whole, piece->ends[1])};
    int first = line_through(all, *traced, piece, ends[0]), second = line_through(all, *traced, piece, ends[1]);
    if (first < 0 || second < 0 || first == second)
        return;
    traced_line *own = &traced->at[first];
    double from = course_position(&own->whole, ends[0], (own->ends[0] + own->ends[1]) / 2);
    double ahead = v2_dot(course_heading(&own->whole, from), v2_unit(v2_sub(ends[1], ends[0])));
    if (fabs(ahead) < cos(MOST_TURN / 2))
        return;
    double as_traced = cost_along(all->work, &piece->whole, piece->ends[0], piece->ends[1]) +
                       (piece->whole.kind == FLAT_LINE ? CHAMFER_COST : OTHER_COST) - TRACED_FAVOUR;
    corner_search find = {all->work, traced, first, ahead > 0, from, {.target = -1, .cost = as_traced}, true};
    try_target(&find, second);
    if (find.best.target < 0)
        return;
    flat_curve link = line_shape(&find.best.shape);
    if (curve_distance(&link, course_point(&piece->whole, (piece->ends[0] + piece->ends[1]) / 2)) > REDRAWN_WIDTH)
        return;
    land_on(own, find.best.start, ends[0]);
    land_on(&traced->at[second], find.best.landing, ends[1]);
    *piece = find.best.shape;
}

/* The arc from one point, through a second, to a third; it has no length if they are in line. */
static traced_line arc_through(vec2 first, vec2 middle, vec2 last)
{
    moments sums = {.origin = middle};
    for (int i = 0; i < 2 * 3; i++)
        moments_add(&sums, i % 3 ? (i % 3 == 1 ? middle : last) : first);
    moment_fit fit = moments_circle(&sums);
    if (isinf(fit.error))
        return (traced_line){0};
    double at = course_position(&fit.shape, middle, 0);
    double from = course_position(&fit.shape, first, at), to = course_position(&fit.shape, last, at);
    return (traced_line){fit.shape, {lesser(from, to), greater(from, to)}, .is_met = {true, true}};
}

/* A small fillet may be traced in two pieces. The second is left with no length. */
static void join_pair(line_neighbours *all, traced_lines traced, traced_line *piece, int end)
{
    vec2 joint = course_point(&piece->whole, piece->ends[end]);
    traced_line *next = NULL;
    box_index_find(all->work->memory, &all->index, box_at(joint), REDRAWN_WIDTH, &all->near);
    EACH (int, index, all->near) {
        traced_line *other = &traced.at[*index];
        flat_curve shape = line_shape(other);
        if (other == piece || length_of(other) == 0 || curve_distance(&shape, joint) > REDRAWN_WIDTH / 2)
            continue;
        if (next || !is_short(other, SHORT_PIECE))
            return;
        next = other;
    }
    if (!next)
        return;
    flat_curve shape = line_shape(next);
    vec2 far = v2_distance(shape.from, joint) > v2_distance(shape.to, joint) ? shape.from : shape.to;
    vec2 start = course_point(&piece->whole, piece->ends[!end]);
    const traced_line *longer = length_of(next) > length_of(piece) ? next : piece;
    vec2 middle = longer->whole.kind == FLAT_CIRCLE
                      ? course_point(&longer->whole, (longer->ends[0] + longer->ends[1]) / 2)
                      : joint;
    traced_line arc = arc_through(start, middle, far);
    if (length_of(&arc) > 0 && length_of(&arc) < MOST_TURN * curve_radius(&arc.whole) &&
        length_of(&arc) > LEAST_TURN * curve_radius(&arc.whole) &&
        cost_along(all->work, &arc.whole, arc.ends[0], arc.ends[1]) <
            cost_along(all->work, &piece->whole, piece->ends[0], piece->ends[1]) +
                cost_along(all->work, &next->whole, next->ends[0], next->ends[1]) + OTHER_COST) {
        *piece = arc;
        next->ends[1] = next->ends[0];
    }
}

void corners_fit(const scan_work *work, traced_lines *traced, double hand_pen)
{
    line_neighbours all = neighbours_among(work, traced);
    int count = traced->count;
    EACH (traced_line, piece, *traced)
        for (int end = 0; end < 2 && is_short(piece, SHORT_PIECE); end++)
            join_pair(&all, *traced, piece, end);
    EACH (traced_line, piece, *traced)
        if (is_short(piece, piece->whole.kind == FLAT_LINE ? LONGEST_LINK : LONGEST_REFIT))
            refit_piece(&all, traced, piece);
    EACH (traced_line, line, *traced)
        for (int end = 0; end < 2 && hand_pen == 0; end++)
            line->is_met[end] &=
                separation_line(&work->ink->scores, course_point(&line->whole, line->ends[end])) > BLUNT_CHANCE;
    for (int i = 0; i < 2 * count; i++) {
        const traced_line *line = &traced->at[i / 2];
        if (line->pattern == PATTERN_SOLID && !line->is_met[i % 2] && !line_is_closed(line) &&
            length_of(line) > 2 * REDRAWN_WIDTH)
            link_loose_end(&all, traced, i / 2, i % 2);
    }
}
