#include "vision/roles/ink_roles.h"

#include "vision/roles/network.h"

role_chances **ink_roles(arena *memory, const figure *sketch, const centre_lines *centres, drawing_genre genre)
{
    role_chances **runs = NEW(memory, role_chances *, centres->runs.count);
    for (int run = 0; run < centres->runs.count; run++)
        runs[run] = NEW(memory, role_chances, centres->runs.at[run].count);
    arena *scratch = arena_child(memory);
    described_ink ink = ink_describe(scratch, sketch, centres);
    const role_chances *chances = network_chances(scratch, &ink, genre);
    for (int i = 0; i < ink.fragments.count; i++) {
        const fragment *own = &ink.fragments.at[i];
        for (int point = 0; point < own->count; point++)
            runs[own->run][own->first + point] = chances[i];
    }
    arena_destroy(scratch);
    return runs;
}
