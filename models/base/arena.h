/* Takes requests for memory, and gives blocks that are freed all at once; takes work to guard, and gives the fault that
 * ended it, which is the one way in which a conversion is abandoned.
 *
 * Every stage allocates from an arena and frees nothing. An allocation that fails, like any other fatal error,
 * jumps back to arena_guard(), so callers need not check results. One that a library hides is noticed by errno. */
#ifndef MODELS_BASE_ARENA_H
#define MODELS_BASE_ARENA_H

#include <stdbool.h>
#include <stddef.h>

typedef struct arena arena;

typedef enum { FAULT_NONE, FAULT_MEMORY, FAULT_INPUT, FAULT_LIMIT, FAULT_OUTPUT } fault_kind;

typedef struct {
    fault_kind kind;
    char message[400];
} fault;

/* Returns NULL when out of memory. */
arena *arena_create(void);
/* A child is freed with its parent, or earlier by arena_destroy(). */
arena *arena_child(arena *parent);
void arena_destroy(arena *memory);

/* Runs `work`, and returns the fault that ended it, if any. Guards may nest. */
fault arena_guard(arena *memory, void (*work)(arena *, void *), void *context);
_Noreturn void arena_fail(arena *memory, fault_kind kind, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
_Noreturn void arena_exhausted(arena *memory);
/* Fails if errno is ENOMEM. For libraries that report a failed allocation as bad input: clear errno before the call. */
void arena_check_errno(arena *memory);
/* Fails unless `size` bytes and a margin could be had now. For libraries that abort or hang when memory runs out. */
void arena_require_room(arena *memory, size_t size);

/* Hands a library's object to the arena. A NULL object counts as a failed allocation. */
void *arena_adopt(arena *memory, void *object, void (*release)(void *));

/* Zeroed storage. */
void *arena_alloc(arena *memory, size_t count, size_t size) __attribute__((returns_nonnull));
void *arena_copy(arena *memory, const void *items, size_t count, size_t size) __attribute__((returns_nonnull));
void *arena_grow(arena *memory, void *items, int count, int *room, size_t size) __attribute__((returns_nonnull));
char *arena_printf(arena *memory, const char *format, ...) __attribute__((format(printf, 2, 3)));

#define NEW(memory, type, count) ((type *)arena_alloc(memory, (size_t)(count), sizeof(type)))
#define COPY(memory, type, items, count) ((type *)arena_copy(memory, items, (size_t)(count), sizeof(type)))

/* A growing array; all zeroes is an empty one. The pushed value must not read the list's own count. */
#define LIST(type) \
    struct {       \
        type *at;  \
        int count; \
        int room;  \
    }
#define PUSH(memory, list, ...)                                                                \
    ((list).at = arena_grow(memory, (list).at, (list).count, &(list).room, sizeof *(list).at), \
     (list).at[(list).count++] = (__VA_ARGS__))
/* Gives a list storage of its own, after a plain copy of its struct. */
#define DETACH(memory, list) \
    ((list).at = arena_copy(memory, (list).at, (size_t)(list).count, sizeof *(list).at), (list).room = (list).count)
#define EACH(type, item, list) for (type *item = (list).at; (list).count && item < (list).at + (list).count; item++)
#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))

typedef LIST(int) int_list;

#endif
