#include "recon/pictorial/beam.h"

#include <string.h>

#include "models/base/ranking.h"
#include "models/geometry/vec.h"

/* Each rank's key is a cost, and its index a place in `states`. */
typedef struct {
    char *states;
    ranking live;
} generation;

static void *state_at(const beam_job *job, const generation *pool, int index)
{
    return pool->states + (size_t)index * job->state_size;
}

static void expand(const beam_job *job, int step, const generation *parents, generation *children)
{
    double limit = job->allowance + job->allowance_a_step * step;
    children->live.count = 0;
    EACH (rank, parent, parents->live)
        for (int option = 0; option < job->options; option++) {
            double cost =
                parent->key + job->quick_cost(job->context, state_at(job, parents, parent->index), step, option);
            if (!(cost < limit))
                continue;
            int index = children->live.count;
            memcpy(state_at(job, children, index), state_at(job, parents, parent->index), job->state_size);
            cost += job->choose(job->context, state_at(job, children, index), step, option);
            if (cost < limit) {
                children->live.at[children->live.count++] = (rank){cost, index};
                limit = lesser(limit, cost + job->margin);
            }
        }
    int kept = 0;
    EACH (rank, child, children->live)
        if (child->key <= limit)
            children->live.at[kept++] = *child;
    children->live.count = kept;
    ranking_sort(children->live);
    children->live.count = kept < job->width ? kept : job->width;
}

beam_answers beam_search(arena *memory, const beam_job *job, int most_answers)
{
    arena *scratch = arena_child(memory);
    int room = job->width * job->options;
    generation pools[2];
    for (int i = 0; i < 2; i++)
        pools[i] =
            (generation){arena_alloc(scratch, (size_t)room, job->state_size), {NEW(scratch, rank, room), 1, room}};
    for (int step = 0; step < job->steps; step++)
        expand(job, step, &pools[step % 2], &pools[(step + 1) % 2]);
    const generation *last = &pools[job->steps % 2];
    beam_answers answers = {0};
    for (int i = 0; i < last->live.count && i < most_answers; i++) {
        void *state = arena_copy(memory, state_at(job, last, last->live.at[i].index), 1, job->state_size);
        PUSH(memory, answers, (beam_answer){state, last->live.at[i].key});
    }
    arena_destroy(scratch);
    return answers;
}
