#include "models/core/numeral.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "models/core/vec.h"

enum { KEPT_DIGITS = 24, LARGEST_EXPONENT = 9999, LARGEST_STEP_EXPONENT = 30 };

static bool is_digit(char letter)
{
    return letter >= '0' && letter <= '9';
}

static int take_exponent(const char **text)
{
    const char *next = *text;
    if (*next != 'e' && *next != 'E')
        return 0;
    int sign = *++next == '-' ? -1 : 1, exponent = 0;
    next += *next == '-' || *next == '+';
    for (; is_digit(*next); *text = ++next)
        exponent = exponent < LARGEST_EXPONENT ? 10 * exponent + (*next - '0') : exponent;
    return sign * exponent;
}

/* The digits go to strtod() as a whole number with an exponent, which no locale spells differently. */
bool numeral_read(const char **text, const char *points, numeral *found)
{
    const char *next = *text;
    char plain[KEPT_DIGITS + 32] = {*next == '-' ? '-' : '+', '0'}, *digits = plain + 2;
    next += *next == '-' || *next == '+';
    int count = 0;
    long exponent = 0;
    bool has_digit = false, past_point = false;
    for (; is_digit(*next) || (!past_point && *next && strchr(points, *next)); next++) {
        if (!is_digit(*next)) {
            past_point = true;
            continue;
        }
        has_digit = true;
        exponent += (count == KEPT_DIGITS) - past_point;
        if (count < KEPT_DIGITS && (count || *next != '0'))
            digits[count++] = *next;
    }
    if (!has_digit)
        return false;
    exponent += take_exponent(&next);
    snprintf(digits + count, sizeof plain - 2 - (size_t)count, "e%ld", exponent);
    double step = pow(10, clamp((double)exponent, -LARGEST_STEP_EXPONENT, LARGEST_STEP_EXPONENT));
    *found = (numeral){strtod(plain, NULL), (float)step, count};
    *text = next;
    return true;
}

void rounding_note(rounding *seen, numeral number, double scale)
{
    if (number.digits > seen->digits)
        *seen = (rounding){number.digits, 0};
    if (number.digits > 0 && number.digits == seen->digits)
        seen->step = greater(seen->step, number.step * scale);
}
