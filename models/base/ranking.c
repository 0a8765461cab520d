#include "models/base/ranking.h"

#include <stdlib.h>

enum { SHORT_LIST = 16, DEEPEST = 48 };

static int by_key(const void *first, const void *second)
{
    const rank *a = first, *b = second;
    return a->key < b->key ? -1 : a->key > b->key ? 1 : a->index - b->index;
}

static bool comes_before(rank a, rank b)
{
    return a.key < b.key || (!(a.key > b.key) && a.index < b.index);
}

static void insertion_sort(rank *ranks, int count)
{
    for (int i = 1; i < count; i++) {
        rank moved = ranks[i];
        int place = i;
        for (; place && comes_before(moved, ranks[place - 1]); place--)
            ranks[place] = ranks[place - 1];
        ranks[place] = moved;
    }
}

/* Hoare's partition. Returns the size of the lower part. */
static int partition(rank *ranks, int count)
{
    rank pivot = ranks[(count - 1) / 2];
    for (int low = 0, high = count - 1;; low++, high--) {
        while (comes_before(ranks[low], pivot))
            low++;
        while (comes_before(pivot, ranks[high]))
            high--;
        if (low >= high)
            return high + 1;
        rank swapped = ranks[low];
        ranks[low] = ranks[high];
        ranks[high] = swapped;
    }
}

/* The searches sort all the time, and qsort() spends most of its own on calls and copies. It takes over if the pivots
 * keep falling badly. */
static void quick_sort(rank *ranks, int count, int depth)
{
    if (count <= SHORT_LIST) {
        insertion_sort(ranks, count);
    } else if (depth > DEEPEST) {
        qsort(ranks, (size_t)count, sizeof(rank), by_key);
    } else {
        int lower = partition(ranks, count);
        quick_sort(ranks, lower, depth + 1);
        quick_sort(ranks + lower, count - lower, depth + 1);
    }
}

void ranking_sort(ranking list)
{
    quick_sort(list.at, list.count, 0);
}

double ranking_quantile(ranking list, double share)
{
    ranking_sort(list);
    return list.count ? list.at[(int)(share * (list.count - 1) + 0.5)].key : 0;
}
