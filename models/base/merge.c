#include "models/base/merge.h"

#include <math.h>

typedef struct {
    double cost;
    int kept, absorbed;
} pairing;

typedef LIST(pairing) pairing_list;

static void offer(arena *memory, const merge_job *job, pairing_list *pairs, int kept, int absorbed)
{
    double cost = job->cost(job->context, kept, absorbed);
    if (isfinite(cost))
        PUSH(memory, *pairs, (pairing){cost, kept, absorbed});
}

static pairing cheapest(pairing_list pairs)
{
    pairing best = pairs.at[0];
    EACH (pairing, pair, pairs)
        if (pair->cost < best.cost)
            best = *pair;
    return best;
}

static void withdraw(pairing_list *pairs, int item)
{
    int left = 0;
    EACH (pairing, pair, *pairs)
        if (pair->kept != item && pair->absorbed != item)
            pairs->at[left++] = *pair;
    pairs->count = left;
}

void merge_best_first(arena *memory, const merge_job *job, bool *gone)
{
    int total = job->count + job->shared_count;
    pairing_list pairs = {0};
    for (int a = 0; a < job->count; a++)
        for (int b = a + 1; b < total && !gone[a]; b++)
            if (b >= job->count || !gone[b])
                offer(memory, job, &pairs, a, b);
    while (pairs.count) {
        pairing best = cheapest(pairs);
        job->merge(job->context, best.kept, best.absorbed);
        withdraw(&pairs, best.kept);
        if (best.absorbed < job->count) {
            gone[best.absorbed] = true;
            withdraw(&pairs, best.absorbed);
        }
        for (int other = 0; other < total; other++)
            if (other != best.kept && (other >= job->count || !gone[other]))
                offer(memory, job, &pairs, other < best.kept ? other : best.kept,
                      other < best.kept ? best.kept : other);
    }
}
