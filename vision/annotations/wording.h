/* From a draughtsman's text to the figures, threads, scales, units and phrases that it states. */
#ifndef VISION_ANNOTATIONS_WORDING_H
#define VISION_ANNOTATIONS_WORDING_H

#include "models/drawing/sheet.h"

#define INCH 25.4
#define FOOT (12 * INCH)

/* `phrases` are in capitals, with "|" between them. Case, accents, spaces and punctuation are ignored, but a phrase
 * must be whole words. These return what follows the longest that matches, or NULL. */
const char *words_start(const char *text, const char *phrases);
const char *words_find(const char *text, const char *phrases);
/* As words_start(), for one word of at least `shortest` letters with two neighbouring letters swapped, or one missing,
 * added or wrong. */
const char *word_misspelt(const char *text, const char *phrases, size_t shortest);

typedef struct {
    bool found;
    bool stands_alone; /* nothing follows but a tolerance, a fit, a count, a depth, or such words as THRU */
    measure_kind kind;
    double value;
    double grouped;     /* its value if its point or comma may part thousands, as in 2,400; else 0 */
    double rounding;    /* half a unit of its last digit */
    double tolerance;   /* the wider of its allowances, or 0 */
    double millimetres; /* to its unit, if it names one or is a fraction; else 0 */
    bool has_comma;     /* for its decimal sign */
    bool lacks_zero;    /* as in .25, which is how inches are written */
    const char *rest;
} written_figure;

/* The figure with which a text starts, such as "4x Ø6,5 H7", "R.25" or "1 1/2"". */
written_figure figure_read(const char *text);
/* The same with no count before it, and no tolerance or word after it. */
written_figure figure_bare(const char *text);
/* What follows a count, as in "4x Ø6", "4-M3" or "4X 12". NULL if there is none, as in "25 x 65" or "1x45°". */
const char *figure_count(const char *text);
/* The first one anywhere in a note. */
written_figure figure_find(const char *text);

typedef struct {
    const char *callout; /* NULL if the text names no thread */
    double major, pitch; /* in millimetres */
    const char *rest;    /* past its class of fit */
} written_thread;

/* The thread with which a text starts, and the first anywhere in it. */
written_thread thread_at(arena *memory, const char *text);
written_thread thread_read(arena *memory, const char *text);
/* The first ratio such as "2:1" in a text, as a drawn length over the true one; 0 if there is none. */
double scale_read(const char *text);
/* The letter of a text that is one capital, or 0. */
char letter_read(const char *text);

#endif
