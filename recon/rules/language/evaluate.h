/* The interpreter: from a checked definition, its arguments and a layout to a value. */
#ifndef RECON_RULES_LANGUAGE_EVALUATE_H
#define RECON_RULES_LANGUAGE_EVALUATE_H

#include "recon/rules/language/syntax.h"
#include "recon/rules/layout/rules_layout.h"

typedef struct {
    arena *memory; /* holds the paths and polygons that are made */
    const layout *sheet;
    long steps, most_steps; /* over all that it evaluates */
    int depth;
    value *stack;
    int stack_used;
} interpreter;

interpreter interpreter_start(arena *memory, const layout *sheet, long most_steps);
/* `arguments` has one for each parameter. It fails with FAULT_LIMIT past the limits of depth and steps. */
value interpreter_run(interpreter *machine, const definition *rule, const value *arguments);

#endif
