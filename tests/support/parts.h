/* Known parts for the tests to draw. */
#ifndef TESTS_SUPPORT_PARTS_H
#define TESTS_SUPPORT_PARTS_H

#include <stdint.h>

#include "models/solid/solid.h"

/* A box that is added or cut away. With a `slope`, only its part behind that plane counts. */
typedef struct {
    box3 box;
    bool cut;
    plane slope;
} block;

typedef LIST(block) block_list;

#define BOX(x0, y0, z0, x1, y1, z1) .box = {{{x0, y0, z0}}, {{x1, y1, z1}}}
#define PART(memory, ...) part_from(memory, (block_list){(block[]){__VA_ARGS__}, COUNT_OF(((block[]){__VA_ARGS__})), 0})

/* Later blocks overrule earlier ones. */
solid part_from(arena *memory, block_list blocks);
/* The plane a x + b y + c z = d. */
plane slope(double a, double b, double c, double d);
/* An L, 80 by 60 by 50, with its wall on the left. It has 8 faces and a volume of 141000. */
solid part_bracket(arena *memory);

/* Uniform from `low` to `high`. The same seed gives the same numbers on every machine. */
double random_between(uint64_t *seed, double low, double high);
/* An L with a step or a pocket on its foot, and perhaps a notch in its wall. */
solid part_at_random(arena *memory, uint64_t *seed);

#endif
