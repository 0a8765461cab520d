/* From the start of a text to the sign or the number there, for the readers of figures, threads and notes. */
#ifndef VISION_ANNOTATIONS_NUMERALS_H
#define VISION_ANNOTATIONS_NUMERALS_H

#include <string.h>

#include "vision/annotations/wording.h"

#define TIMES_SIGNS "x|X|×|х|*"
#define INCH_SIGNS "\"|''|″|”"

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline char capital(char c)
{
    return c >= 'a' && c <= 'z' ? (char)(c - 'a' + 'A') : c;
}

static inline bool is_letter(char c)
{
    return capital(c) >= 'A' && capital(c) <= 'Z';
}

static inline const char *past(const char *text, const char *characters)
{
    return text + strspn(text, characters);
}

static inline const char *next_choice(const char *choices)
{
    const char *bar = strchr(choices, '|');
    return bar ? bar + 1 : NULL;
}

/* Steps over spaces and one of the signs, if one comes next. They have "|" between them. */
bool sign_take(const char **text, const char *signs);
/* Such as 12, 12.5, 12,5 or .5. */
written_figure decimal_read(const char *text);
/* A number whose thousands are set apart, as 2 400, 2'400 and 1.200,5 are. Where one point or comma may be the decimal
 * sign instead, as in 2,400, the value takes it for that. Not found if there are no groups. */
written_figure grouped_read(const char *text);
/* Also a fraction of an inch, such as 3/8, 1 1/2 or 1-1/2. */
written_figure number_read(const char *text);

#endif
