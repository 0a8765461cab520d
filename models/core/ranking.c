#include "models/core/ranking.h"

#include <stdlib.h>

static int by_key(const void *first, const void *second)
{
    const rank *a = first, *b = second;
    return a->key < b->key ? -1 : a->key > b->key ? 1 : a->index - b->index;
}

void ranking_sort(ranking list)
{
    if (list.count > 1)
        qsort(list.at, (size_t)list.count, sizeof(rank), by_key);
}

double ranking_quantile(ranking list, double share)
{
    ranking_sort(list);
    return list.count ? list.at[(int)(share * (list.count - 1) + 0.5)].key : 0;
}
