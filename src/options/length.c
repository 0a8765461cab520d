#include "src/options/length.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_NAMES = 7, INCHES_TO_A_FOOT = 12 };
enum { INCH, FOOT };

/* A unit is a ratio of whole numbers, so that 3in is the same number as 76.2. Keyboards on phones curl their quotes. */
typedef struct {
    double millimetres, parts;
    const char *names[MOST_NAMES];
} unit;

static const unit UNITS[] = {
    [INCH] = {254, 10, {"inches", "inch", "in", "\"", "''", "”", "″"}},
    [FOOT] = {3048, 10, {"feet", "foot", "ft", "'", "’", "′"}},
    {1, 1, {"mm"}},
    {10, 1, {"cm"}},
    {1000, 1, {"m"}},
    {1, 1000, {"um", "µm", "μm"}},
    {254, 720, {"pt"}},
    {254, 960, {"px"}},
};

static const char DIGITS[] = "0123456789";

static const char *past_blanks(const char *text)
{
    return text + strspn(text, " \t");
}

/* Each of these moves `*text` only if it finds what it looks for. */

static const unit *scan_unit(const char **text)
{
    const char *at = past_blanks(*text);
    for (const unit *one = UNITS; one < UNITS + sizeof UNITS / sizeof *UNITS; one++)
        for (int i = 0; i < MOST_NAMES && one->names[i]; i++) {
            size_t length = strlen(one->names[i]);
            if (strncasecmp(at, one->names[i], length) == 0 && !isalpha((unsigned char)at[length])) {
                *text = at + length;
                return one;
            }
        }
    return NULL;
}

/* Without a sign, and none of strtod()'s words or hexadecimals. */
static bool scan_decimal(const char **text, double *value)
{
    char *end;
    *value = strtod(*text, &end);
    if (!isdigit((unsigned char)(*text)[**text == '.']) || strspn(*text, "0123456789.eE+-") < (size_t)(end - *text))
        return false;
    *text = end;
    return true;
}

static bool scan_fraction(const char **text, double *value)
{
    const char *at = *text;
    double above, below;
    if (!scan_decimal(&at, &above) || *at++ != '/' || !scan_decimal(&at, &below) || below == 0)
        return false;
    *value = above / below;
    *text = at;
    return true;
}

/* 3.5, 7/2, 3 1/2 or 3-1/2. */
static bool scan_number(const char **text, double *value)
{
    if (scan_fraction(text, value))
        return true;
    const char *after_digits = *text + strspn(*text, DIGITS);
    if (!scan_decimal(text, value))
        return false;
    const char *at = **text == '-' ? *text + 1 : past_blanks(*text);
    double part;
    if (*text == after_digits && scan_fraction(&at, &part) && part < 1) {
        *value += part;
        *text = at;
    }
    return true;
}

/* Those that follow feet, where the hyphen and the unit may be left out. */
static bool scan_inches(const char **text, double *inches)
{
    const char *at = past_blanks(*text);
    at = past_blanks(at + (*at == '-'));
    if (!scan_number(&at, inches))
        return false;
    const unit *named = scan_unit(&at);
    if (named && named != &UNITS[INCH])
        return false;
    *text = at;
    return true;
}

bool length_scan(const char **text, typed_length *found)
{
    const char *at = past_blanks(*text);
    double sign = *at == '-' ? -1 : 1, number, inches;
    at += *at == '-' || *at == '+';
    if (!scan_number(&at, &number))
        return false;
    const unit *named = scan_unit(&at);
    if (named == &UNITS[FOOT] && scan_inches(&at, &inches)) {
        number = INCHES_TO_A_FOOT * number + inches;
        named = &UNITS[INCH];
    }
    *found = (typed_length){sign * (named ? number * named->millimetres / named->parts : number), named != NULL};
    *text = past_blanks(at);
    return isfinite(found->millimetres);
}

bool length_read(const char *text, double *millimetres)
{
    typed_length found;
    if (!length_scan(&text, &found) || *text)
        return false;
    *millimetres = found.millimetres;
    return true;
}

bool length_read_unit(const char *text, double *millimetres)
{
    const unit *named = scan_unit(&text);
    if (!named)
        return length_read(text, millimetres);
    *millimetres = named->millimetres / named->parts;
    return !*past_blanks(text);
}
