/* Makes an allocation or a write fail. The test program is linked with --wrap, which reaches our own code and CaDiCaL,
 * but no shared library. */
#ifndef TESTS_SUPPORT_STARVE_H
#define TESTS_SUPPORT_STARVE_H

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum { STARVE_C, STARVE_CPP } starving; /* malloc() and calloc(), or operator new */

/* Counts this thread's allocations of that kind, and fails the one with this number, from 1. None has number 0. */
void starve_start(starving kind, long number);
/* Returns the count. */
long starve_stop(void);
/* True if one of that kind has been chosen to fail. */
bool starve_is_set(starving kind);
/* Counts one, and says whether it is to fail. */
bool starve_refuses(starving kind);

/* This thread's disk is full after so many more bytes; or never, if that is negative. */
void starve_disk(long room);

#ifdef __cplusplus
}
#endif
#endif
