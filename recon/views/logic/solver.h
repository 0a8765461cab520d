/* CaDiCaL, with its exceptions turned into the arena's failures. */
#ifndef RECON_VIEWS_LOGIC_SOLVER_H
#define RECON_VIEWS_LOGIC_SOLVER_H

#include "models/core/arena.h"

enum { SATISFIABLE = 10, UNSATISFIABLE = 20 };

typedef struct sat_solver sat_solver;

/* Neither callback may use an arena. */
typedef struct {
    int (*must_stop)(void *context);
    void (*on_conflict)(void *context, int *learned);
    void *context;
} sat_watcher;

/* The arena owns it. */
sat_solver *sat_create(arena *memory, sat_watcher watcher);
/* The clause is those literals, after `first` unless that is 0. */
void sat_add_clause(sat_solver *solver, int first, const int *literals, int count);
/* SATISFIABLE, UNSATISFIABLE, or 0 if it was stopped. Variables count from 1 to `last_variable`. */
int sat_solve(sat_solver *solver, int last_variable, int_list assumed);
bool sat_value(sat_solver *solver, int variable);
bool sat_failed(sat_solver *solver, int assumption);

#endif
