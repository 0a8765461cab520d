/* From names and files to hashes that are the same on every machine, which shards rely on; and a table that is keyed by
 * them. */
#ifndef SRC_BATCH_HASH_H
#define SRC_BATCH_HASH_H

#include <stddef.h>
#include <stdint.h>

/* Never 0. */
uint64_t hash_name(const char *name, int number);
/* Returns 0 or an errno. */
int hash_file(const char *path, uint64_t *digest);

typedef struct {
    uint64_t key; /* 0 in a free slot */
    int64_t offset;
    int owner, count;
} hash_entry;

/* Starts as zeroes. The caller frees the slots. */
typedef struct {
    hash_entry *slots;
    size_t count, room; /* the room is a power of two */
} hash_table;

hash_entry *hash_find(const hash_table *table, uint64_t key);
/* Finds the entry, or adds one of zeroes. It lasts until the next is added. NULL if memory ran out. */
hash_entry *hash_add(hash_table *table, uint64_t key);

#endif
