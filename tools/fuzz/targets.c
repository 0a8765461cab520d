#include "tools/fuzz/targets.h"

#include <string.h>

#include "models/base/limits.h"
#include "models/base/text.h"

const fuzz_target FUZZ_TARGETS[] = {{"dxf", fuzz_dxf},           {"svg", fuzz_svg},     {"iges", fuzz_iges},
                                    {"bmp", fuzz_bmp},           {"pnm", fuzz_pnm},     {"exif", fuzz_exif},
                                    {"json", fuzz_json},         {"rules", fuzz_rules}, {"graph", fuzz_graph},
                                    {"callouts", fuzz_callouts}, {NULL, NULL}};

/* No target writes a file, so this kind is free to mean a broken promise. */
static const fault_kind BROKEN_PROMISE = FAULT_OUTPUT;
/* Low, so that the fuzzer's time goes on new inputs and not on copies and blank pixels. */
static const limit_choices LOW_LIMITS = {.megapixels = 1, .entities = 50000};

typedef struct {
    const fuzz_target *target;
    file_contents input;
} trial;

void fuzz_expect(arena *memory, bool holds, const char *promise)
{
    if (!holds)
        arena_fail(memory, BROKEN_PROMISE, "it should hold that %s", promise);
}

/* The copy has no byte to spare, so the sanitizer sees a read past its end. */
static void read_input(arena *memory, void *context)
{
    const trial *run = context;
    limits_choose(memory, LOW_LIMITS);
    run->target->read(memory,
                      (file_contents){COPY(memory, uint8_t, run->input.data, run->input.size), run->input.size});
}

const char *fuzz_run(const fuzz_target *target, file_contents input, fault *refusal)
{
    arena *memory = arena_create();
    if (!memory)
        return "out of memory";
    *refusal = arena_guard(memory, read_input, &(trial){target, input});
    arena_destroy(memory);
    const char *message = refusal->message;
    if (refusal->kind == FAULT_MEMORY || refusal->kind == BROKEN_PROMISE)
        return message;
    if (refusal->kind != FAULT_NONE &&
        (!*message || strpbrk(message, "\r\n\x1b") || !text_is_utf8(message, strlen(message))))
        return "the refusal is not one line of UTF-8";
    return NULL;
}
