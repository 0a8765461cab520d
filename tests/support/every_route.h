/* One small part, drawn for each route through the library, and all that the library says of it. */
#ifndef TESTS_SUPPORT_EVERY_ROUTE_H
#define TESTS_SUPPORT_EVERY_ROUTE_H

#include "models/base/bytes.h"
#include "src/api/inksolid.h"

typedef enum {
    ROUTE_SKETCH,
    ROUTE_SCAN, /* with lettering */
    ROUTE_PDF,  /* vector, with text */
    ROUTE_DXF,  /* in small letters, and solved by both methods */
    ROUTE_SAVED,
    ROUTE_SVG, /* in capitals. From here on, no route calls a library with state that those above do not */
    ROUTE_IGES,
    ROUTE_VIEW_FILES,
    ROUTE_MENDED,
    ROUTES
} route;

typedef struct {
    bytes file;
    ink_source views[INK_SIDES]; /* if there is no file */
    ink_options options;
} route_input;

route_input route_input_for(arena *memory, route way);
/* The caller frees the result. */
ink_result *route_convert(const route_input *input);

/* Outputs are numbered: the formats, wireframes and explanations, an answer, and the tree's listing. */
enum { OUTPUT_STEP, OUTPUT_JSON, OUTPUTS = 15 };
/* The bytes are the result's, and nothing else is allocated. */
ink_status output_make(ink_result *result, int output, bytes *made);

#endif
