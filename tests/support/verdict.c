#include "tests/support/verdict.h"

#include <string.h>

#include "tests/support/harness.h"
#include "tests/support/saved.h"

void check_verdict(arena *memory, ink_result *result, verdict wanted)
{
    const char *name = wanted.name ? wanted.name : "the file", *summary = ink_result_summary(result);
    CHECK_THAT(ink_result_has_solid(result), "%s: %s", name, ink_result_message(result));
    CHECK_THAT(ink_result_face_count(result) == wanted.faces &&
                   fabs(ink_result_volume(result) / wanted.volume - 1) < 5e-4,
               "%s has %d faces and a volume of %g, not %d and %g", name, ink_result_face_count(result),
               ink_result_volume(result), wanted.faces, wanted.volume);
    bool is_found = false;
    for (int i = 0; i < ink_result_doubt_count(result) && wanted.doubt; i++)
        is_found |= strstr(ink_result_doubt(result, i), wanted.doubt) != NULL;
    CHECK_THAT(ink_result_status(result) == (wanted.doubt ? INK_IN_DOUBT : INK_OK) &&
                   is_found == (wanted.doubt != NULL),
               "%s: the first doubt is \"%s\"", name, ink_result_doubt(result, 0));
    CHECK_THAT(!wanted.said || strstr(summary, wanted.said), "%s: %s", name, summary);
}

ink_result *check_plate(arena *memory, bytes file, verdict wanted)
{
    ink_options options = ink_defaults();
    options.thickness = 1;
    ink_result *result = adopt_result(memory, ink_convert(file.data, file.size, &options));
    check_verdict(memory, result, wanted);
    return result;
}

ink_result *check_part(arena *memory, bytes file, verdict wanted)
{
    ink_result *result = open_bytes(memory, file);
    check_verdict(memory, result, wanted);
    return result;
}
