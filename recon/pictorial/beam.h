/* From a row of choices and their costs to the cheapest answers, by beam search: the choices are made one at a time,
 * keeping the cheapest partial answers. */
#ifndef RECON_PICTORIAL_BEAM_H
#define RECON_PICTORIAL_BEAM_H

#include "models/base/arena.h"

typedef struct {
    size_t state_size; /* a multiple of 8; the first state is all zeroes */
    int steps, options;
    int width;
    double margin;                      /* answers that cost this much more than the best are dropped */
    double allowance, allowance_a_step; /* and so are those that cost more than this so far */
    void *context;
    /* The part of an option's cost that is known without changing the state. INFINITY rules it out. */
    double (*quick_cost)(void *context, const void *state, int step, int option);
    /* Makes the choice, and returns the rest of its cost, which is never negative. */
    double (*choose)(void *context, void *state, int step, int option);
} beam_job;

typedef struct {
    void *state;
    double cost;
} beam_answer;

typedef LIST(beam_answer) beam_answers;

/* Cheapest first. */
beam_answers beam_search(arena *memory, const beam_job *job, int most_answers);

#endif
