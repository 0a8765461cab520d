/* Takes work that calls a C++ library which lets exceptions out of its C interface, and gives what was thrown, if
 * anything. */
#ifndef MODELS_BASE_SHIELD_H
#define MODELS_BASE_SHIELD_H

#ifdef __cplusplus
extern "C" {
#endif

typedef enum { THREW_NOTHING, THREW_NO_MEMORY, THREW_OTHER } thrown;

/* Runs `work`, and stops any exception. The C files that one passes through are compiled with -fexceptions, and it must
 * pass no arena_guard(). The work may also end by arena_fail(), but not from within the library. */
thrown shield_run(void (*work)(void *), void *context);

#ifdef __cplusplus
}
#endif
#endif
