/* From gates and clauses to a verdict and truth values, by CaDiCaL. A literal's negative is its negation. Like gates
 * are shared. */
#ifndef RECON_MULTIVIEW_LOGIC_LOGIC_H
#define RECON_MULTIVIEW_LOGIC_LOGIC_H

#include "models/base/arena.h"

enum { ALWAYS = 1, NEVER = -1 };

typedef struct logic logic;
typedef enum { VERDICT_UNKNOWN, VERDICT_POSSIBLE, VERDICT_IMPOSSIBLE } verdict;

/* Solving spends `budget`, which counts steps of about a microsecond, and gives up when it is gone. */
logic *logic_create(arena *memory, double *budget);
bool logic_is_spent(const logic *formula);
int logic_variable(logic *formula);
int logic_and(logic *formula, int a, int b);
int logic_or(logic *formula, int a, int b);
int logic_xor(logic *formula, int a, int b);
/* Reorders the literals. */
int logic_any(logic *formula, int *literals, int count);
/* From now on, one of them must hold. */
void logic_require(logic *formula, const int *literals, int count);

verdict logic_solve(logic *formula, int_list assumed);
/* After VERDICT_POSSIBLE, and until the formula changes. */
bool logic_holds(const logic *formula, int literal);
/* After VERDICT_IMPOSSIBLE: whether the proof needed this assumption. */
bool logic_blames(const logic *formula, int literal);

#endif
