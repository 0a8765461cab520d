/* From a failed allocation in code that must not jump, such as a C++ shim, to a fault in the thread's arena. It goes by
 * errno, which a loaded module shares with the program. */
#ifndef MODELS_BASE_SHORTAGE_H
#define MODELS_BASE_SHORTAGE_H

#include <errno.h>

enum { SHORTAGE_NOTED = 0x10000 + ENOMEM }; /* no error of the system's */

/* The work that this thread has under arena_guard() fails with FAULT_MEMORY, at its next allocation or at its end. */
static inline void shortage_note(void)
{
    errno = SHORTAGE_NOTED;
}

#endif
