#include "recon/sweeps/fit.h"

#include "recon/sweeps/lens.h"
#include "recon/sweeps/mirrors.h"
#include "recon/sweeps/rim_fillets.h"

/* The weights of a step's own size, of a condition on the sweeps, and of what must not move at all. */
static const double DIMENSION_DAMPING = 0.6, CAMERA_DAMPING = 0.3, CONDITION_WEIGHT = 1e6, FIXED_WEIGHT = 1e10;
/* A hand's stroke that is outdone may be the right one for an edge that has slipped onto its neighbour. */
static const double OUTDONE_WEIGHT = 0.4;
/* Fitting ends when a step gains less than this many reaches. */
static const double LEAST_GAIN = 0.05;
static const double SETTLED_ERROR = 1e-6;

/* The ink that draws one point of an edge towards itself. */
typedef struct {
    double weight, offset; /* the second is to the edge's left, and times the first */
} pull;

static void add_pull(const workbench *bench, pull *sum, const edge_point *edge, const traced_point *ink,
                     const pairing *pair, double length)
{
    double weight = length * square(1 - pair->remoteness) *
                    (!pair->is_outdone         ? 1
                     : bench->traced->is_ruled ? 0
                                               : OUTDONE_WEIGHT);
    double offset = v2_cross(edge->along, v2_sub(ink->at, edge->at)) + edge->drift;
    weight /= square(bench->ink.reach) + square(4 * ink->slack);
    sum->weight += weight;
    sum->offset += weight * offset;
}

static pull *gather_pulls(arena *memory, const workbench *bench, const trial *own)
{
    pull *pulls = NEW(memory, pull, bench->edges.count);
    const traced_point *ink = bench->ink.points.at;
    for (int i = 0; i < bench->ink.points.count; i++) {
        const pairing *pair = &bench->of_ink[i];
        if (pair->partner >= 0)
            add_pull(bench, &pulls[pair->partner], &bench->edges.at[pair->partner], &ink[i], pair,
                     ink[i].length * ink[i].chance);
    }
    for (int i = 0; i < bench->edges.count; i++) {
        const pairing *pair = &bench->of_edges.at[i];
        const edge_point *edge = &bench->edges.at[i];
        if (pair->partner >= 0 && edge_is_due(own, edge))
            add_pull(bench, &pulls[i], edge, &ink[pair->partner], pair,
                     edge->length * greater(ink[pair->partner].chance, 0.2));
    }
    return pulls;
}

/* A point of a fillet goes with its wall, its end and its radius. False if it is on none. */
static bool add_fillet_movement(const casting *body, const edge_point *edge, vec3 leftwards, linear_form *form)
{
    sweep_face wall = edge->faces[0];
    const sweep *own = body->at[wall.sweep].own;
    fillet_place place = fillet_place_at(own, edge->point.at[own->axis]);
    if (place.end < 0 || wall.side < 0 || edge->faces[1].sweep != wall.sweep)
        return false;
    vec2 out = cast_side_normal(&body->at[wall.sweep].sides[wall.side], point_across(own->axis, edge->point));
    double across = v2_dot(point_across(own->axis, leftwards), out), along = leftwards.at[own->axis];
    face_movement(body, wall, edge->point, across, form);
    form_add(form, own->end_dimensions[place.end], along);
    form_add(form, own->fillets[place.end].dimension,
             (place.end ? -along : along) * (1 - place.sine) -
                 across * fillet_inset(own, place) / own->fillets[place.end].radius);
    return true;
}

/* A crease moves so as to stay on both its faces, and an edge between two walls with their corner. A silhouette moves
 * with its one face. `leftwards` says how far the picture moves to the edge's left as the point moves. */
static void add_movement(const casting *body, const edge_point *edge, vec3 leftwards, linear_form *form)
{
    const sweep *own = body->at[edge->faces[0].sweep].own;
    if (add_fillet_movement(body, edge, leftwards, form))
        return;
    if (edge->kind != EDGE_SILHOUETTE && edge->faces[0].sweep == edge->faces[1].sweep && edge->faces[1].side >= 0) {
        const int *corner = own->corners.at[edge->faces[0].side].dimension;
        vec2 across = point_across(own->axis, leftwards), factors = across;
        if (own->is_turned) {
            vec2 spoke = v2_unit(v2_sub(point_across(own->axis, edge->point), (vec2){own->ends[0], own->ends[1]}));
            factors = (vec2){v2_dot(across, spoke), leftwards.at[own->axis]};
            form_add(form, own->end_dimensions[0], across.x);
            form_add(form, own->end_dimensions[1], across.y);
        }
        form_add(form, corner[CORNER_U], factors.x);
        form_add(form, corner[CORNER_V], factors.y);
        return;
    }
    vec3 first = face_normal(body, edge->faces[0], edge->point);
    if (edge->kind != EDGE_CREASE) {
        face_movement(body, edge->faces[0], edge->point, v3_dot(leftwards, first), form);
        return;
    }
    vec3 second = face_normal(body, edge->faces[1], edge->point);
    double cosine = v3_dot(first, second), spread = greater(1 - square(cosine), 0.01);
    double along_first = v3_dot(leftwards, first), along_second = v3_dot(leftwards, second);
    face_movement(body, edge->faces[0], edge->point, (along_first - cosine * along_second) / spread, form);
    face_movement(body, edge->faces[1], edge->point, (along_second - cosine * along_first) / spread, form);
}

/* How far an edge's picture moves to its left as the dimensions change, and the camera's numbers from `first` on. */
static void find_slopes(const workbench *bench, const trial *own, const edge_point *edge, int first, linear_form *form)
{
    vec2 left = v2_scale(v2_left(edge->along), 1 / (1 + v3_dot(own->view.taper, edge->point)));
    double out = v2_dot(left, edge->at);
    vec3 leftwards;
    for (int axis = 0; axis < AXES; axis++)
        leftwards.at[axis] = v2_dot(left, own->view.axis[axis]) - out * own->view.taper.at[axis];
    form->count = 0;
    add_movement(bench->body, edge, leftwards, form);
    double factors[] = {left.x, left.y, -out};
    for (int i = 0; i < (own->lens == LENS_PERSPECTIVE ? CAMERA_NUMBERS : 2 * AXES); i++)
        form->terms[form->count++] = (lsq_term){first + i, factors[i / AXES] * edge->point.at[i % AXES]};
}

static void add_edge_row(lsq *system, const workbench *bench, const trial *own, const edge_point *edge, pull sum)
{
    linear_form form;
    find_slopes(bench, own, edge, system->size - CAMERA_NUMBERS, &form);
    lsq_add(system, form.terms, form.count, sum.offset / sum.weight, sum.weight);
}

const double *dimension_firmness(arena *memory, workbench *bench, trial *own, int count)
{
    double *firmness = NEW(memory, double, count + CAMERA_NUMBERS);
    trial_weigh(bench, own);
    EACH (edge_point, edge, bench->edges) {
        linear_form form = {.count = 0};
        if (edge_is_due(own, edge))
            find_slopes(bench, own, edge, count, &form);
        for (int i = 0; i < form.count; i++)
            firmness[form.terms[i].unknown] += edge->length * square(form.terms[i].factor);
    }
    return firmness;
}

static void add_condition(void *system, const linear_form *form, double miss)
{
    lsq_add(system, form->terms, form->count, -miss, CONDITION_WEIGHT);
}

/* From the pairings that are on the bench. False if it cannot be taken. */
static bool take_step(arena *memory, workbench *bench, trial *own)
{
    dimensioned_sweeps body = sweeps_dimension(memory, own->sweeps, EXACT_TOUCH);
    int first = body.dimensions.count;
    lsq system = lsq_create(memory, first + CAMERA_NUMBERS);
    const pull *pulls = gather_pulls(memory, bench, own);
    for (int i = 0; i < bench->edges.count; i++)
        if (pulls[i].weight > 0)
            add_edge_row(&system, bench, own, &bench->edges.at[i], pulls[i]);
    dimensions_visit_conditions(&body, add_condition, &system);
    mirrors_visit_conditions(&body, MIRROR_REACHES * bench->ink.reach, add_condition, &system);
    lens_pull(&system, first, &own->view, own->lens, bench_strictness(bench));
    for (int i = 0; i < first; i++)
        lsq_pull(&system, i, 0, body.dimensions.at[i].kind == DIMENSION_FIXED ? FIXED_WEIGHT : DIMENSION_DAMPING);
    for (int i = 0; i < CAMERA_NUMBERS; i++)
        lsq_pull(&system, first + i, 0, CAMERA_DAMPING);
    bench->effort -= bench->edges.count / 2;
    if (!lsq_solve(&system))
        return false;
    for (int i = 0; i < first; i++)
        body.dimensions.at[i].value += body.dimensions.at[i].kind == DIMENSION_FIXED ? 0 : system.values[i];
    for (int i = 0; i < (own->lens == LENS_PERSPECTIVE ? CAMERA_NUMBERS : 2 * AXES); i++)
        *camera_number(&own->view, i) += system.values[first + i];
    return dimensions_settle(&body, SETTLED_ERROR);
}

static void take_over(trial *own, const trial *better)
{
    sweep_list sweeps = own->sweeps;
    for (int i = 0; i < sweeps.count; i++) {
        sweep kept = better->sweeps.at[i];
        for (int side = 0; side < kept.corners.count; side++)
            sweeps.at[i].corners.at[side] = kept.corners.at[side];
        kept.corners = sweeps.at[i].corners;
        sweeps.at[i] = kept;
    }
    *own = *better;
    own->sweeps = sweeps;
}

void trial_fit(workbench *bench, trial *own, int steps)
{
    arena *scratch = arena_child(bench->memory);
    trial moving = trial_copy(scratch, own);
    trial_weigh(bench, &moving);
    take_over(own, &moving);
    for (int step = 0; step < steps && isfinite(moving.score) && take_step(scratch, bench, &moving); step++) {
        double before = moving.score;
        trial_weigh(bench, &moving);
        if (moving.score < own->score)
            take_over(own, &moving);
        if (fabs(before - moving.score) < LEAST_GAIN * bench->ink.reach)
            break;
    }
    arena_destroy(scratch);
}

void trial_fit_lines(const workbench *bench, trial *own)
{
    traced_strokes *ruled = COPY(bench->memory, traced_strokes, bench->traced, 1);
    ruled->is_ruled = true;
    workbench exact = workbench_create(bench->memory, ruled, bench->ink.reach);
    exact.allows_any_lens = true;
    trial_fit(&exact, own, 3 * FINE_STEPS);
}
