/* A small test harness. Each test gets an arena of its own, and stops at its first failed check. */
#ifndef TESTS_SUPPORT_HARNESS_H
#define TESTS_SUPPORT_HARNESS_H

#include <math.h>

#include "models/base/bytes.h"

void test_register(const char *name, void (*body)(arena *, void *));

#define TEST(name)                                                 \
    static void name(arena *memory, void *unused);                 \
    __attribute__((constructor)) static void register_##name(void) \
    {                                                              \
        test_register(#name, name);                                \
    }                                                              \
    static void name(__attribute__((unused)) arena *memory, __attribute__((unused)) void *unused)

#define CHECK_THAT(condition, ...)                                                                               \
    do {                                                                                                         \
        if (!(condition))                                                                                        \
            arena_fail(memory, FAULT_INPUT, "%s:%d: %s", __FILE__, __LINE__, arena_printf(memory, __VA_ARGS__)); \
    } while (0)
#define CHECK(condition) CHECK_THAT(condition, "%s", #condition)
#define CHECK_NEAR(found, wanted, tolerance)                                                                 \
    CHECK_THAT(fabs((double)(found) - (wanted)) <= (tolerance), "%s is %g, not %g", #found, (double)(found), \
               (double)(wanted))
#define CHECK_EQUAL(found, wanted) CHECK_NEAR(found, wanted, 0)

/* The folder that holds the test program and the command line that was built with it. */
const char *test_build_folder(void);

#endif
