/* What each fuzzer does with its input. The tests replay the seeds and the kept cases through the same functions. */
#ifndef TOOLS_FUZZ_TARGETS_H
#define TOOLS_FUZZ_TARGETS_H

#include "vision/decode/decode.h"

typedef struct {
    const char *name; /* also of its folders in seeds/ and cases/ */
    void (*read)(arena *memory, file_contents input);
} fuzz_target;

/* The last has no name. */
extern const fuzz_target FUZZ_TARGETS[];

/* Returns NULL if the input was read, or refused in good order; otherwise what is wrong. `refusal` says which. */
const char *fuzz_run(const fuzz_target *target, file_contents input, fault *refusal);

/* For the targets: ends the run as a finding unless the promise holds. */
void fuzz_expect(arena *memory, bool holds, const char *promise);

void fuzz_dxf(arena *memory, file_contents input);
void fuzz_svg(arena *memory, file_contents input);
void fuzz_iges(arena *memory, file_contents input);
void fuzz_bmp(arena *memory, file_contents input);
void fuzz_pnm(arena *memory, file_contents input);
void fuzz_exif(arena *memory, file_contents input);
void fuzz_json(arena *memory, file_contents input);
void fuzz_rules(arena *memory, file_contents input);
void fuzz_graph(arena *memory, file_contents input);
void fuzz_callouts(arena *memory, file_contents input);

#endif
