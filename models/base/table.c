#include "models/base/table.h"

enum { FIRST_ROOM = 256 };

/* The key 0 marks an empty entry, so it is stored as another. */
static uint64_t stored(uint64_t key)
{
    return key ? key : UINT64_MAX;
}

static table_entry *entry_for(const table *map, uint64_t key)
{
    size_t at = key & (map->room - 1);
    while (map->entries[at].key && map->entries[at].key != key)
        at = (at + 1) & (map->room - 1);
    return &map->entries[at];
}

static void grow(arena *memory, table *map)
{
    table old = *map;
    map->room = old.room ? 2 * old.room : FIRST_ROOM;
    map->entries = NEW(memory, table_entry, map->room);
    for (size_t i = 0; i < old.room; i++)
        if (old.entries[i].key)
            *entry_for(map, old.entries[i].key) = old.entries[i];
}

int *table_slot(arena *memory, table *map, uint64_t key)
{
    if (3 * map->count >= 2 * map->room)
        grow(memory, map);
    table_entry *entry = entry_for(map, stored(key));
    map->count += !entry->key;
    entry->key = stored(key);
    return &entry->value;
}

int table_get(const table *map, uint64_t key)
{
    return map->room ? entry_for(map, stored(key))->value : 0;
}

bool table_add(arena *memory, table *map, uint64_t key)
{
    int *seen = table_slot(memory, map, key);
    bool is_new = !*seen;
    *seen = 1;
    return is_new;
}
