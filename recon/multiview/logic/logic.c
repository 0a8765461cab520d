#include "recon/multiview/logic/logic.h"

#include <stdlib.h>

#include "models/base/table.h"
#include "recon/multiview/logic/solver.h"

enum { GATE_AND, GATE_XOR, GATE_ANY };
/* In steps of the budget: for each time that the solver asks whether to go on, and for each variable in a call and in
 * a conflict. */
static const double POLL_COST = 20, CALL_COST = 0.05, CONFLICT_COST = 0.02;
static const double VARIABLE_COST = 2; /* with its clauses */

struct logic {
    arena *memory;
    sat_solver *solver;
    double *budget;
    int variables;
    table gates;
};

static void release_solver(void *solver)
{
    sat_free(solver);
}

static void check(const logic *formula, bool had_memory)
{
    if (!had_memory)
        arena_exhausted(formula->memory);
}

static bool must_stop(void *formula)
{
    double *budget = ((logic *)formula)->budget;
    *budget -= POLL_COST;
    return *budget < 0;
}

static void count_conflict(void *context)
{
    logic *formula = context;
    *formula->budget -= CONFLICT_COST * formula->variables;
}

logic *logic_create(arena *memory, double *budget)
{
    logic *formula = NEW(memory, logic, 1);
    *formula = (logic){memory, NULL, budget, ALWAYS, {0}};
    formula->solver =
        arena_adopt(memory, sat_create((sat_watcher){must_stop, count_conflict, formula}), release_solver);
    check(formula, sat_add_clause(formula->solver, ALWAYS, NULL, 0));
    return formula;
}

bool logic_is_spent(const logic *formula)
{
    return *formula->budget < 0;
}

int logic_variable(logic *formula)
{
    *formula->budget -= VARIABLE_COST;
    return ++formula->variables;
}

void logic_require(logic *formula, const int *literals, int count)
{
    for (int i = 0; i < count; i++)
        if (literals[i] == ALWAYS)
            return;
    check(formula, sat_add_clause(formula->solver, 0, literals, count));
}

/* True if the gate is new, and its clauses have yet to be added. */
static bool find_gate(logic *formula, uint64_t key, int *gate)
{
    int *known = table_slot(formula->memory, &formula->gates, key);
    bool is_new = !*known;
    *gate = *known = is_new ? logic_variable(formula) : *known;
    return is_new;
}

int logic_and(logic *formula, int a, int b)
{
    if (a == NEVER || b == NEVER || a == -b)
        return NEVER;
    if (a == ALWAYS || b == ALWAYS || a == b)
        return a == ALWAYS ? b : a;
    int gate;
    if (find_gate(formula, key_of(GATE_AND, a < b ? a : b, a < b ? b : a), &gate)) {
        logic_require(formula, (int[]){-gate, a}, 2);
        logic_require(formula, (int[]){-gate, b}, 2);
        logic_require(formula, (int[]){gate, -a, -b}, 3);
    }
    return gate;
}

int logic_or(logic *formula, int a, int b)
{
    return -logic_and(formula, -a, -b);
}

int logic_xor(logic *formula, int a, int b)
{
    int sign = (a < 0) == (b < 0) ? 1 : -1, gate;
    int low = abs(a) < abs(b) ? abs(a) : abs(b), high = abs(a) + abs(b) - low;
    if (low == high || low == ALWAYS)
        return sign * (low == high ? NEVER : -high);
    if (find_gate(formula, key_of(GATE_XOR, low, high), &gate)) {
        logic_require(formula, (int[]){-gate, low, high}, 3);
        logic_require(formula, (int[]){-gate, -low, -high}, 3);
        logic_require(formula, (int[]){gate, -low, high}, 3);
        logic_require(formula, (int[]){gate, low, -high}, 3);
    }
    return sign * gate;
}

static int ascending(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

int logic_any(logic *formula, int *literals, int count)
{
    int kept = 0, gate;
    for (int i = 0; i < count; i++) {
        if (literals[i] == ALWAYS)
            return ALWAYS;
        if (literals[i] != NEVER)
            literals[kept++] = literals[i];
    }
    if (kept <= 2)
        return kept ? logic_or(formula, literals[0], literals[kept - 1]) : NEVER;
    qsort(literals, (size_t)kept, sizeof *literals, ascending);
    uint64_t key = key_of(GATE_ANY, 0, 0);
    for (int i = 0; i < kept; i++)
        key = key_with(key, literals[i]);
    if (find_gate(formula, key, &gate)) {
        for (int i = 0; i < kept; i++)
            logic_require(formula, (int[]){gate, -literals[i]}, 2);
        check(formula, sat_add_clause(formula->solver, -gate, literals, kept));
    }
    return gate;
}

verdict logic_solve(logic *formula, int_list assumed)
{
    *formula->budget -= CALL_COST * formula->variables;
    if (logic_is_spent(formula))
        return VERDICT_UNKNOWN;
    int result = 0;
    check(formula, sat_solve(formula->solver, formula->variables, assumed.at, assumed.count, &result));
    return result == SATISFIABLE ? VERDICT_POSSIBLE : result == UNSATISFIABLE ? VERDICT_IMPOSSIBLE : VERDICT_UNKNOWN;
}

bool logic_holds(const logic *formula, int literal)
{
    bool is_true = false;
    check(formula, sat_value(formula->solver, abs(literal), &is_true));
    return is_true == (literal > 0);
}

bool logic_blames(const logic *formula, int literal)
{
    bool is_to_blame = false;
    check(formula, sat_failed(formula->solver, literal, &is_to_blame));
    return is_to_blame;
}
