/* The constants and functions of L that are written in C. Each takes its arguments' values, and gives a value. */
#ifndef RECON_RULES_LANGUAGE_PRIMITIVES_H
#define RECON_RULES_LANGUAGE_PRIMITIVES_H

#include "recon/rules/language/evaluate.h"

/* No argument is an error. A function that does more than a little work adds that to the interpreter's steps. */
typedef value primitive_body(interpreter *machine, const value *given, int variant);

typedef struct primitive {
    const char *name;
    const char *code; /* its sort; see sort_from_code() */
    primitive_body *run;
    int variant; /* tells apart the primitives that share a body */
} primitive;

#define PRIMITIVE(name)                                                                                         \
    static value name(__attribute__((unused)) interpreter *machine, __attribute__((unused)) const value *given, \
                      __attribute__((unused)) int variant)

typedef struct {
    const primitive *at;
    int count;
} primitive_table;

extern const primitive_table NUMBER_PRIMITIVES, LINE_PRIMITIVES, PATH_PRIMITIVES, DRAWING_PRIMITIVES;

/* NULL past the last. Of those that share a name, the first that takes the arguments is meant. */
static inline const primitive *primitive_at(int index)
{
    const primitive_table *tables[] = {&NUMBER_PRIMITIVES, &LINE_PRIMITIVES, &PATH_PRIMITIVES, &DRAWING_PRIMITIVES};
    for (int i = 0; i < COUNT_OF(tables); index -= tables[i++]->count)
        if (index < tables[i]->count)
            return &tables[i]->at[index];
    return NULL;
}

#endif
