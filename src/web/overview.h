/* From a conversion's result to all that the page shows of it, as one JSON answer: each model, summary and mesh. */
#ifndef SRC_WEB_OVERVIEW_H
#define SRC_WEB_OVERVIEW_H

#include <jansson.h>

#include "src/api/inksolid.h"

/* From malloc(). NULL, with the status, on failure. It changes which result is selected. */
char *overview_json(ink_result *result, bool with_picture, ink_status *status);
/* If the text is not UTF-8, a question mark stands for each byte outside ASCII. */
json_t *text_as_json(const char *text);

#endif
