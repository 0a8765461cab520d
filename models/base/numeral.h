/* From decimal numbers in text files to their values and how they were rounded, the same way in every locale. */
#ifndef MODELS_BASE_NUMERAL_H
#define MODELS_BASE_NUMERAL_H

#include <stdbool.h>

typedef struct {
    double value; /* infinite if it is too large */
    float step;   /* the worth of the last digit */
    int digits;   /* the significant ones, trailing zeros included */
} numeral;

/* Reads the number that starts at `*text`, and moves past it. Any character of `points` may be the decimal point.
 * False, with nothing changed, if no number starts there. */
bool numeral_read(const char **text, const char *points, numeral *found);

/* What a file's numbers say of how they were rounded. The longest tell most, since short ones may be exact. */
typedef struct {
    int digits;
    double step;
    unsigned last_digits; /* a bit for each that has been seen */
    bool has_fractions;
    double inexact_step; /* the finest of numbers that cannot have been chosen, or 0 */
} rounding;

/* `scale` is the length that the number 1 stands for. */
void rounding_note(rounding *seen, numeral number, double scale);
/* For the step of numbers that are rounded for certain, as the handles of a curve are. */
void rounding_note_inexact(rounding *seen, double step);
/* The step to which the numbers of a drawing of this size were rounded, or 0 if they seem to be exact. */
double rounding_step(const rounding *seen, double size);

#endif
