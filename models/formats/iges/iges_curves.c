#include "models/formats/iges/iges_curves.h"

#include "models/formats/reader/spline.h"

/* Radians by which rounding may keep a whole turn from closing. */
static const double TURN_SLACK = 1e-6;
/* Or its ends may be this many steps of rounding apart, if those are finer than this. */
static const double CLOSING_STEPS = 3, COARSEST_STEP = 2e-3;
/* A conic whose discriminant is a smaller share of its terms is a parabola. */
static const double PARABOLIC = 1e-10;

typedef struct {
    arena *memory;
    sheet_builder *builder;
    const iges_entity *entity;
    iges_values values;
    placement place;
    drawing_space *space;
    flat_curves curves;
} tracer;

/* a x² + b x y + c y² + d x + e y + f = 0 */
typedef struct {
    double a, b, c, d, e, f;
} conic;

int iges_count(const sheet_builder *builder, const iges_entity *entity, int index, int size)
{
    int count = iges_integer(entity->values, index);
    if (count < 0 || count > (entity->values.count - index - 1) / size)
        builder_fail(builder, FAULT_INPUT, "this entity of type %d has too few parameters", entity->type);
    return count;
}

static vec2 pair_at(const tracer *trace, int index)
{
    return (vec2){iges_number(trace->values, index), iges_number(trace->values, index + 1)};
}

static vec2 placed(const tracer *trace, int index, double z)
{
    vec2 pair = pair_at(trace, index);
    return space_point(trace->space, trace->place, (vec3){{pair.x, pair.y, z}});
}

static vec2 placed_triple(const tracer *trace, int index)
{
    return placed(trace, index, iges_number(trace->values, index + 2));
}

/* To which the entity's numbers were rounded; 0 if they are so short as to be exact. */
static double step_of(const tracer *trace)
{
    double finest = INFINITY;
    EACH (iges_value, value, trace->values)
        finest = value->number.digits ? lesser(finest, value->number.step) : finest;
    return finest < COARSEST_STEP ? finest : 0;
}

static void add_arc(tracer *trace, ellipse oval, vec2 from, vec2 to, double z)
{
    if (v2_length(oval.u) == 0)
        return;
    double start = v2_angle(ellipse_unmapped(oval, v2_sub(from, oval.centre)));
    double turn = fmod(v2_angle(ellipse_unmapped(oval, v2_sub(to, oval.centre))) - start + 2 * PI, 2 * PI);
    bool is_whole = lesser(turn, 2 * PI - turn) < TURN_SLACK || v2_distance(from, to) < CLOSING_STEPS * step_of(trace);
    flat_curve arc = curve_ellipse(oval, start, is_whole ? 2 * PI : turn);
    PUSH(trace->memory, trace->curves, curve_mapped(trace->memory, &arc, space_plane(trace->space, trace->place, z)));
}

static void trace_circle(tracer *trace)
{
    vec2 centre = pair_at(trace, 2), spoke = v2_sub(pair_at(trace, 4), centre);
    add_arc(trace, (ellipse){centre, spoke, v2_left(spoke)}, pair_at(trace, 4), pair_at(trace, 6),
            iges_number(trace->values, 1));
}

static double conic_value(conic k, vec2 p)
{
    return k.a * p.x * p.x + k.b * p.x * p.y + k.c * p.y * p.y + k.d * p.x + k.e * p.y + k.f;
}

static segment conic_tangent(conic k, vec2 p)
{
    return (segment){p, v2_add(p, v2_left((vec2){2 * k.a * p.x + k.b * p.y + k.d, k.b * p.x + 2 * k.c * p.y + k.e}))};
}

static ellipse conic_ellipse(conic k)
{
    double determinant = 4 * k.a * k.c - square(k.b);
    vec2 centre = {(k.b * k.e - 2 * k.c * k.d) / determinant, (k.b * k.d - 2 * k.a * k.e) / determinant};
    vec2 u = v2_polar(atan2(k.b, k.a - k.c) / 2), v = v2_left(u);
    conic form = {.a = k.a, .b = k.b, .c = k.c};
    double level = -conic_value(k, centre);
    return (ellipse){centre, v2_scale(u, sqrt(level / conic_value(form, u))),
                     v2_scale(v, sqrt(level / conic_value(form, v)))};
}

/* A parabola or a hyperbola is a rational quadratic, whose middle control point is where the end tangents meet. */
static void trace_conic(tracer *trace)
{
    vec2 ab = pair_at(trace, 1), cd = pair_at(trace, 3), ef = pair_at(trace, 5), from = pair_at(trace, 8),
         to = pair_at(trace, 10);
    conic k = {ab.x, ab.y, cd.x, cd.y, ef.x, ef.y};
    double z = iges_number(trace->values, 7), share, other;
    if (4 * k.a * k.c - square(k.b) > PARABOLIC * square(k.a + k.c)) {
        add_arc(trace, conic_ellipse(k), from, to, z);
        return;
    }
    segment tangent = conic_tangent(k, from);
    if (!lines_meet(tangent, conic_tangent(k, to), &share, &other))
        share = 0;
    vec2 corner = v2_mix(tangent.from, tangent.to, share);
    double weight = sqrt(-conic_value(k, v2_mix(from, to, 0.5)) / conic_value(k, corner));
    vec2 controls[] = {placed(trace, 8, z), homography_apply(placement_plan(trace->place, z), corner),
                       placed(trace, 10, z)};
    spline curve = {.degree = 2,
                    .controls = {controls, 3, 0},
                    .knots = {(double[]){0, 0, 0, 1, 1, 1}, 6, 0},
                    .weights = {(double[]){1, share != 0 && isfinite(weight) ? weight : 0, 1}, 3, 0}};
    spline_trace(trace->memory, &curve, &trace->curves);
}

/* Pairs share one z. Triples may each be followed by a vector. Centre lines and hatching come as separate segments. */
static void trace_copious_data(tracer *trace)
{
    int kind = iges_integer(trace->values, 1), form = trace->entity->form, size = kind == 1 ? 2 : kind == 2 ? 3 : 6;
    int count = form < IGES_FIRST_PATH ? 0 : iges_count(trace->builder, trace->entity, 2, size);
    if (form == IGES_CLOSED_PATH && count > 2 && kind == 1) /* its last point should repeat the first, and may not */
        PUSH(trace->memory, trace->curves,
             curve_line(placed(trace, 2 + 2 * count, iges_number(trace->values, 3)),
                        placed(trace, 4, iges_number(trace->values, 3))));
    int stride = form >= IGES_CENTRE_LINE && form < IGES_WITNESS_LINE ? 2 : 1;
    for (int i = form == IGES_WITNESS_LINE; i + 1 < count; i += stride) { /* a witness line starts with its gap */
        vec2 ends[2];
        for (int end = 0; end < 2; end++)
            ends[end] = kind == 1 ? placed(trace, 4 + 2 * (i + end), iges_number(trace->values, 3))
                                  : placed_triple(trace, 3 + size * (i + end));
        PUSH(trace->memory, trace->curves, curve_line(ends[0], ends[1]));
    }
}

static void trace_leader(tracer *trace)
{
    double z = iges_number(trace->values, 4);
    for (int i = 0, count = iges_count(trace->builder, trace->entity, 1, 2); i < count; i++)
        PUSH(trace->memory, trace->curves, curve_line(placed(trace, 5 + 2 * i, z), placed(trace, 7 + 2 * i, z)));
}

/* Each span has the four coefficients of x, then of y, then of z, in the distance from its breakpoint. */
static void trace_cubic_spline(tracer *trace)
{
    static const double TO_BEZIER[4][4] = {{1}, {1, 1.0 / 3}, {1, 2.0 / 3, 1.0 / 3}, {1, 1, 1, 1}};
    int spans = iges_count(trace->builder, trace->entity, 4, 13);
    builder_count_points(trace->builder, (long)spans * BEZIER_POINTS);
    for (int span = 0; span < spans; span++) {
        double length = iges_number(trace->values, 6 + span) - iges_number(trace->values, 5 + span);
        vec2 controls[4];
        for (int i = 0; i < 4; i++) {
            vec3 control = {{0}};
            for (int term = 0; term < 4 * AXES; term++)
                control.at[term / 4] += TO_BEZIER[i][term % 4] * pow(length, term % 4) *
                                        iges_number(trace->values, 6 + spans + 12 * span + term);
            controls[i] = space_point(trace->space, trace->place, control);
        }
        bezier_trace(trace->memory, controls, 4, 0, &trace->curves);
    }
}

static void trace_b_spline(tracer *trace)
{
    int count = iges_count(trace->builder, trace->entity, 1, 5) + 1, next = 7;
    spline curve = {.degree = iges_integer(trace->values, 2)};
    for (int i = 0; i <= count + clamp(curve.degree, 0, SPLINE_HIGHEST_DEGREE); i++)
        PUSH(trace->memory, curve.knots, iges_number(trace->values, next++));
    for (int i = 0; i < count; i++)
        PUSH(trace->memory, curve.weights, iges_number(trace->values, next++));
    for (int i = 0; i < count; i++, next += 3)
        PUSH(trace->memory, curve.controls, placed_triple(trace, next));
    curve.first = iges_number(trace->values, next);
    curve.last = iges_number(trace->values, next + 1);
    spline_mend(trace->memory, &curve);
    const char *flaw = spline_flaw(&curve);
    if (flaw || next > trace->values.count)
        builder_fail(trace->builder, FAULT_INPUT, "the spline %s", flaw ? flaw : "has too few parameters");
    builder_count_points(trace->builder, (long)count * curve.degree);
    spline_trace(trace->memory, &curve, &trace->curves);
}

/* The other forms run on without end. */
static void trace_line(tracer *trace)
{
    if (trace->entity->form == 0)
        PUSH(trace->memory, trace->curves, curve_line(placed_triple(trace, 1), placed_triple(trace, 4)));
}

flat_curves iges_curves(arena *memory, sheet_builder *builder, const iges_entity *entity, placement place,
                        drawing_space *space)
{
    static const struct {
        int type;
        void (*trace)(tracer *);
    } TYPES[] = {{IGES_CIRCLE, trace_circle},
                 {IGES_CONIC, trace_conic},
                 {IGES_COPIOUS_DATA, trace_copious_data},
                 {IGES_LINE, trace_line},
                 {IGES_CUBIC_SPLINE, trace_cubic_spline},
                 {IGES_B_SPLINE, trace_b_spline},
                 {IGES_LEADER, trace_leader}};
    tracer trace = {memory, builder, entity, entity->values, place, space, {0}};
    for (int i = 0; i < COUNT_OF(TYPES); i++)
        if (TYPES[i].type == entity->type)
            TYPES[i].trace(&trace);
    return trace.curves;
}
