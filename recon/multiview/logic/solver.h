/* The shim over CaDiCaL, whose own C interface lets exceptions out and does not check malloc(). From clauses and
 * assumptions to truth values, or to the assumptions that are to blame. */
#ifndef RECON_MULTIVIEW_LOGIC_SOLVER_H
#define RECON_MULTIVIEW_LOGIC_SOLVER_H

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { SATISFIABLE = 10, UNSATISFIABLE = 20 };

typedef struct sat_solver sat_solver;

/* Neither callback may use an arena. */
typedef struct {
    bool (*must_stop)(void *context);
    void (*on_conflict)(void *context);
    void *context;
} sat_watcher;

/* NULL when out of memory. */
sat_solver *sat_create(sat_watcher watcher);
void sat_free(sat_solver *solver);

/* These return false when out of memory, and the solver is then good only for sat_free(). */

/* The clause is those literals, after `first` unless that is 0. */
bool sat_add_clause(sat_solver *solver, int first, const int *literals, int count);
/* The answer is SATISFIABLE, UNSATISFIABLE, or 0 if it was stopped. Variables count from 1 to `last_variable`. */
bool sat_solve(sat_solver *solver, int last_variable, const int *assumed, int count, int *answer);
bool sat_value(sat_solver *solver, int variable, bool *is_true);
bool sat_failed(sat_solver *solver, int assumption, bool *is_to_blame);

#ifdef __cplusplus
}
#endif
#endif
