/* run-tests [WORD]: runs every test, or those whose name holds WORD. Run it from the project's root.
 * With INKSOLID_HALF set to 1 or 2, it runs every other test. */
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/support/faulty.h"
#include "tests/support/harness.h"

enum { MOST_TESTS = 1000 };

static struct {
    const char *name;
    void (*body)(arena *, void *);
} tests[MOST_TESTS];
static int test_count;
static const char *build_folder;

void test_register(const char *name, void (*body)(arena *, void *))
{
    if (test_count == MOST_TESTS)
        abort();
    tests[test_count].name = name;
    tests[test_count++].body = body;
}

const char *test_build_folder(void)
{
    return build_folder;
}

int main(int count, char **words)
{
    if (count > 1 && is_faulty_command(words[1]))
        return faulty_main(count, words);
    build_folder = dirname(words[0]);
    const char *half = getenv("INKSOLID_HALF");
    int passed = 0, failed = 0;
    for (int i = 0; i < test_count; i++) {
        if ((count > 1 && !strstr(tests[i].name, words[1])) || (half && i % 2 != (*half == '2')))
            continue;
        arena *memory = arena_create();
        if (!memory)
            return 1;
        fault outcome = arena_guard(memory, tests[i].body, NULL);
        arena_destroy(memory);
        passed += outcome.kind == FAULT_NONE;
        failed += outcome.kind != FAULT_NONE;
        printf("%s %s %s\n", outcome.kind == FAULT_NONE ? "ok" : "FAILED", tests[i].name, outcome.message);
        (void)fflush(stdout);
    }
    printf("%d passed, %d failed\n", passed, failed);
    return failed > 0 || passed == 0;
}
