/* The one best-first search. Takes tasks, which propose solids or further tasks; puts each solid to the check; and
 * gives the models of the best, or else the most telling refusal. It knows no route. */
#ifndef SRC_PIPELINE_DRIVER_H
#define SRC_PIPELINE_DRIVER_H

#include "models/result/hypothesis.h"
#include "src/pipeline/debug.h"

typedef struct search search;

/* Conditions on the share of its drawing that the best solid so far leaves in doubt. */
#define UNLESS_SETTLED (-1.0)
#define UNLESS_ANY_SOLID 1e9

typedef struct {
    double cost;   /* the cheapest runs first, and of two alike the older */
    double misfit; /* it is passed over if the best solid's is no more than this */
    void (*run)(search *find, void *context);
    void *context;
} search_task;

/* What a caller has left to do to whichever models come of its tasks. The first of a chain is done first. */
typedef struct finisher {
    void (*apply)(void *context, model *part);
    void *context;
    const struct finisher *next;
} finisher;

typedef struct candidate {
    hypothesis solid;
    comparison fit;      /* set by search_weigh() */
    const void *drawing; /* the same for all that were compared with one set of strokes, whose scores compare */
    bool is_strained;    /* its proposer had to assume something that is a doubt in itself */
    double moved;        /* the furthest that its proposer moved a corner, as a share of the drawing */
    bool fits_loosely;   /* that is further than the ink strays, so the search goes on for one that fits better */
    bool moved_too_far;  /* so far that it would be a doubt */
    double most_misfit;  /* with more, it is not the part that was drawn */
    double handicap;     /* a share of misfit that it is charged against solids from another drawing */
    model_list (*build)(search *find, const struct candidate *winner);
    void *context;
    const finisher *finish; /* may be NULL */
} candidate;

/* Of a model without a solid. The more telling comes first. */
typedef enum { REFUSAL_CERTAIN, REFUSAL_LIKELY, REFUSAL_POSSIBLE, REFUSAL_LAST_RESORT, REFUSAL_UNLIKELY } refusal_rank;

struct search {
    arena *memory;  /* for the models */
    arena *scratch; /* for what only tasks need */
    debug_sink *debug;
    const ink_options *options;

    LIST(search_task) tasks;
    candidate best; /* its `build` is NULL until there is one */
    const model *refusal;
    refusal_rank refusal_rank;
    const finisher *refusal_finish;
};

search search_begin(arena *memory, debug_sink *debug, const ink_options *options);
void search_add(search *find, search_task task);
/* True once a solid explains everything. */
bool search_is_settled(const search *find);
/* True if a candidate with this prior is sure to lose, so that it need not be built or checked. */
bool search_outdoes(const search *find, const void *drawing, double prior, bool is_strained);
/* Checks the candidate. True if it is plausible, and better than the best; the caller may then keep it. One that
 * is not valid gets an infinite score. */
bool search_weigh(search *find, candidate *proposed);
void search_keep(search *find, const candidate *proposed);
/* The model is not copied until the search ends, so it may still be filled in. */
void search_refuse(search *find, const model *part, refusal_rank rank, const finisher *finish);
/* Runs the tasks until one settles the search or none is left, and frees the scratch. There are no models if no task
 * kept or refused anything. */
model_list search_run(search *find);

#endif
