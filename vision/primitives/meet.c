#include "vision/primitives/meet.h"

#include "models/drawing/meeting.h"

static const double NEARLY_LEVEL = 5 * DEGREE, LEAST_SKEW = 0.3 * DEGREE;
static const double SKEW_SPREAD = 4; /* from the median skew to the greatest */
/* In pen widths: a line's rise that is no slope, a long line, and a miss that still counts as touching. */
static const double NO_RISE = 0.5, LONG_LINE = 20, TOUCHING = 0.4;
static const double MARK_REACH = 14; /* in pens: how far a centre mark may reach past its circle */
static const double SHALLOWEST = 4 * DEGREE;

static bool line_is_closed(const traced_line *line)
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

static void move_onto(traced_line *line, flat_curve whole)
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
    EACH (traced_line, line, traced->lines)
        if (skew_of(line) < NEARLY_LEVEL && line->ends[1] - line->ends[0] > LONG_LINE * work->ink->pen)
            PUSH(work->memory, skews, (rank){skew_of(line), 0});
    double most = clamp(SKEW_SPREAD * ranking_quantile(skews, 0.5), LEAST_SKEW, NEARLY_LEVEL);
    EACH (traced_line, line, traced->lines) {
        double rise = skew_of(line) * (line->ends[1] - line->ends[0]);
        if (skew_of(line) > most && rise > NO_RISE * work->ink->pen + work->wobble)
            continue;
        vec2 middle = course_point(&line->whole, (line->ends[0] + line->ends[1]) / 2);
        move_onto(line, curve_line(middle, v2_add(middle, nearest_axis(course_heading(&line->whole, 0)))));
        PUSH(work->memory, rises, (rank){rise / 2, 0});
    }
    return ranking_quantile(rises, 0.75);
}

typedef struct {
    const scan_work *work;
    traced_line *lines;
    box_index index;
    int_list near;
} neighbours;

static neighbours neighbours_among(const scan_work *work, const traced_lines *traced)
{
    box2 *boxes = NEW(work->memory, box2, traced->lines.count);
    for (int i = 0; i < traced->lines.count; i++) {
        flat_curve shape = line_shape(&traced->lines.at[i]);
        boxes[i] = curve_box(&shape);
    }
    return (neighbours){work,
                        COPY(work->memory, traced_line, traced->lines.at, traced->lines.count),
                        box_index_build(work->memory, boxes, traced->lines.count),
                        {0}};
}

static bool lies_across(const traced_line *line, const flat_curve *circle, vec2 along, double pen)
{
    double middle = course_position(&line->whole, circle->oval.centre, 0),
           reach = curve_radius(circle) + MARK_REACH * pen;
    return line->whole.kind == FLAT_LINE && v2_skew(course_heading(&line->whole, 0), along) < SHALLOWEST &&
           course_offset(&line->whole, circle->oval.centre) < pen && line->ends[0] > middle - reach &&
           line->ends[1] < middle + reach;
}

static void mark_centre(neighbours *all, traced_lines *traced, const flat_curve *circle, vec2 along)
{
    double pen = all->work->ink->pen, radius = curve_radius(circle);
    bool sticks_out = false, reaches_in = false;
    box_index_find(all->work->memory, &all->index, curve_box(circle), MARK_REACH * pen, &all->near);
    EACH (int, index, all->near) {
        const traced_line *line = &all->lines[*index];
        for (int end = 0; end < 2 && lies_across(line, circle, along, pen); end++) {
            flat_curve shape = line_shape(line);
            sticks_out |=
                line->is_loose[end] && v2_distance(end ? shape.to : shape.from, circle->oval.centre) > radius + pen;
            reaches_in |= curve_distance(&shape, circle->oval.centre) < radius - 2 * pen;
        }
    }
    EACH (int, index, all->near)
        if (sticks_out && reaches_in && lies_across(&all->lines[*index], circle, along, pen))
            traced->lines.at[*index].pattern = PATTERN_CHAIN;
}

void lines_mark_centres(const scan_work *work, traced_lines *traced)
{
    neighbours all = neighbours_among(work, traced);
    for (const traced_line *arc = all.lines; arc < all.lines + traced->lines.count; arc++)
        for (int axis = 0; axis < 2 && arc->whole.kind == FLAT_CIRCLE; axis++)
            if (arc->ends[1] - arc->ends[0] > 2 * curve_radius(&arc->whole))
                mark_centre(&all, traced, &arc->whole, unit_along(axis));
}

/* The straight line that an arc runs into smoothly at that end, or NULL. */
static const traced_line *line_leaving(neighbours *all, const traced_line *arc, int end)
{
    double pen = all->work->ink->pen, radius = curve_radius(&arc->whole), least = TOUCHING * pen + 0.06 * radius;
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
static void round_corner(const scan_work *work, traced_line *arc, const traced_line *first, const traced_line *second)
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
                TOUCHING * work->ink->pen)
            return;
    move_onto(arc, fitted);
}

void lines_round_corners(const scan_work *work, traced_lines *traced)
{
    neighbours all = neighbours_among(work, traced);
    EACH (traced_line, arc, traced->lines) {
        if (arc->whole.kind != FLAT_CIRCLE || line_is_closed(arc))
            continue;
        const traced_line *first = line_leaving(&all, arc, 0), *second = line_leaving(&all, arc, 1);
        if (first && second && first != second)
            round_corner(work, arc, first, second);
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

typedef struct {
    double position, cost;
} ending;

static void try_ending(const scan_work *work, const traced_line *line, int end, const traced_line *other, double gap,
                       ending *best)
{
    double pen = work->ink->pen, outwards = end ? 1 : -1;
    meeting met = curves_meeting(&line->whole, &other->whole, TOUCHING * pen + work->wobble / 2);
    flat_curve shape = line_shape(other);
    for (int i = 0; i < met.count; i++) {
        double at = course_position(&line->whole, met.at[i], line->ends[end]),
               inside = outwards * (line->ends[end] - at);
        double blur = blur_length(line, other, met.at[i], met.is_tangent, pen),
               short_of = curve_distance(&shape, met.at[i]);
        double ahead = (met.is_tangent ? blur : pen + work->wobble) + (line->pattern == PATTERN_DASHED ? gap : 0);
        if (!blur || inside > blur + line->slack[end] || -inside > ahead || outwards * (at - line->ends[!end]) < pen ||
            short_of > (met.is_tangent ? blur : pen + work->wobble) + (other->pattern == PATTERN_DASHED ? gap : 0))
            continue;
        double cost = (fabs(inside - other->width / 2) + short_of) / (met.is_tangent ? blur / pen + 2 : 1);
        cost += other->pattern == PATTERN_CHAIN ? 2 * pen : 0;
        if (cost < best->cost)
            *best = (ending){at, cost};
    }
}

void lines_meet_up(const scan_work *work, traced_lines *traced)
{
    neighbours all = neighbours_among(work, traced);
    for (int i = 0; i < traced->lines.count; i++)
        for (int end = 0; end < 2 && !line_is_closed(&all.lines[i]); end++) {
            const traced_line *line = &all.lines[i];
            ending best = {line->ends[end] - (end ? 1 : -1) * line->width / 2, INFINITY};
            box_index_find(work->memory, &all.index, box_at(course_point(&line->whole, line->ends[end])),
                           line->slack[end] + traced->gap + 3 * work->ink->pen, &all.near);
            EACH (int, other, all.near)
                if (*other != i && line->pattern != PATTERN_CHAIN)
                    try_ending(work, line, end, &all.lines[*other], traced->gap, &best);
            traced->lines.at[i].ends[end] = best.position;
        }
}
