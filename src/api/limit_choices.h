/* From the option `limits` to the limits in force for an arena, or to what is wrong with them. */
#ifndef SRC_API_LIMIT_CHOICES_H
#define SRC_API_LIMIT_CHOICES_H

#include "models/base/limits.h"
#include "src/api/inksolid.h"

/* Puts them in force for all that uses the arena. Returns NULL, or else what is wrong with them. */
const char *limits_take(arena *memory, ink_limits given);

#endif
