#include "src/modules/module.h"

#include <dlfcn.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_MODULES = 2, EXIT_BROKEN = 2 };
/* From the program's folder: in a build, and once installed. */
static const char *const FOLDERS[] = {"modules", "../lib/inksolid"};

typedef struct {
    module *wanted;
    pthread_t thread;
} loader;

static loader loaders[MOST_MODULES];
static int loader_count;

static _Noreturn void give_up(const char *name, const char *cause)
{
    (void)fprintf(stderr, "inksolid: cannot load %s, a part of the program: %s\n", name, cause);
    _Exit(EXIT_BROKEN);
}

void *module_open(const char *name)
{
    char program[PATH_MAX] = "", path[PATH_MAX];
    const char *slash = readlink("/proc/self/exe", program, sizeof program - 1) > 0 ? strrchr(program, '/') : NULL;
    for (size_t i = 0; slash && i < sizeof FOLDERS / sizeof *FOLDERS; i++) {
        int length = snprintf(path, sizeof path, "%.*s/%s/%s", (int)(slash - program), program, FOLDERS[i], name);
        if (length >= (int)sizeof path || access(path, F_OK) != 0)
            continue;
        void *handle = dlopen(path, RTLD_LAZY | RTLD_LOCAL);
        if (!handle)
            give_up(name, dlerror());
        return handle;
    }
    give_up(name, "it is in neither modules/ nor ../lib/inksolid/ beside the program; use `make install` to copy it");
}

module_function module_find(void *handle, const char *name)
{
    void *address = dlsym(handle, name);
    if (!address)
        give_up(name, dlerror());
    module_function function; /* ISO C has no cast from data to code */
    memcpy(&function, &address, sizeof function);
    return function;
}

void module_require(module *wanted)
{
    (void)pthread_once(&wanted->bound, wanted->bind);
}

/* The system loads one thing at a time, so the module that was asked for first goes first. */
static void *load(void *context)
{
    const loader *own = context;
    for (const loader *each = loaders; each <= own; each++)
        module_require(each->wanted);
    if (own->wanted->warm)
        own->wanted->warm();
    return NULL;
}

/* Signals stay with the main thread. If no thread can be had, the module is loaded when it is first called. */
void module_load_early(module *wanted)
{
    for (int i = 0; i < loader_count; i++)
        if (loaders[i].wanted == wanted)
            return;
    if (loader_count == MOST_MODULES)
        return;
    loader *next = &loaders[loader_count];
    next->wanted = wanted;
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    loader_count += pthread_create(&next->thread, NULL, load, next) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

void modules_wait(void)
{
    while (loader_count)
        pthread_join(loaders[--loader_count].thread, NULL);
}
