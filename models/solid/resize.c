#include "models/solid/resize.h"

#include "models/base/ranking.h"
#include "models/solid/regularities.h"

/* The weight of a length is the part's size over that length, up to the first of these. The second holds whatever
 * nothing else does, and the third is that of what must be exact. */
static const double STIFFEST = 50, SLACK = 1e-3, HARD = 1e7;
/* As shares of the part's size: an error that is none, and how far a regularity may move a dimension. */
static const double NO_ERROR = 1e-11, FURTHEST_SHIFT = 0.1;
/* Gauss-Newton steps towards the drawn proportions, and then at most this many that only remove errors. */
enum { FITTING_STEPS = 4, CLOSING_STEPS = 16 };

typedef struct {
    linear_form form;
    double target;
    linear_form rise; /* if it has terms, the target is for the hypotenuse of the two */
} equation;

typedef struct {
    parametric_solid *body;
    sweep_dimension *all;
    int count;
    double *scaled; /* the drawn values, in millimetres */
    double size;
    LIST(equation) lengths, exact;
    lsq system;
    double worst;
} resizing;

static double value_of(const resizing *work, const linear_form *form)
{
    double sum = 0;
    for (int i = 0; i < form->count; i++)
        sum += form->terms[i].factor * work->all[form->terms[i].unknown].value;
    return sum;
}

static double error_of(const resizing *work, const equation *own)
{
    double run = value_of(work, &own->form);
    return (own->rise.count ? hypot(run, value_of(work, &own->rise)) : run) - own->target;
}

/* How an equation's error changes with the dimensions. */
static linear_form slopes_of(const resizing *work, const equation *own)
{
    if (!own->rise.count)
        return own->form;
    vec2 along = v2_unit((vec2){value_of(work, &own->form), value_of(work, &own->rise)});
    linear_form slopes = {0};
    for (int i = 0; i < own->form.count; i++)
        form_add(&slopes, own->form.terms[i].unknown, along.x * own->form.terms[i].factor);
    for (int i = 0; i < own->rise.count; i++)
        form_add(&slopes, own->rise.terms[i].unknown, along.y * own->rise.terms[i].factor);
    return slopes;
}

static void add_hard(void *context, const linear_form *form, double miss)
{
    resizing *work = context;
    lsq_add(&work->system, form->terms, form->count, -miss, HARD);
    work->worst = fabs(miss) <= work->worst ? work->worst : fabs(miss);
}

/* For the changes to the dimensions. Unless it `fits`, the proportions to keep are the present ones. */
static void set_up_step(resizing *work, bool fits)
{
    lsq_clear(&work->system);
    work->worst = 0;
    for (int i = 0; i < work->count; i++)
        lsq_pull(&work->system, i, fits ? work->scaled[i] - work->all[i].value : 0,
                 work->all[i].kind == DIMENSION_FIXED ? square(HARD) : SLACK);
    EACH (equation, own, work->lengths)
        lsq_add(&work->system, own->form.terms, own->form.count, fits ? -error_of(work, own) : 0,
                work->size / (fabs(own->target) + work->size / STIFFEST));
    EACH (equation, own, work->exact) {
        linear_form slopes = slopes_of(work, own);
        add_hard(work, &slopes, error_of(work, own));
    }
    parametric_visit_conditions(work->body, add_hard, work);
}

static bool solve(resizing *work)
{
    for (int i = 0; i < work->count; i++)
        work->all[i].value = work->scaled[i];
    for (int step = 0; step < FITTING_STEPS + CLOSING_STEPS; step++) {
        set_up_step(work, step < FITTING_STEPS);
        if (step >= FITTING_STEPS && work->worst < NO_ERROR * work->size)
            return true;
        if (!lsq_solve(&work->system))
            return false;
        for (int i = 0; i < work->count; i++)
            work->all[i].value += work->all[i].kind == DIMENSION_FIXED ? 0 : work->system.values[i];
    }
    return false;
}

/* A radius takes the mean of the scales in its circle's plane. */
static double scale_of(const parametric_solid *body, int dimension, vec3 scales)
{
    const sweep_dimension *own = &body->driven.dimensions.at[dimension];
    if (own->kind < AXES)
        return scales.at[own->kind];
    int axis = body->polyhedron ? AXIS_NONE : body->driven.sweeps.at[own->owner].axis;
    EACH (cylinder, round, body->cylinders)
        axis = axis == AXIS_NONE && round->radius == dimension ? round->axis : axis;
    double product = scales.at[AXIS_X] * scales.at[AXIS_Y] * scales.at[AXIS_Z];
    return axis == AXIS_NONE ? cbrt(product) : sqrt(product / scales.at[axis]);
}

/* The lengths that are to keep their proportions: each radius, and from each datum to the next on its axis. */
static void add_lengths(arena *memory, resizing *work, int kind)
{
    ranking order = {0};
    for (int i = 0; i < work->count; i++)
        if (work->all[i].kind == kind && work->all[i].is_datum)
            PUSH(memory, order, (rank){work->scaled[i], i});
    ranking_sort(order);
    EACH (rank, own, order)
        if (kind == DIMENSION_RADIUS)
            PUSH(memory, work->lengths, (equation){{{{own->index, 1}}, 1}, .target = own->key});
        else if (own > order.at)
            PUSH(memory, work->lengths,
                 (equation){{{{own->index, 1}, {own[-1].index, -1}}, 2}, .target = own->key - own[-1].key});
}

static equation equation_of(const parametric_solid *body, const required_size *size)
{
    bool is_angle = size->form == SIZE_ANGLE;
    double run = is_angle ? sin(size->millimetres) : 1, rise = is_angle ? -cos(size->millimetres) : 1;
    equation own = {.target = is_angle ? 0 : size->millimetres};
    parametric_add_place(body, size->kind, size->to, run, &own.form);
    if (size->kind != DIMENSION_RADIUS)
        parametric_add_place(body, size->kind, size->from, -run, &own.form);
    for (int end = 0; end < 2 && size->form != SIZE_SQUARE; end++)
        parametric_add_place(body, size->rise_axis, end ? size->rise_to : size->rise_from, end ? rise : -rise,
                             is_angle ? &own.form : &own.rise);
    return own;
}

/* Solves again with the newest equations, and takes that unless it fails or moves a dimension far. */
static bool try_regular(arena *memory, resizing *work)
{
    const sweep_dimension *before = COPY(memory, sweep_dimension, work->all, work->count);
    bool holds = solve(work);
    for (int i = 0; i < work->count; i++)
        holds &= fabs(work->all[i].value - before[i].value) < FURTHEST_SHIFT * work->size;
    for (int i = 0; i < work->count && !holds; i++)
        work->all[i] = before[i];
    return holds;
}

/* All of them if the sizes allow, and otherwise each one that they and the earlier ones do. */
static void keep_regular(arena *memory, resizing *work)
{
    form_list regular = regularities_find(memory, work->body);
    int required = work->exact.count;
    EACH (linear_form, form, regular)
        PUSH(memory, work->exact, (equation){.form = *form});
    if (!regular.count || try_regular(memory, work))
        return;
    work->exact.count = required;
    EACH (linear_form, form, regular) {
        equation own = {.form = *form};
        PUSH(memory, work->exact, own);
        if (fabs(error_of(work, &own)) > NO_ERROR * work->size && !try_regular(memory, work))
            work->exact.count--;
    }
}

bool parametric_resize(arena *memory, parametric_solid *body, vec3 scales, required_sizes sizes)
{
    arena *scratch = arena_child(memory);
    int count = body->driven.dimensions.count;
    resizing work = {body, body->driven.dimensions.at, count, NEW(scratch, double, count),
                     .system = lsq_create(scratch, count)};
    for (int i = 0; i < count; i++) {
        work.scaled[i] = body->drawn[i] * scale_of(body, i, scales);
        work.size = greater(work.size, 2 * fabs(work.scaled[i]));
    }
    for (int kind = 0; kind <= DIMENSION_RADIUS; kind++)
        add_lengths(scratch, &work, kind);
    EACH (required_size, size, sizes)
        PUSH(scratch, work.exact, equation_of(body, size));
    bool is_solved = solve(&work);
    if (is_solved)
        keep_regular(scratch, &work);
    arena_destroy(scratch);
    return is_solved;
}

vec3 parametric_scales(const parametric_solid *body, vec3 scales)
{
    double product = 1, widest = 0;
    int given = 0;
    for (int axis = 0; axis < AXES; axis++) {
        product *= scales.at[axis] > 0 ? scales.at[axis] : 1;
        given += scales.at[axis] > 0;
    }
    vec3 filled = scales;
    for (int axis = 0; axis < AXES; axis++) {
        if (scales.at[axis] > 0)
            continue;
        filled.at[axis] = pow(product, 1.0 / given);
        EACH (cylinder, round, body->cylinders)
            if (given == 2 && round->axis != axis && body->drawn[round->radius] > widest) {
                widest = body->drawn[round->radius];
                filled.at[axis] = product / scales.at[round->axis];
            }
    }
    return filled;
}
