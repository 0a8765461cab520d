#include "src/batch/hash.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CHUNK = 1 << 16, FIRST_ROOM = 64 };
static const uint64_t HASH_START = 0xcbf29ce484222325;

/* FNV-1a. */
static uint64_t hash_bytes(uint64_t hash, const void *data, size_t size)
{
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ ((const unsigned char *)data)[i]) * UINT64_C(0x100000001b3);
    return hash;
}

uint64_t hash_name(const char *name, int number)
{
    const uint64_t golden = UINT64_C(0x9e3779b97f4a7c15);
    uint64_t hash = (hash_bytes(HASH_START, name, strlen(name) + 1) ^ (uint64_t)number) * golden;
    hash = (hash ^ hash >> 32) * golden;
    hash ^= hash >> 32;
    return hash ? hash : 1;
}

int hash_file(const char *path, uint64_t *digest)
{
    char chunk[CHUNK];
    FILE *file = fopen(path, "rbe");
    if (!file)
        return errno;
    uint64_t hash = HASH_START;
    for (size_t got = CHUNK; got == CHUNK;) {
        got = fread(chunk, 1, CHUNK, file);
        hash = hash_bytes(hash, chunk, got);
    }
    int error = ferror(file) ? errno : 0;
    (void)fclose(file);
    *digest = error ? 0 : hash;
    return error;
}

static hash_entry *slot_for(const hash_table *table, uint64_t key)
{
    size_t at = key & (table->room - 1);
    while (table->slots[at].key && table->slots[at].key != key)
        at = (at + 1) & (table->room - 1);
    return &table->slots[at];
}

hash_entry *hash_find(const hash_table *table, uint64_t key)
{
    hash_entry *slot = table->room ? slot_for(table, key) : NULL;
    return slot && slot->key ? slot : NULL;
}

hash_entry *hash_add(hash_table *table, uint64_t key)
{
    if (4 * table->count >= 3 * table->room) {
        hash_table larger = {.count = table->count, .room = table->room ? 2 * table->room : FIRST_ROOM};
        larger.slots = calloc(larger.room, sizeof *larger.slots);
        if (!larger.slots)
            return NULL;
        for (size_t i = 0; i < table->room; i++)
            if (table->slots[i].key)
                *slot_for(&larger, table->slots[i].key) = table->slots[i];
        free(table->slots);
        *table = larger;
    }
    hash_entry *slot = slot_for(table, key);
    table->count += !slot->key;
    slot->key = key;
    return slot;
}
