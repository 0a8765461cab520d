/* Takes a sheet that a test has drafted. Gives the model that the whole search makes of it. */
#ifndef TESTS_SUPPORT_SHEET_ROUTE_H
#define TESTS_SUPPORT_SHEET_ROUTE_H

#include "models/result/model.h"
#include "src/api/inksolid.h"
#include "tests/support/drafting.h"

model draft_converted(drafter *draft, double thickness);
model draft_converted_with(drafter *draft, const ink_options *options);
/* Checks that it has no doubt, and that the volume is within a part in ten thousand. */
void check_clean_solid(arena *memory, const model *part, int faces, double volume);
/* The first of its kind, or NULL. */
const sheet_doubt *doubt_of_kind(const model *part, doubt_kind kind);

#endif
