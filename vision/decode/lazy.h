/* From a library's soname to its functions. It is loaded only when a file needs it, so that other files do not pay for
 * its start.
 *
 * A decoder lists the functions it calls in a macro, declares a pointer for each with LAZY_POINTER, and sets them with
 * LAZY_BIND. The pointers belong to one decoding, so threads share nothing but the loader, which has its own lock. */
#ifndef VISION_DECODE_LAZY_H
#define VISION_DECODE_LAZY_H

#include "models/base/arena.h"

typedef struct {
    arena *memory;
    const char *format, *soname, *package;
    void *handle;
} lazy_library;

typedef void (*lazy_function)(void);

/* The library stays loaded for good. Both calls fail with FAULT_INPUT, naming the package to install, or with
 * FAULT_MEMORY if there is no room for it. */
lazy_library lazy_open(arena *memory, const char *format, const char *soname, const char *package);
/* Also looks in the libraries that this one needs. */
lazy_function lazy_find(lazy_library library, const char *name);

#define LAZY_POINTER(name) __typeof__(name) *name;
/* Expects a lazy_library called `library`, and the pointers in `*reader`. */
#define LAZY_BIND(name) reader->name = (__typeof__(name) *)lazy_find(library, #name);

#endif
