#include "models/base/sets.h"

int *sets_create(arena *memory, int count)
{
    int *sets = NEW(memory, int, count);
    for (int i = 0; i < count; i++)
        sets[i] = i;
    return sets;
}

int sets_find(int *sets, int member)
{
    while (sets[member] != member) {
        sets[member] = sets[sets[member]];
        member = sets[member];
    }
    return member;
}

bool sets_join(int *sets, int a, int b)
{
    a = sets_find(sets, a);
    b = sets_find(sets, b);
    if (a < b)
        sets[b] = a;
    else
        sets[a] = b;
    return a != b;
}

int *sets_number(arena *memory, int *sets, int count, int *set_count)
{
    int *numbers = NEW(memory, int, count);
    *set_count = 0;
    for (int i = 0; i < count; i++) {
        int root = sets_find(sets, i);
        numbers[i] = root == i ? (*set_count)++ : numbers[root];
    }
    return numbers;
}

bool list_holds(int_list list, int value)
{
    EACH (int, member, list)
        if (*member == value)
            return true;
    return false;
}

void list_add_once(arena *memory, int_list *list, int value)
{
    if (!list_holds(*list, value))
        PUSH(memory, *list, value);
}
