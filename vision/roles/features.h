/* From a traced sketch to all that the model of roles sees of it: fragments, their features and their relations.
 * Training reads the same. After a change to any of them, the weights must be made again with `make roles`. */
#ifndef VISION_ROLES_FEATURES_H
#define VISION_ROLES_FEATURES_H

#include "vision/roles/relations.h"

enum { FRAGMENT_FEATURES = 160 };

typedef struct {
    fragment_list fragments;
    float *features; /* a row for each fragment, of numbers near the range -1 to 1 */
    relations related;
} described_ink;

described_ink ink_describe(arena *memory, const figure *sketch, const centre_lines *centres);

#endif
