#include "recon/views/logic/solver.h"

#include <ccadical.h>
#include <limits.h>
#include <pthread.h>

#include "models/core/shield.h"

struct sat_solver {
    arena *memory;
    sat_watcher watcher;
    CCaDiCaL *engine;
};

/* The arguments and the answer of one call. */
typedef struct {
    CCaDiCaL *engine;
    int literal;
    const int *literals;
    int count, answer;
} sat_call;

static void release_engine(void *engine)
{
    ccadical_release(engine);
}

static void release(void *object)
{
    const sat_solver *solver = object;
    if (solver->engine)
        shield_run(release_engine, solver->engine);
}

static void start(void *context)
{
    /* It is asked many easy questions, so simplifying the formula costs more than it saves. */
    static const char *const SWITCHED_OFF[] = {"phase", "lucky", "elim", "subsume", "vivify", "ternary", "walk"};
    sat_solver *solver = context;
    solver->engine = ccadical_init();
    ccadical_set_option(solver->engine, "quiet", 1);
    for (int i = 0; i < COUNT_OF(SWITCHED_OFF); i++)
        ccadical_set_option(solver->engine, SWITCHED_OFF[i], 0);
    ccadical_set_terminate(solver->engine, solver->watcher.context, solver->watcher.must_stop);
    ccadical_set_learn(solver->engine, solver->watcher.context, INT_MAX, solver->watcher.on_conflict);
}

sat_solver *sat_create(arena *memory, sat_watcher watcher)
{
    static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER; /* each new engine writes the one table of options */
    sat_solver *solver = arena_adopt(memory, NEW(memory, sat_solver, 1), release);
    *solver = (sat_solver){memory, watcher, NULL};
    pthread_mutex_lock(&turn);
    thrown trouble = shield_run(start, solver);
    pthread_mutex_unlock(&turn);
    if (trouble)
        arena_exhausted(memory);
    return solver;
}

/* CaDiCaL throws only when an allocation fails. The engine is then abandoned: its tables may be half enlarged, and its
 * destructor would corrupt the heap. */
static int call(sat_solver *solver, void (*work)(void *), sat_call given)
{
    given.engine = solver->engine;
    if (shield_run(work, &given)) {
        solver->engine = NULL;
        arena_exhausted(solver->memory);
    }
    return given.answer;
}

static void add_clause(void *context)
{
    const sat_call *given = context;
    if (given->literal)
        ccadical_add(given->engine, given->literal);
    for (int i = 0; i < given->count; i++)
        ccadical_add(given->engine, given->literals[i]);
    ccadical_add(given->engine, 0);
}

void sat_add_clause(sat_solver *solver, int first, const int *literals, int count)
{
    call(solver, add_clause, (sat_call){.literal = first, .literals = literals, .count = count});
}

static void solve(void *context)
{
    sat_call *given = context;
    ccadical_freeze(given->engine, given->literal); /* it answers only for variables that it has met */
    for (int i = 0; i < given->count; i++)
        ccadical_assume(given->engine, given->literals[i]);
    given->answer = ccadical_solve(given->engine);
}

int sat_solve(sat_solver *solver, int last_variable, int_list assumed)
{
    return call(solver, solve, (sat_call){.literal = last_variable, .literals = assumed.at, .count = assumed.count});
}

static void find_value(void *context)
{
    sat_call *given = context;
    given->answer = ccadical_val(given->engine, given->literal);
}

bool sat_value(sat_solver *solver, int variable)
{
    return call(solver, find_value, (sat_call){.literal = variable}) > 0;
}

static void find_failed(void *context)
{
    sat_call *given = context;
    given->answer = ccadical_failed(given->engine, given->literal);
}

bool sat_failed(sat_solver *solver, int assumption)
{
    return call(solver, find_failed, (sat_call){.literal = assumption});
}
