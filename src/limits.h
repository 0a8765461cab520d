/* The option `limits`. */
#ifndef SRC_LIMITS_H
#define SRC_LIMITS_H

#include "models/core/limits.h"
#include "src/inksolid.h"

/* Puts them in force for all that uses the arena. Returns NULL, or else what is wrong with them. */
const char *limits_take(arena *memory, ink_limits given);

#endif
