/* libFuzzer's entry points. The variable FUZZ_TARGET names the target. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tools/fuzz/targets.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const fuzz_target *chosen_target(void)
{
    const char *name = getenv("FUZZ_TARGET");
    for (const fuzz_target *target = FUZZ_TARGETS; name && target->name; target++)
        if (strcmp(target->name, name) == 0)
            return target;
    (void)fputs("set FUZZ_TARGET to the name of a folder in tools/fuzz/seeds\n", stderr);
    _Exit(2);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fault refusal;
    const char *finding = fuzz_run(chosen_target(), (file_contents){data, size}, &refusal);
    if (finding) {
        (void)fprintf(stderr, "finding: %s\n", finding);
        abort();
    }
    return 0;
}
