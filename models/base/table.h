/* A hash table, which takes a 64-bit key and gives its integer. All zeroes is an empty one. */
#ifndef MODELS_BASE_TABLE_H
#define MODELS_BASE_TABLE_H

#include <stdint.h>

#include "models/base/arena.h"

typedef struct {
    uint64_t key;
    int value;
} table_entry;

typedef struct {
    table_entry *entries;
    size_t count, room;
} table;

/* Folds a number into a key. Two different sequences get the same key about once in 2^64. */
static inline uint64_t key_with(uint64_t key, int64_t number)
{
    key = (key ^ (key >> 29U)) * 0xbf58476d1ce4e5b9U + (uint64_t)number + 0x9e3779b97f4a7c15U;
    key = (key ^ (key >> 32U)) * 0x94d049bb133111ebU;
    return key ^ (key >> 31U);
}

static inline uint64_t key_of(int a, int b, int c)
{
    return key_with(key_with(key_with(0, a), b), c);
}

/* The key's value, which is 0 when first asked for. It stays in place until the next call. */
int *table_slot(arena *memory, table *map, uint64_t key);
/* 0 if the key has no value. */
int table_get(const table *map, uint64_t key);
/* True the first time that it is called with this key. */
bool table_add(arena *memory, table *map, uint64_t key);

#endif
