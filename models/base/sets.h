/* From pairs of the integers 0 to count - 1 to the disjoint sets that they form (union-find). Also lists of
 * integers. */
#ifndef MODELS_BASE_SETS_H
#define MODELS_BASE_SETS_H

#include "models/base/arena.h"

int *sets_create(arena *memory, int count);
/* The set's smallest member. */
int sets_find(int *sets, int member);
/* False if the two were together already. */
bool sets_join(int *sets, int a, int b);
/* Numbers the sets from 0 in the order of their smallest members, and returns each member's number. */
int *sets_number(arena *memory, int *sets, int count, int *set_count);

bool list_holds(int_list list, int value);
void list_add_once(arena *memory, int_list *list, int value);

#endif
