#include "vision/decode/lazy.h"

#include <dlfcn.h>
#include <string.h>

static _Noreturn void fail(lazy_library library)
{
    const char *cause = dlerror();
    if (cause && (strstr(cause, "failed to map") || strstr(cause, "cannot map") || strstr(cause, " memory")))
        arena_fail(library.memory, FAULT_MEMORY, "out of memory: %s", cause); /* the loader sets no errno */
    arena_fail(library.memory, FAULT_INPUT,
               "%s files need a library that cannot be loaded; install the package %s (%s)", library.format,
               library.package, cause ? cause : library.soname);
}

lazy_library lazy_open(arena *memory, const char *format, const char *soname, const char *package)
{
    lazy_library library = {memory, format, soname, package, dlopen(soname, RTLD_LAZY | RTLD_LOCAL)};
    if (!library.handle)
        fail(library);
    return library;
}

lazy_function lazy_find(lazy_library library, const char *name)
{
    void *address = dlsym(library.handle, name);
    if (!address)
        fail(library);
    lazy_function function; /* ISO C has no cast from data to code */
    memcpy(&function, &address, sizeof function);
    return function;
}
