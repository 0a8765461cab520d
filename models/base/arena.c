#include "models/base/arena.h"

#include <errno.h>
#include <limits.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "models/base/limits.h"
#include "models/base/shortage.h"

/* One malloc a block, so that the sanitizers see every overrun. */
typedef struct block {
    struct block *next;
    void (*release)(void *);
    void *object;
    max_align_t data[];
} block;

struct arena {
    block *blocks;
    arena *root, *parent, *first_child, *next_sibling;
    jmp_buf *escape; /* in the root alone, like the next two */
    fault failure;
    limit_state limits;
};

static const char NO_MEMORY[] = "out of memory";

/* In bytes: enough for a library's tables and the stacks of a few threads. */
static const size_t LIBRARY_ROOM = (size_t)64 << 20;
/* In bytes: more than a library gives back as it recovers from a failed allocation. */
static const size_t AMPLE_MEMORY = (size_t)128 << 20;

static bool has_room(size_t size)
{
    void *volatile probe = malloc(size);
    bool fits = probe;
    free(probe);
    return fits;
}

/* OpenCASCADE, Jansson and others may hide a failed allocation and go on to a wrong answer, which leaves only errno to
 * tell. But malloc() can also set that and succeed, so it counts only if memory is still scarce. */
static bool has_run_short(void)
{
    if (errno == ENOMEM)
        errno = has_room(AMPLE_MEMORY) ? 0 : SHORTAGE_NOTED;
    return errno == SHORTAGE_NOTED;
}

arena *arena_create(void)
{
    arena *memory = calloc(1, sizeof *memory);
    if (memory)
        memory->root = memory;
    return memory;
}

arena *arena_child(arena *parent)
{
    arena *child = arena_create();
    if (!child)
        arena_exhausted(parent);
    child->root = parent->root;
    child->parent = parent;
    child->next_sibling = parent->first_child;
    parent->first_child = child;
    return child;
}

limit_state *arena_limits(arena *memory)
{
    return &memory->root->limits;
}

static void free_tree(arena *memory)
{
    for (arena *child = memory->first_child, *next; child; child = next) {
        next = child->next_sibling;
        free_tree(child);
    }
    for (block *b = memory->blocks, *next; b; b = next) {
        next = b->next;
        if (b->release)
            b->release(b->object);
        free(b);
    }
    free(memory);
}

void arena_destroy(arena *memory)
{
    if (!memory)
        return;
    if (memory->parent) {
        arena **link = &memory->parent->first_child;
        while (*link != memory)
            link = &(*link)->next_sibling;
        *link = memory->next_sibling;
    }
    free_tree(memory);
}

fault arena_guard(arena *memory, void (*work)(arena *, void *), void *context)
{
    jmp_buf escape;
    jmp_buf *const outer = memory->root->escape;
    memory->root->escape = &escape;
    if (setjmp(escape) == 0) {
        work(memory, context);
        memory->root->failure = (fault){FAULT_NONE, ""};
    }
    memory->root->escape = outer;
    fault *failure = &memory->root->failure;
    if (failure->kind != FAULT_MEMORY && has_run_short()) {
        failure->kind = FAULT_MEMORY;
        memcpy(failure->message, NO_MEMORY, sizeof NO_MEMORY);
    }
    if (failure->kind == FAULT_MEMORY)
        errno = 0;
    return *failure;
}

void arena_fail(arena *memory, fault_kind kind, const char *format, ...)
{
    fault *failure = &memory->root->failure;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(failure->message, sizeof failure->message, format, arguments);
    va_end(arguments);
    failure->kind = kind;
    longjmp(*memory->root->escape, 1);
}

void arena_exhausted(arena *memory)
{
    arena_fail(memory, FAULT_MEMORY, "%s", NO_MEMORY);
}

void arena_check_errno(arena *memory)
{
    if (errno == ENOMEM)
        arena_exhausted(memory);
}

void arena_require_room(arena *memory, size_t size)
{
    if (!has_room(LIBRARY_ROOM + size))
        arena_exhausted(memory);
}

static block *add_block(arena *memory, size_t bytes)
{
    block *added = has_run_short() ? NULL : calloc(1, sizeof *added + bytes);
    if (added) {
        added->next = memory->blocks;
        memory->blocks = added;
    }
    return added;
}

void *arena_adopt(arena *memory, void *object, void (*release)(void *))
{
    if (!object)
        arena_exhausted(memory);
    block *owner = add_block(memory, 0);
    if (!owner) {
        release(object);
        arena_exhausted(memory);
    }
    owner->release = release;
    owner->object = object;
    return object;
}

void *arena_alloc(arena *memory, size_t count, size_t size)
{
    limits_note_work(memory, count * size);
    block *added = size && count > SIZE_MAX / 2 / size ? NULL : add_block(memory, count * size);
    if (!added)
        arena_exhausted(memory);
    return added->data;
}

void *arena_copy(arena *memory, const void *items, size_t count, size_t size)
{
    void *copy = arena_alloc(memory, count, size);
    return count ? memcpy(copy, items, count * size) : copy;
}

void *arena_grow(arena *memory, void *items, int count, int *room, size_t size)
{
    if (count < *room)
        return items;
    if (count > INT_MAX / 4)
        arena_exhausted(memory);
    int more = 2 * count + 8;
    void *larger = arena_alloc(memory, (size_t)more, size);
    *room = more; /* only now, so that a failure leaves the list as it was */
    return count ? memcpy(larger, items, (size_t)count * size) : larger;
}

char *arena_printf(arena *memory, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = NEW(memory, char, size);
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}
