#include "tests/support/starve.h"

#include <errno.h>
#include <unistd.h>

static _Thread_local struct {
    bool is_on;
    starving kind;
    long count, number;
} watch;
static _Thread_local long disk_room = -1;

void starve_start(starving kind, long number)
{
    watch.is_on = true;
    watch.kind = kind;
    watch.count = 0;
    watch.number = number;
}

long starve_stop(void)
{
    watch.is_on = false;
    return watch.count;
}

bool starve_is_set(starving kind)
{
    return watch.is_on && watch.kind == kind && watch.number;
}

bool starve_refuses(starving kind)
{
    bool refuses = watch.is_on && watch.kind == kind && ++watch.count == watch.number;
    if (refuses)
        errno = ENOMEM;
    return refuses;
}

void starve_disk(long room)
{
    disk_room = room;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's names */
void *__real_malloc(size_t size), *__wrap_malloc(size_t size);
void *__real_calloc(size_t count, size_t size), *__wrap_calloc(size_t count, size_t size);
ssize_t __real_write(int file, const void *data, size_t size), __wrap_write(int file, const void *data, size_t size);

void *__wrap_malloc(size_t size)
{
    return starve_refuses(STARVE_C) ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    return starve_refuses(STARVE_C) ? NULL : __real_calloc(count, size);
}

ssize_t __wrap_write(int file, const void *data, size_t size)
{
    if (disk_room == 0) {
        errno = ENOSPC;
        return -1;
    }
    if (disk_room > 0) {
        size = size < (size_t)disk_room ? size : (size_t)disk_room;
        disk_room -= (long)size;
    }
    return __real_write(file, data, size);
}
/* NOLINTEND(bugprone-reserved-identifier) */
