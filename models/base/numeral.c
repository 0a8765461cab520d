#include "models/base/numeral.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "models/geometry/vec.h"

enum { KEPT_DIGITS = 24, LARGEST_EXPONENT = 9999, LARGEST_STEP_EXPONENT = 30 };

/* Shares of a drawing's size. Few writers round so coarsely that it shows, so shorter numbers are taken to be exact,
 * unless their last digits are as evenly spread as rounding leaves them. */
static const double USUAL_ROUNDING = 2e-4, COARSEST_ROUNDING = 1.2e-3;
static const double COARSEST_INEXACT = 4e-3;
enum { EVEN_SPREAD = 8 }; /* different digits */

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
        *seen = (rounding){.digits = number.digits, .inexact_step = seen->inexact_step};
    if (number.digits == 0 || number.digits < seen->digits)
        return;
    seen->step = greater(seen->step, number.step * scale);
    seen->has_fractions |= number.step < 1;
    if (number.digits <= FLT_DIG && isfinite(number.value / number.step))
        seen->last_digits |= 1U << (int)fmod(round(fabs(number.value) / number.step), 10);
}

void rounding_note_inexact(rounding *seen, double step)
{
    seen->inexact_step = seen->inexact_step > 0 ? lesser(seen->inexact_step, step) : step;
}

double rounding_step(const rounding *seen, double size)
{
    int variety = 0;
    for (int digit = 0; digit < 10; digit++)
        variety += (int)(seen->last_digits >> digit & 1);
    bool looks_rounded = seen->has_fractions && variety >= EVEN_SPREAD;
    if (seen->inexact_step >= seen->step && seen->inexact_step < COARSEST_INEXACT * size)
        return seen->inexact_step;
    return seen->step < (looks_rounded ? COARSEST_ROUNDING : USUAL_ROUNDING) * size ? seen->step : 0;
}
