#include "vision/annotations/numerals.h"

enum { MOST_DIGITS = 12, GROUP_DIGITS = 3, MOST_GROUPS = 3 };

static const double LEAST_ROUNDING = 1e-9;

bool sign_take(const char **text, const char *signs)
{
    const char *at = past(*text, " ");
    for (const char *sign = signs; sign; sign = next_choice(sign)) {
        size_t length = strcspn(sign, "|");
        if (strncmp(at, sign, length) == 0) {
            *text = at + length;
            return true;
        }
    }
    return false;
}

written_figure decimal_read(const char *text)
{
    written_figure number = {.rounding = 0.5, .rest = past(text, " ")};
    const char *at = number.rest;
    double divisor = 1;
    int digits = 0;
    for (; is_digit(*at); digits++)
        number.value = 10 * number.value + (*at++ - '0');
    if ((*at == '.' || (*at == ',' && digits)) && is_digit(at[1])) {
        number.has_comma = *at == ',';
        number.lacks_zero = !digits;
        for (at++; is_digit(*at); digits++) {
            number.value = 10 * number.value + (*at++ - '0');
            divisor *= 10;
        }
    }
    number.found = digits > 0 && digits <= MOST_DIGITS;
    number.value /= divisor;
    number.rounding /= divisor;
    number.rest = at;
    return number;
}

/* Steps over the sign, and the three digits after it. */
static bool take_group(const char **text, const char *sign, size_t length, double *value)
{
    const char *at = *text + length;
    if (strncmp(*text, sign, length) != 0 || strspn(at, "0123456789") != GROUP_DIGITS)
        return false;
    for (*text = at; is_digit(**text); ++*text)
        *value = 10 * *value + (**text - '0');
    return true;
}

written_figure grouped_read(const char *text)
{
    static const char SIGNS[] = ",|.| |'|’|\u00A0|\u2009|\u202F";
    text = past(text, " ");
    size_t digits = strspn(text, "0123456789");
    if (!digits || digits > GROUP_DIGITS || *text == '0')
        return (written_figure){0};
    written_figure number = {.found = true, .rounding = 0.5, .rest = text + digits};
    for (size_t i = 0; i < digits; i++)
        number.value = 10 * number.value + (text[i] - '0');
    const char *sign = SIGNS;
    while (sign && strncmp(number.rest, sign, strcspn(sign, "|")) != 0)
        sign = next_choice(sign);
    int groups = 0;
    while (sign && groups < MOST_GROUPS && take_group(&number.rest, sign, strcspn(sign, "|"), &number.value))
        groups++;
    if (!groups || (*sign == ' ' && digits == GROUP_DIGITS)) /* more likely two figures */
        return (written_figure){0};
    if (*number.rest != *sign && *number.rest && strchr(".,", *number.rest) && is_digit(number.rest[1])) {
        number.has_comma = *number.rest == ',';
        for (number.rest++; is_digit(*number.rest) && number.rounding > LEAST_ROUNDING; number.rounding /= 10)
            number.value += (*number.rest++ - '0') * number.rounding / 5;
    } else if (groups == 1 && strchr(".,", *sign)) {
        double grouped = number.value;
        number = decimal_read(text);
        number.grouped = grouped;
    }
    return number;
}

/* Halves, quarters and so on to sixty-fourths, in their lowest terms; 0 if none comes next. */
static double take_fraction(const char **text)
{
    static const struct {
        const char *sign;
        double value;
    } SIGNS[] = {{"¼", 0.25}, {"½", 0.5}, {"¾", 0.75}, {"⅛", 0.125}, {"⅜", 0.375}, {"⅝", 0.625}, {"⅞", 0.875}};
    for (int i = 0; i < COUNT_OF(SIGNS); i++)
        if (sign_take(text, SIGNS[i].sign))
            return SIGNS[i].value;
    written_figure over = decimal_read(*text);
    if (!over.found || !sign_take(&over.rest, "/|⁄"))
        return 0;
    written_figure under = decimal_read(over.rest);
    int power = 0;
    if (!under.found || frexp(under.value, &power) != 0.5 || under.value > 64 || over.value >= under.value ||
        over.value < 1 || over.rounding < 0.5 || fmod(over.value, 2) == 0)
        return 0;
    *text = under.rest;
    return over.value / under.value;
}

written_figure number_read(const char *text)
{
    written_figure number = {.rest = text};
    double fraction = take_fraction(&text);
    if (fraction == 0) {
        number = decimal_read(text);
        text = number.rest + (*number.rest == '-');
        fraction = number.found && number.rounding == 0.5 ? take_fraction(&text) : 0;
    }
    if (fraction == 0)
        return number;
    return (written_figure){
        .found = true, .value = number.value + fraction, .rounding = 1.0 / 128, .millimetres = INCH, .rest = text};
}
