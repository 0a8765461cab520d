/* From a length as people type it to millimetres: 42.5, 3in, 2.5 cm, 1/4", 5'-3 1/2". A bare number is in millimetres.
 * The command line, the batch, the web API and the page all read lengths here. */
#ifndef SRC_OPTIONS_LENGTH_H
#define SRC_OPTIONS_LENGTH_H

#include <stdbool.h>

/* For the end of a message. */
#define LENGTH_EXAMPLES "such as 42.5 (millimetres), 3cm, 2in, 1/4\" or 5'-3 1/2\""

typedef struct {
    double millimetres; /* finite, of either sign */
    bool has_unit;
} typed_length;

/* Moves past the length and the blanks round it. False if none starts at `*text`. */
bool length_scan(const char **text, typed_length *found);
/* These two take the whole text. */
bool length_read(const char *text, double *millimetres);
/* A unit's name, or a length. */
bool length_read_unit(const char *text, double *millimetres);

#endif
