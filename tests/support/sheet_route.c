#include "tests/support/sheet_route.h"

#include "src/pipeline/routes.h"
#include "tests/support/harness.h"

model draft_converted(drafter *draft, double thickness)
{
    ink_options options = ink_defaults();
    options.thickness = thickness;
    return draft_converted_with(draft, &options);
}

model draft_converted_with(drafter *draft, const ink_options *options)
{
    debug_sink debug = debug_start(draft->memory, options);
    return route_sheet(draft->memory, &debug, &draft->page, options).at[0];
}

void check_clean_solid(arena *memory, const model *part, int faces, double volume)
{
    CHECK_THAT(part->status != MODEL_NO_SOLID, "%s", part->reason);
    CHECK_THAT(part->status == MODEL_OK, "%s", part->from_sheet->doubts.at[0].message);
    CHECK_EQUAL(part->face_count, faces);
    CHECK_NEAR(part->volume, volume, 1e-4 * volume);
}

const sheet_doubt *doubt_of_kind(const model *part, doubt_kind kind)
{
    EACH (sheet_doubt, raised, part->from_sheet->doubts)
        if (raised->kind == kind)
            return raised;
    return NULL;
}
