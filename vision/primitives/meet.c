#include "vision/primitives/meet.h"

#include "models/drawing/meeting.h"

static const double NEARLY_LEVEL = 5 * DEGREE, LEAST_SKEW = 0.3 * DEGREE;
static const double SKEW_SPREAD = 4; /* from the median skew to the greatest */
/* In pen widths: a line's rise that is no slope, a long line, a miss that still counts as touching, and a gap between
 * dashes. */
static const double NO_RISE = 0.5, LONG_LINE = 20, TOUCHING = 0.4, DASH_GAP = 3;
static const double SHALLOWEST = 4 * DEGREE;

bool line_is_closed(const traced_line *line)
{
    return line->whole.kind == FLAT_CIRCLE &&
           line->ends[1] - line->ends[0] >= 2 * PI * curve_radius(&line->whole) * 0.999;
}

flat_curve line_shape(const traced_line *line)
{
    if (line_is_closed(line))
        return line->whole;
    return course_stretch(&line->whole, line->ends[0], line->ends[1]);
}

void line_move_onto(traced_line *line, flat_curve whole)
{
    double length = line->ends[1] - line->ends[0];
    vec2 from = course_point(&line->whole, line->ends[0]), to = course_point(&line->whole, line->ends[1]);
    line->whole = whole;
    line->ends[0] = course_position(&whole, from, 0);
    line->ends[1] = course_position(&whole, to, line->ends[0] + length);
}

static vec2 nearest_axis(vec2 along)
{
    return fabs(along.x) > fabs(along.y) ? (vec2){copysign(1, along.x), 0} : (vec2){0, copysign(1, along.y)};
}

static double skew_of(const traced_line *line)
{
    vec2 along = course_heading(&line->whole, 0);
    return line->whole.kind == FLAT_LINE ? v2_skew(along, nearest_axis(along)) : INFINITY;
}

double lines_set_level(const scan_work *work, traced_lines *traced)
{
    ranking skews = {0}, rises = {0};
    EACH (traced_line, line, *traced)
        if (skew_of(line) < NEARLY_LEVEL && line->ends[1] - line->ends[0] > LONG_LINE * REDRAWN_WIDTH)
            PUSH(work->memory, skews, (rank){skew_of(line), 0});
    double most = clamp(SKEW_SPREAD * ranking_quantile(skews, 0.5), LEAST_SKEW, NEARLY_LEVEL);
    EACH (traced_line, line, *traced) {
        double rise = skew_of(line) * (line->ends[1] - line->ends[0]);
        if (skew_of(line) > most && rise > NO_RISE * REDRAWN_WIDTH + work->wobble)
            continue;
        vec2 middle = course_point(&line->whole, (line->ends[0] + line->ends[1]) / 2);
        line_move_onto(line, curve_line(middle, v2_add(middle, nearest_axis(course_heading(&line->whole, 0)))));
        PUSH(work->memory, rises, (rank){rise / 2, 0});
    }
    return ranking_quantile(rises, 0.75);
}

line_neighbours neighbours_among(const scan_work *work, const traced_lines *traced)
{
    box2 *boxes = NEW(work->memory, box2, traced->count);
    for (int i = 0; i < traced->count; i++) {
        flat_curve shape = line_shape(&traced->at[i]);
        boxes[i] = curve_box(&shape);
    }
    return (line_neighbours){work,
                             COPY(work->memory, traced_line, traced->at, traced->count),
                             box_index_build(work->memory, boxes, traced->count),
                             {0}};
}

/* The straight line that an arc runs into smoothly at that end, or NULL. */
static const traced_line *line_leaving(line_neighbours *all, const traced_line *arc, int end)
{
    double pen = REDRAWN_WIDTH, radius = curve_radius(&arc->whole), least = TOUCHING * pen + 0.06 * radius;
    vec2 at = course_point(&arc->whole, arc->ends[end]);
    const traced_line *found = NULL;
    box_index_find(all->work->memory, &all->index, box_at(at), 2 * pen, &all->near);
    EACH (int, index, all->near) {
        const traced_line *line = &all->lines[*index];
        if (line->whole.kind != FLAT_LINE || line->pattern == PATTERN_CHAIN)
            continue;
        double miss = fabs(course_offset(&line->whole, arc->whole.oval.centre) - radius);
        if (miss < least && course_offset(&line->whole, at) < 1.5 * pen) {
            least = miss;
            found = line;
        }
    }
    return found;
}

/* A short arc says little about its radius, but one between two tangents is fixed by how far it is from their
 * corner. */
static void round_corner(traced_line *arc, const traced_line *first, const traced_line *second)
{
    meeting corner = curves_meeting(&first->whole, &second->whole, 0);
    double angle = v2_skew(course_heading(&first->whole, 0), course_heading(&second->whole, 0));
    if (!corner.count || angle < 5 * SHALLOWEST || arc->ends[1] - arc->ends[0] > 1.2 * PI * curve_radius(&arc->whole))
        return;
    vec2 inwards = {0, 0};
    for (const traced_line *side = first; side; side = side == first ? second : NULL) {
        vec2 along = course_heading(&side->whole, 0);
        inwards = v2_step(inwards, along, copysign(1, v2_dot(along, v2_sub(arc->whole.oval.centre, corner.at[0]))));
    }
    inwards = v2_unit(inwards);
    double sine = fabs(v2_cross(inwards, course_heading(&first->whole, 0)));
    double apex = v2_distance(arc->whole.oval.centre, corner.at[0]) - curve_radius(&arc->whole),
           radius = apex * sine / (1 - sine);
    flat_curve fitted = curve_circle(v2_step(corner.at[0], inwards, radius / sine), radius, 0, 2 * PI);
    for (int i = 1; i < 4; i++)
        if (radius <= 0 ||
            course_offset(&fitted, course_point(&arc->whole, arc->ends[0] + i * (arc->ends[1] - arc->ends[0]) / 4)) >
                TOUCHING * REDRAWN_WIDTH)
            return;
    line_move_onto(arc, fitted);
}

void lines_round_corners(const scan_work *work, traced_lines *traced)
{
    line_neighbours all = neighbours_among(work, traced);
    EACH (traced_line, arc, *traced) {
        if (arc->whole.kind != FLAT_CIRCLE || line_is_closed(arc))
            continue;
        const traced_line *first = line_leaving(&all, arc, 0), *second = line_leaving(&all, arc, 1);
        if (first && second && first != second)
            round_corner(arc, first, second);
    }
}

/* How long two lines' ink runs together on either side of where they meet. */
static double blur_length(const traced_line *a, const traced_line *b, vec2 at, bool is_tangent, double pen)
{
    double bend[2] = {a->whole.kind == FLAT_LINE ? 0 : 1 / curve_radius(&a->whole),
                      b->whole.kind == FLAT_LINE ? 0 : 1 / curve_radius(&b->whole)};
    if (is_tangent)
        return pen + sqrt(2 * pen / greater(bend[0], bend[1]));
    double angle = v2_skew(course_heading(&a->whole, course_position(&a->whole, at, 0)),
                           course_heading(&b->whole, course_position(&b->whole, at, 0)));
    return angle < SHALLOWEST ? 0 : pen / 2 + pen / sin(angle);
}

/* A hidden line may stop a gap short of its end. */
static double shortfall_of(const traced_line *line)
{
    return line->pattern == PATTERN_DASHED ? DASH_GAP * REDRAWN_WIDTH : 0;
}

typedef struct {
    double position, cost;
} ending;

static void try_ending(const scan_work *work, const traced_line *line, int end, const traced_line *other, ending *best)
{
    double pen = REDRAWN_WIDTH, outwards = end ? 1 : -1;
    meeting met = curves_meeting(&line->whole, &other->whole, TOUCHING * pen + work->wobble / 2);
    flat_curve shape = line_shape(other);
    for (int i = 0; i < met.count; i++) {
        double at = course_position(&line->whole, met.at[i], line->ends[end]),
               inside = outwards * (line->ends[end] - at);
        double blur = blur_length(line, other, met.at[i], met.is_tangent, pen),
               short_of = curve_distance(&shape, met.at[i]);
        double reach = met.is_tangent ? blur : pen + work->wobble, ahead = reach + shortfall_of(line);
        if (!blur || inside > blur + line->slack[end] || -inside > ahead || outwards * (at - line->ends[!end]) < pen ||
            short_of > reach + shortfall_of(other))
            continue;
        double cost = (fabs(inside - pen / 2) + short_of) / (met.is_tangent ? blur / pen + 2 : 1);
        cost += other->pattern == PATTERN_CHAIN ? 2 * pen : 0;
        if (cost < best->cost)
            *best = (ending){at, cost};
    }
}

void lines_meet_up(const scan_work *work, traced_lines *traced, traced_lines others)
{
    line_neighbours all = neighbours_among(work, &others);
    for (int i = 0; i < traced->count; i++) {
        traced_line line = traced->at[i];
        for (int end = 0; end < 2 && !line_is_closed(&line); end++) {
            ending best = {line.ends[end] - (end ? 1 : -1) * REDRAWN_WIDTH / 2, INFINITY};
            box_index_find(work->memory, &all.index, box_at(course_point(&line.whole, line.ends[end])),
                           line.slack[end] + (DASH_GAP + 3) * REDRAWN_WIDTH, &all.near);
            EACH (int, other, all.near)
                if (&others.at[*other] != &traced->at[i])
                    try_ending(work, &line, end, &all.lines[*other], &best);
            traced->at[i].ends[end] = best.position;
            traced->at[i].is_met[end] = isfinite(best.cost);
        }
    }
}
