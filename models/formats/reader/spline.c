#include "models/formats/reader/spline.h"

/* Chords to a span between knots: fewer where there are many spans, which are then short. */
enum { MOST_CHORDS = BEZIER_POINTS - 1, FEWEST_CHORDS = 3, CHORDS_TO_A_SPLINE = 512 };
/* Each round of relaxation at least halves the error of the headings. */
enum { RELAXATIONS = 50 };

static const double KINK = 1 * DEGREE;
/* The share of a span over which its headings at the ends are measured. */
static const double HEADING_REACH = 1e-4;

/* A quarter circle's handles are 0.5523 of its radius. Writers and people cut that short by up to this share. */
static const double HANDLE_SLACK = 0.04;
/* Rounding says nothing of a curve whose chord is under this many steps. Sides that differ less are equal. */
static const double FEWEST_STEPS = 8, EQUAL_SIDES = 1e-3;

void spline_mend(arena *memory, spline *curve)
{
    if (curve->degree < 1 || (curve->knots.count && curve->controls.count > curve->degree))
        return;
    curve->degree = (int)lesser(curve->degree, curve->controls.count - 1);
    curve->knots = (number_list){0};
    curve->first = curve->last = 0;
    for (int i = 0; i <= curve->controls.count + curve->degree; i++)
        PUSH(memory, curve->knots, clamp(i, curve->degree, curve->controls.count));
}

/* Gives a cubic the handles of a quarter circle, if it has those but for rounding. It turns from one axis to the other.
 */
static void true_quarter(vec2 controls[4], double step)
{
    vec2 chord = v2_sub(controls[3], controls[0]), first = v2_sub(controls[1], controls[0]);
    vec2 corner =
        fabs(first.x) > fabs(first.y) ? (vec2){controls[3].x, controls[0].y} : (vec2){controls[0].x, controls[3].y};
    double radius = fabs(chord.x), handle = 4 * (M_SQRT2 - 1) / 3;
    step = v2_length(chord) > FEWEST_STEPS * step ? step : 0;
    vec2 trued[] = {v2_mix(controls[0], corner, handle), v2_mix(controls[3], corner, handle)};
    bool is_quarter = fabs(radius - fabs(chord.y)) <= EQUAL_SIDES * radius + 1.01 * step;
    for (int end = 0; end < 2; end++) {
        vec2 miss = v2_sub(controls[1 + end], trued[end]);
        is_quarter &= lesser(fabs(miss.x), fabs(miss.y)) <= EQUAL_SIDES * radius &&
                      v2_length(miss) <= greater(HANDLE_SLACK * handle * radius, step) &&
                      v2_length(miss) > EQUAL_SIDES * radius &&
                      v2_skew(miss, v2_sub(corner, controls[3 * end])) < 45 * DEGREE;
    }
    if (is_quarter) {
        controls[1] = trued[0];
        controls[2] = trued[1];
    }
}

/* A copy in which each span that is a Bézier curve of its own has been trued. */
static spline with_true_quarters(arena *memory, spline curve)
{
    if (curve.degree != 3)
        return curve;
    EACH (double, weight, curve.weights)
        if (*weight != curve.weights.at[0])
            return curve;
    DETACH(memory, curve.controls);
    const double *knots = curve.knots.at;
    for (int span = 3; span < curve.controls.count; span++)
        if (knots[span - 2] == knots[span] && knots[span] < knots[span + 1] && knots[span + 1] == knots[span + 3])
            true_quarter(curve.controls.at + span - 3, curve.step);
    return curve;
}

const char *spline_flaw(const spline *curve)
{
    if (curve->degree < 1 || curve->degree > SPLINE_HIGHEST_DEGREE)
        return "has a degree that is not between 1 and 25";
    if (curve->controls.count <= curve->degree)
        return "has too few control points for its degree";
    if (curve->knots.count != curve->controls.count + curve->degree + 1)
        return "has the wrong number of knots";
    for (int i = 1; i < curve->knots.count; i++)
        if (!(curve->knots.at[i] >= curve->knots.at[i - 1]))
            return "has knots that are out of order";
    if (curve->weights.count && curve->weights.count != curve->controls.count)
        return "has the wrong number of weights";
    return NULL;
}

/* De Boor's algorithm, in the span that starts at knot `span`. The result is a step from the first control point,
 * which keeps its precision far from the origin. */
static vec2 step_to(const spline *curve, int span, double at)
{
    vec3 points[SPLINE_HIGHEST_DEGREE + 1] = {{{0}}};
    int degree = curve->degree, first = span - degree;
    for (int i = 0; i <= degree; i++) {
        vec2 control = v2_sub(curve->controls.at[first + i], curve->controls.at[0]);
        points[i] =
            v3_scale((vec3){{control.x, control.y, 1}}, curve->weights.count ? curve->weights.at[first + i] : 1);
    }
    for (int round = 1; round <= degree; round++)
        for (int i = degree; i >= round; i--) {
            double low = curve->knots.at[first + i], high = curve->knots.at[span + 1 + i - round];
            points[i] = v3_mix(points[i - 1], points[i], (at - low) / (high - low));
        }
    return v2_scale((vec2){points[degree].at[0], points[degree].at[1]}, 1 / points[degree].at[2]);
}

static void end_piece(arena *memory, vec2_list *points, flat_curves *pieces)
{
    if (points->count > 1)
        PUSH(memory, *pieces, points->count == 2 ? curve_line(points->at[0], points->at[1]) : curve_free(*points));
    *points = (vec2_list){0};
}

void spline_trace(arena *memory, const spline *given, flat_curves *pieces)
{
    spline trued = with_true_quarters(memory, *given);
    const spline *curve = &trued;
    int spans = 0;
    for (int span = curve->degree; span < curve->controls.count; span++)
        spans += curve->knots.at[span] < curve->knots.at[span + 1];
    int chords =
        curve->degree == 1 ? 1 : (int)clamp(CHORDS_TO_A_SPLINE / greater(spans, 1), FEWEST_CHORDS, MOST_CHORDS);
    bool is_trimmed = curve->first < curve->last;
    vec2_list points = {0};
    vec2 arriving = {0, 0};
    for (int span = curve->degree; span < curve->controls.count; span++) {
        double low = greater(curve->knots.at[span], is_trimmed ? curve->first : -INFINITY);
        double high = lesser(curve->knots.at[span + 1], is_trimmed ? curve->last : INFINITY);
        if (!(low < high))
            continue;
        double reach = HEADING_REACH * (high - low);
        vec2 leaving = v2_sub(step_to(curve, span, low + reach), step_to(curve, span, low));
        bool is_joint = curve->knots.at[span + 1 - curve->degree] == curve->knots.at[span];
        if (is_joint || v2_length(leaving) == 0 || v2_turn(arriving, leaving) > KINK)
            end_piece(memory, &points, pieces);
        for (int i = 0 + (points.count > 0); i <= chords; i++) {
            vec2 point = v2_add(curve->controls.at[0], step_to(curve, span, low + (high - low) * i / chords));
            if (!points.count || v2_distance(point, points.at[points.count - 1]) != 0)
                PUSH(memory, points, point);
        }
        arriving = v2_sub(step_to(curve, span, high), step_to(curve, span, high - reach));
    }
    end_piece(memory, &points, pieces);
}

void bezier_trace(arena *memory, const vec2 *controls, int count, double step, flat_curves *pieces)
{
    double knots[] = {0, 0, 0, 0, 1, 1, 1, 1};
    vec2 own[4] = {{0, 0}};
    for (int i = 0; i < count; i++)
        own[i] = controls[i];
    spline curve = {
        .degree = count - 1, .controls = {own, count, 0}, .knots = {knots + 4 - count, 2 * count, 0}, .step = step};
    spline_trace(memory, &curve, pieces);
}

/* The velocity at point `i` that makes the curvature continuous there, or zero at a free end. */
static vec2 relaxed_velocity(vec2_list points, const vec2 *velocities, int i, bool is_closed)
{
    int last = points.count - 1;
    int neighbours[] = {i > 0 ? i - 1 : is_closed ? last - 1 : -1, i < last ? i + 1 : is_closed ? 1 : -1};
    vec2 sum = {0, 0};
    double weight = 0;
    for (int side = 0; side < 2; side++) {
        if (neighbours[side] < 0)
            continue;
        vec2 chord = v2_scale(v2_sub(points.at[neighbours[side]], points.at[i]), side ? 1 : -1);
        sum = v2_step(sum, v2_sub(v2_scale(v2_unit(chord), 3), velocities[neighbours[side]]), 1 / v2_length(chord));
        weight += 2 / v2_length(chord);
    }
    return v2_scale(sum, 1 / weight);
}

spline spline_through(arena *memory, vec2_list given, vec2 first_heading, vec2 last_heading)
{
    vec2_list points = {0};
    EACH (vec2, point, given)
        if (!points.count || v2_distance(*point, points.at[points.count - 1]) > 0)
            PUSH(memory, points, *point);
    int last = points.count - 1;
    if (last < 1)
        return (spline){.degree = 1, .controls = points};
    vec2 *velocities = NEW(memory, vec2, points.count);
    velocities[0] = v2_unit(first_heading);
    velocities[last] = v2_unit(last_heading);
    bool is_closed = v2_distance(points.at[0], points.at[last]) == 0;
    for (int round = 0; round < RELAXATIONS; round++)
        for (int i = v2_length(first_heading) > 0; i <= last - (v2_length(last_heading) > 0); i++)
            velocities[i] = relaxed_velocity(points, velocities, i, is_closed);
    spline curve = {.degree = 3};
    PUSH(memory, curve.knots, 0);
    for (int i = 0; i <= last; i++) {
        if (i > 0)
            PUSH(memory, curve.controls,
                 v2_step(points.at[i], velocities[i], -v2_distance(points.at[i], points.at[i - 1]) / 3));
        PUSH(memory, curve.controls, points.at[i]);
        if (i < last)
            PUSH(memory, curve.controls,
                 v2_step(points.at[i], velocities[i], v2_distance(points.at[i], points.at[i + 1]) / 3));
        for (int copy = 0; copy < 3; copy++)
            PUSH(memory, curve.knots, i);
    }
    PUSH(memory, curve.knots, last);
    return curve;
}
