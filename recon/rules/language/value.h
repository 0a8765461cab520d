/* What expressions denote. The interpreter and the primitives make values, and the synthesis and questions read them. A
 * value does not hold its sort, since that is known before anything runs. */
#ifndef RECON_RULES_LANGUAGE_VALUE_H
#define RECON_RULES_LANGUAGE_VALUE_H

#include "recon/rules/language/sorts.h"
#include "recon/rules/layout/lamina.h"

/* NULL is the empty path. */
typedef struct path_step {
    vec3 ends[2];
    const struct path_step *rest;
} path_step;

typedef struct {
    bool is_error;
    union {
        vec3 at[2]; /* a dot; a line's ends; an iline's point and unit direction. On the sheet, Z is 0 */
        bool truth;
        int view;      /* one of the main panes */
        double number; /* an integer too */
        const path_step *path;
        lamina polygon;
    };
} value;

static inline value value_error(void)
{
    return (value){.is_error = true};
}

static inline value value_truth(bool truth)
{
    return (value){.truth = truth};
}

static inline value value_number(double number)
{
    return isfinite(number) ? (value){.number = number} : value_error();
}

static inline value value_dot(vec2 dot)
{
    return (value){.at = {on_sheet(dot)}};
}

static inline value value_line(segment line)
{
    return (value){.at = {on_sheet(line.from), on_sheet(line.to)}};
}

static inline segment value_segment(const value *line)
{
    return (segment){off_sheet(line->at[0]), off_sheet(line->at[1])};
}

static inline bool value_holds(value test)
{
    return !test.is_error && test.truth;
}

/* Places are equal within `tolerance`, and a line equals its reverse. An error equals only an error. */
bool values_equal(sort_kind kind, const value *a, const value *b, double tolerance);
/* About how many steps it takes to look at all of it. */
int value_extent(sort_kind kind, const value *given);
/* As an expression that denotes it. */
const char *value_words(arena *memory, sort_kind kind, const value *given);

#endif
