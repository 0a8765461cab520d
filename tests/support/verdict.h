/* Converts a small file through the public interface, and checks the solid and the verdict. */
#ifndef TESTS_SUPPORT_VERDICT_H
#define TESTS_SUPPORT_VERDICT_H

#include "models/base/bytes.h"
#include "src/api/inksolid.h"

/* A plate of 80 by 40 with a hole of 10. */
#define PLAIN_PLATE (80.0 * 40)
#define HOLED_PLATE (PLAIN_PLATE - 25 * PI)

typedef struct {
    const char *name; /* of the case, for the report */
    int faces;
    double volume;     /* in cubic millimetres, to a part in two thousand */
    const char *doubt; /* words that one of them holds; NULL if there is to be none */
    const char *said;  /* words in the summary; may be NULL */
} verdict;

/* With a thickness of 1 mm, so that its volume is its area. */
ink_result *check_plate(arena *memory, bytes file, verdict wanted);
ink_result *check_part(arena *memory, bytes file, verdict wanted);
void check_verdict(arena *memory, ink_result *result, verdict wanted);

#endif
