#include "vision/napkin/conditions.h"

#include <string.h>

/* The weight that holds whatever nothing else does, and that of what must be exact. */
static const double SLACK = 1e-3, HARD = 1e8;
/* As shares of the size: an error that is none, and the step by which slopes are measured. */
static const double NO_ERROR = 1e-11, NUDGE = 1e-6;
/* A sum is free if its variance is more than this many times that of an exact one. */
static const double FREE = 1e3;
/* Gauss-Newton steps towards the proportions, and then at most this many that only remove errors. */
enum { FITTING_STEPS = 2, CLOSING_STEPS = 8 };

size_system system_create(arena *memory, const double *drawn, int count, double size)
{
    return (size_system){memory, count, COPY(memory, double, drawn, count),
                         drawn,  size,  .system = lsq_create(memory, count)};
}

condition condition_between(int low, int high, double length)
{
    return (condition){CONDITION_SUM, 2, {high, low}, length, {1, -1}, .weight = 1};
}

static double miss_at(const condition *own, const double *at)
{
    vec2 first = {at[0], at[1]}, second = {at[2], at[3]}, third = {at[4], at[5]}, fourth = {at[6], at[7]};
    double sum = -own->target;
    switch (own->kind) {
    case CONDITION_DISTANCE:
        return sum + v2_distance(first, second) - at[4];
    case CONDITION_IN_LINE:
        return v2_cross(v2_sub(first, second), v2_unit(v2_sub(third, second)));
    case CONDITION_SQUARE:
        return v2_dot(v2_sub(first, second), v2_unit(v2_sub(third, fourth)));
    default:
        for (int i = 0; i < own->count; i++)
            sum += own->factors[i] * at[i];
        return sum;
    }
}

static void gather(const size_system *sizes, const condition *own, double at[MOST_UNKNOWNS])
{
    for (int i = 0; i < MOST_UNKNOWNS; i++)
        at[i] = i < own->count ? sizes->values[own->of[i]] : 0;
}

double condition_miss(const size_system *sizes, const condition *own)
{
    double at[MOST_UNKNOWNS];
    gather(sizes, own, at);
    return miss_at(own, at);
}

/* Returns its miss. One unknown may stand in several places. */
static double add_row(size_system *sizes, const condition *own, double weight, bool closes)
{
    lsq_term terms[MOST_UNKNOWNS];
    double at[MOST_UNKNOWNS], nudge = NUDGE * sizes->size;
    gather(sizes, own, at);
    double miss = miss_at(own, at);
    int count = 0;
    for (int i = 0; i < own->count; i++) {
        double before = at[i];
        at[i] += nudge;
        double slope = own->kind == CONDITION_SUM ? own->factors[i] : (miss_at(own, at) - miss) / nudge;
        at[i] = before;
        int k = 0;
        while (k < count && terms[k].unknown != own->of[i])
            k++;
        terms[k] = (lsq_term){own->of[i], slope + (k < count ? terms[k].factor : 0)};
        count += k == count;
    }
    lsq_add(&sizes->system, terms, count, closes ? -miss : 0, weight);
    return miss;
}

/* Unless it `fits`, the proportions to keep are the present ones. Returns the worst miss of what must be exact. */
static double set_up_step(size_system *sizes, bool fits)
{
    double worst = 0;
    lsq_clear(&sizes->system);
    for (int i = 0; i < sizes->count; i++)
        lsq_pull(&sizes->system, i, fits ? sizes->drawn[i] - sizes->values[i] : 0, SLACK);
    EACH (condition, own, sizes->proportions)
        add_row(sizes, own, own->weight, fits);
    EACH (condition, own, sizes->exact) {
        double miss = fabs(add_row(sizes, own, HARD, true));
        worst = miss <= worst ? worst : miss;
    }
    return worst;
}

static bool solve(size_system *sizes)
{
    double before = INFINITY;
    for (int step = 0; step < FITTING_STEPS + CLOSING_STEPS; step++) {
        double worst = set_up_step(sizes, step < FITTING_STEPS);
        if (step >= FITTING_STEPS && (worst < NO_ERROR * sizes->size || !(worst < 0.9 * before)))
            return worst < sqrt(NO_ERROR) * sizes->size / 100;
        before = step >= FITTING_STEPS ? worst : before;
        if (!lsq_solve(&sizes->system))
            return false;
        for (int i = 0; i < sizes->count; i++)
            sizes->values[i] += sizes->system.values[i];
    }
    return false;
}

bool system_require(size_system *sizes, const condition *wanted, int count, double furthest)
{
    const double *before = COPY(sizes->memory, double, sizes->values, sizes->count);
    for (int i = 0; i < count; i++)
        PUSH(sizes->memory, sizes->exact, wanted[i]);
    bool holds = solve(sizes);
    for (int i = 0; i < sizes->count; i++)
        holds &= fabs(sizes->values[i] - before[i]) <= furthest;
    if (!holds) {
        memcpy(sizes->values, before, sizeof *before * (size_t)sizes->count);
        sizes->exact.count -= count;
    }
    return holds;
}

bool system_allows_without(const size_system *sizes, const condition *wanted, int count, int source)
{
    size_system other = *sizes;
    other.memory = arena_child(sizes->memory);
    other.values = COPY(other.memory, double, sizes->values, sizes->count);
    other.exact = (condition_list){0};
    EACH (condition, own, sizes->exact)
        if (own->source != source)
            PUSH(other.memory, other.exact, *own);
    bool allows = system_require(&other, wanted, count, INFINITY);
    arena_destroy(other.memory);
    return allows;
}

const bool *system_freedoms(size_system *sizes, condition_list sums)
{
    bool *is_free = NEW(sizes->memory, bool, sums.count);
    set_up_step(sizes, false);
    bool is_known = lsq_solve(&sizes->system) && lsq_covariance(&sizes->system);
    for (int k = 0; k < sums.count; k++) {
        const condition *own = &sums.at[k];
        double variance = 0;
        for (int i = 0; i < own->count * own->count; i++)
            variance += own->factors[i / own->count] * own->factors[i % own->count] *
                        sizes->system.normal[own->of[i / own->count] * sizes->count + own->of[i % own->count]];
        is_free[k] = !is_known || variance > FREE / HARD;
    }
    return is_free;
}
