/* From a module's name to the functions of one of the two C++ shims, whose libraries take longer to load than a sketch
 * takes to read.
 *
 * Each shim is built as a module of its own, and is loaded by a second thread as soon as a file is known to need it.
 * The files here define the shims' functions again, as calls that wait for the module. The library has no modules: it
 * links the shims themselves. */
#ifndef SRC_MODULES_MODULE_H
#define SRC_MODULES_MODULE_H

#include <pthread.h>
#include <stdbool.h>

typedef struct {
    void (*bind)(void); /* sets the pointers to its functions */
    void (*warm)(void); /* what the second thread does next; may be NULL */
    pthread_once_t bound;
} module;

typedef void (*module_function)(void);

/* These end the program, with a message, if the module is missing or belongs to another version. */
void *module_open(const char *name);
module_function module_find(void *handle, const char *name);

/* Returns at once. Only the main thread may call it. */
void module_load_early(module *wanted);
void module_require(module *wanted);
/* The program must not end while a module is loading. */
void modules_wait(void);

/* A shim lists its functions as X(type, name, parameters, arguments). These expect a `module` called `shim`, and the
 * first a `handle`. */
#define MODULE_BIND(type, name, parameters, arguments) real_##name = (__typeof__(name) *)module_find(handle, #name);
#define MODULE_POINTER(type, name, parameters, arguments) static __typeof__(name) *real_##name;
#define MODULE_FORWARD(type, name, parameters, arguments) \
    type name parameters                                  \
    {                                                     \
        module_require(&shim);                            \
        return real_##name arguments;                     \
    }

#endif
