/* The fuzzers' seeds, and the inputs on which they once found a fault, replayed without libFuzzer. */
#include <glob.h>

#include "tests/support/harness.h"
#include "tests/support/shell.h"
#include "tools/fuzz/targets.h"

static void release_names(void *names)
{
    globfree(names);
}

/* Returns how many there are. */
static size_t replay(arena *memory, const fuzz_target *target, const char *folder, bool may_be_refused)
{
    glob_t *names = arena_adopt(memory, NEW(memory, glob_t, 1), release_names);
    glob(arena_printf(memory, "tools/fuzz/%s/%s/*", folder, target->name), 0, NULL, names);
    for (size_t i = 0; i < names->gl_pathc; i++) {
        bytes file = file_read(memory, names->gl_pathv[i]);
        fault refusal;
        const char *finding = fuzz_run(target, (file_contents){(const uint8_t *)file.data, file.size}, &refusal);
        CHECK_THAT(!finding && (may_be_refused || refusal.kind == FAULT_NONE), "%s: %s", names->gl_pathv[i],
                   finding ? finding : refusal.message);
    }
    return names->gl_pathc;
}

/* A seed that is refused would leave its fuzzer at the door. */
TEST(fuzz_seeds_are_read_and_kept_cases_end_in_good_order)
{
    for (const fuzz_target *target = FUZZ_TARGETS; target->name; target++) {
        CHECK_THAT(replay(memory, target, "seeds", false) > 0, "%s has no seeds", target->name);
        replay(memory, target, "cases", true);
    }
}
