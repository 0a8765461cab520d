/* How a C++ shim, which must not jump, tells the arenas that memory has run out. */
#ifndef MODELS_CORE_SHORTAGE_H
#define MODELS_CORE_SHORTAGE_H

#ifdef __cplusplus
extern "C" {
#endif

/* The work that this thread has under arena_guard() fails with FAULT_MEMORY, at its next allocation or at its end. */
void shortage_note(void);

#ifdef __cplusplus
}
#endif
#endif
