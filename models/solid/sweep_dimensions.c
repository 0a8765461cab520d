#include "models/solid/sweep_dimensions.h"

/* Each round meets the conditions in turn (Kaczmarz's method). This many are allowed for each figure of accuracy. */
enum { ROUNDS_A_FIGURE = 40 };
/* In millimetres. */
static const double SHORTEST_SIDE = 1e-4;

void form_add(linear_form *form, int dimension, double factor)
{
    int i = 0;
    while (i < form->count && form->terms[i].unknown != dimension)
        i++;
    if (i == form->count)
        form->terms[form->count++] = (lsq_term){dimension, 0};
    form->terms[i].factor += factor;
}

static int dimension_of(arena *memory, dimensioned_sweeps *body, sweep_dimension wanted)
{
    EACH (sweep_dimension, known, body->dimensions)
        if (known->value == wanted.value && known->kind == wanted.kind) {
            known->is_datum |= wanted.is_datum;
            known->is_face |= wanted.is_face;
            return (int)(known - body->dimensions.at);
        }
    PUSH(memory, body->dimensions, wanted);
    return body->dimensions.count - 1;
}

static int kind_of(const sweep *own, int which, double value)
{
    if (which == CORNER_RADIUS)
        return DIMENSION_RADIUS;
    bool is_u = which == CORNER_U || which == CENTRE_U;
    if (own->is_turned)
        return !is_u ? own->axis : value == 0 ? DIMENSION_FIXED : DIMENSION_RADIUS;
    return axis_after(own->axis, is_u ? 1 : 2);
}

static bool is_on_flat(const sweep *own, int side, int which)
{
    const sweep_corner *from = sweep_corner_at(own, side);
    return !from->turn && from->number[which] == sweep_corner_at(own, side + 1)->number[which];
}

static void dimension_corner(arena *memory, dimensioned_sweeps *body, int owner, int side)
{
    const sweep *own = &body->sweeps.at[owner];
    sweep_corner *corner = &own->corners.at[side];
    int first = sweep_is_circle(own) ? CENTRE_U : CORNER_U, end = corner->turn ? CORNER_NUMBERS : CENTRE_U;
    for (int which = first; which < end; which++) {
        double value = corner->number[which];
        bool is_face = which < CENTRE_U && (is_on_flat(own, side, which) || is_on_flat(own, side - 1, which));
        bool is_datum = is_face || which >= CENTRE_U || !corner->is_tangent;
        corner->dimension[which] =
            dimension_of(memory, body, (sweep_dimension){value, kind_of(own, which, value), owner, is_datum, is_face});
    }
    for (int which = CORNER_U; which < first; which++)
        corner->dimension[which] = corner->dimension[which + CENTRE_U];
}

/* Of the faces that an arc comes near on one side, the nearest. One that it is tangent to at a corner is met anyway. */
static void find_touch(arena *memory, dimensioned_sweeps *body, const sweep *own, int side, touch arc, double reach)
{
    const sweep_dimension *all = body->dimensions.at;
    double extreme = all[arc.centre].value + arc.side * all[arc.radius].value;
    int which = own->corners.at[side].dimension[CENTRE_U] == arc.centre ? CORNER_U : CORNER_V;
    for (int i = 0; i < body->dimensions.count; i++)
        if (all[i].is_face && all[i].kind == all[arc.centre].kind && fabs(all[i].value - extreme) < reach) {
            reach = fabs(all[i].value - extreme);
            arc.face = i;
        }
    for (int end = 0; end < 2 && !sweep_is_circle(own); end++)
        if (sweep_corner_at(own, side + end)->dimension[which] == arc.face)
            return;
    if (arc.face >= 0)
        PUSH(memory, body->touches, arc);
}

static void find_touches(arena *memory, dimensioned_sweeps *body, const sweep *own, double reach)
{
    for (int side = 0; side < own->corners.count && own->adds && !own->is_turned; side++) {
        const sweep_corner *corner = &own->corners.at[side];
        if (corner->turn <= 0)
            continue;
        circular_arc arc = sweep_arc(own, side);
        for (int quarter = 0; quarter < 4; quarter++)
            if (fmod(quarter * PI / 2 - arc.start + 4 * PI, 2 * PI) <= arc.turn)
                find_touch(memory, body, own, side,
                           (touch){corner->dimension[CENTRE_U + quarter % 2], corner->dimension[CORNER_RADIUS], -1,
                                   quarter < 2 ? 1 : -1},
                           reach);
    }
}

dimensioned_sweeps sweeps_dimension(arena *memory, sweep_list sweeps, double touching)
{
    int ends = 2 * sweeps.count;
    dimensioned_sweeps body = {.sweeps = sweeps, .dimensions = {NEW(memory, sweep_dimension, ends), .room = ends}};
    for (int index = 0; index < sweeps.count; index++) {
        sweep *own = &sweeps.at[index];
        for (int end = 0; end < 2; end++) {
            int kind = axis_after(own->axis, own->is_turned ? 1 + end : 0);
            own->end_dimensions[end] =
                dimension_of(memory, &body, (sweep_dimension){own->ends[end], kind, index, true, !own->is_turned});
        }
        for (int side = 0; side < own->corners.count; side++)
            dimension_corner(memory, &body, index, side);
        for (rim_fillet *fillet = own->fillets; fillet < own->fillets + 2; fillet++)
            if (fillet->radius != 0)
                fillet->dimension = dimension_of(
                    memory, &body, (sweep_dimension){fillet->radius, DIMENSION_RADIUS, index, true, false});
    }
    EACH (sweep, own, sweeps)
        find_touches(memory, &body, own, touching);
    return body;
}

/* `first` is CORNER_U or CENTRE_U. */
static vec2 point_of(const dimensioned_sweeps *body, const sweep_corner *corner, int first)
{
    return (vec2){body->dimensions.at[corner->dimension[first]].value,
                  body->dimensions.at[corner->dimension[first + 1]].value};
}

static void add_point(linear_form *form, const sweep_corner *corner, int first, vec2 factors)
{
    form_add(form, corner->dimension[first], factors.x);
    form_add(form, corner->dimension[first + 1], factors.y);
}

static double off_circle(const dimensioned_sweeps *body, const sweep_corner *arc, const sweep_corner *end,
                         linear_form *form)
{
    vec2 spoke = v2_sub(point_of(body, end, CORNER_U), point_of(body, arc, CENTRE_U)), out = v2_unit(spoke);
    add_point(form, end, CORNER_U, out);
    add_point(form, arc, CENTRE_U, v2_scale(out, -1));
    form_add(form, arc->dimension[CORNER_RADIUS], -1);
    return v2_dot(spoke, out) - body->dimensions.at[arc->dimension[CORNER_RADIUS]].value;
}

/* How far an arc's centre lies from the normal of its neighbour at their joint. */
static double off_tangent(const dimensioned_sweeps *body, const sweep *own, int side, linear_form *form)
{
    const sweep_corner *joint = &own->corners.at[side], *before = sweep_corner_at(own, side - 1);
    const sweep_corner *arc = joint->turn ? joint : before;
    bool has_line = !joint->turn || !before->turn;
    const sweep_corner *other = joint->turn ? before : sweep_corner_at(own, side + 1);
    int first = has_line ? CORNER_U : CENTRE_U;
    vec2 at = point_of(body, joint, CORNER_U), spoke = v2_sub(point_of(body, arc, CENTRE_U), at);
    vec2 arm = v2_sub(point_of(body, other, first), at), along = has_line ? v2_unit(arm) : v2_left(v2_unit(arm));
    vec2 sideways = v2_left(v2_unit(arm));
    vec2 swing = v2_scale(sideways, v2_dot(spoke, v2_left(along)) / greater(v2_length(arm), 1e-9));
    add_point(form, arc, CENTRE_U, along);
    add_point(form, other, first, swing);
    add_point(form, joint, CORNER_U, v2_scale(v2_add(along, swing), -1));
    return v2_dot(spoke, along);
}

static void visit_side(const dimensioned_sweeps *body, const sweep *own, int side, condition_visitor *visit,
                       void *context)
{
    const sweep_corner *corner = &own->corners.at[side];
    linear_form form;
    for (int end = 0; end < 2 && corner->turn; end++) {
        form.count = 0;
        double miss = off_circle(body, corner, sweep_corner_at(own, side + end), &form);
        visit(context, &form, miss);
    }
    if (corner->is_tangent && (corner->turn || sweep_corner_at(own, side - 1)->turn)) {
        form.count = 0;
        double miss = off_tangent(body, own, side, &form);
        visit(context, &form, miss);
    }
}

void dimensions_visit_conditions(const dimensioned_sweeps *body, condition_visitor *visit, void *context)
{
    const sweep_dimension *all = body->dimensions.at;
    EACH (sweep, own, body->sweeps)
        for (int side = 0; side < own->corners.count && !sweep_is_circle(own); side++)
            visit_side(body, own, side, visit, context);
    EACH (touch, arc, body->touches) {
        linear_form form = {{{arc->centre, 1}, {arc->radius, arc->side}, {arc->face, -1}}, 3};
        visit(context, &form, all[arc->centre].value + arc->side * all[arc->radius].value - all[arc->face].value);
    }
}

typedef struct {
    sweep_dimension *all;
    double worst;
} settling;

/* A corner gives way sooner than a face, a centre or a radius. */
static double freedom_of(const sweep_dimension *own)
{
    return own->kind == DIMENSION_FIXED ? 0 : own->is_face ? 0.3 : 1;
}

static void meet_condition(void *context, const linear_form *form, double miss)
{
    settling *work = context;
    double norm = 0;
    for (int i = 0; i < form->count; i++)
        norm += square(form->terms[i].factor) * freedom_of(&work->all[form->terms[i].unknown]);
    work->worst = greater(work->worst, fabs(miss));
    for (int i = 0; i < form->count && norm > 1e-9; i++) {
        sweep_dimension *own = &work->all[form->terms[i].unknown];
        own->value -= miss * form->terms[i].factor * freedom_of(own) / norm;
    }
}

void dimensions_write(const dimensioned_sweeps *body)
{
    EACH (sweep, own, body->sweeps) {
        for (int end = 0; end < 2; end++) {
            own->ends[end] = body->dimensions.at[own->end_dimensions[end]].value;
            if (own->fillets[end].radius != 0)
                own->fillets[end].radius = body->dimensions.at[own->fillets[end].dimension].value;
        }
        EACH (sweep_corner, corner, own->corners)
            for (int which = 0; which < (corner->turn ? CORNER_NUMBERS : CENTRE_U); which++)
                corner->number[which] = body->dimensions.at[corner->dimension[which]].value;
    }
}

bool dimensions_settle(dimensioned_sweeps *body, double error)
{
    settling work = {body->dimensions.at, INFINITY};
    int rounds = (int)(ROUNDS_A_FIGURE * square(log10(error)) / 6);
    for (int round = 0; round < rounds && work.worst > error; round++) {
        work.worst = 0;
        dimensions_visit_conditions(body, meet_condition, &work);
    }
    dimensions_write(body);
    return work.worst <= sqrt(error) / 10;
}

/* The mean of the scales in the plane in which a radius lies. */
static double radial_scale(const sweep *own, vec3 scales)
{
    vec2 across = point_across(own->axis, scales);
    return sqrt(across.x * across.y);
}

sweep_list sweeps_rescaled(arena *memory, sweep_list sweeps, vec3 origin, vec3 scales)
{
    dimensioned_sweeps body = sweeps_dimension(memory, sweeps_copy(memory, sweeps), EXACT_TOUCH);
    double largest = 0;
    EACH (sweep_dimension, own, body.dimensions) {
        own->value = own->kind < AXES ? (own->value - origin.at[own->kind]) * scales.at[own->kind]
                                      : own->value * radial_scale(&sweeps.at[own->owner], scales);
        largest = greater(largest, fabs(own->value));
    }
    bool is_sound = dimensions_settle(&body, EXACT_ERROR * largest);
    EACH (sweep, own, body.sweeps)
        is_sound &= sweep_is_sound(own, SHORTEST_SIDE);
    return is_sound ? body.sweeps : (sweep_list){0};
}
