/* Primitives of truth values and numbers. */
#include "recon/rules/language/primitives.h"

/* Up to here, a double holds every integer. */
static const double GREATEST_INTEGER = 9007199254740991.0;

enum { ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER, LEAST, GREATEST, NEGATE, MAGNITUDE, ROUND, ROOT, RADIANS, DEGREES };
enum { BELOW = 1, SAME = 2, ABOVE = 4 };

PRIMITIVE(truth)
{
    return value_truth(variant);
}

static double of_two(int operation, double a, double b)
{
    switch (operation) {
    case ADD:
        return a + b;
    case SUBTRACT:
        return a - b;
    case MULTIPLY:
        return a * b;
    case DIVIDE:
        return b == 0 ? NAN : a / b;
    case REMAINDER:
        return b == 0 ? NAN : a - b * floor(a / b);
    case LEAST:
        return lesser(a, b);
    default:
        return greater(a, b);
    }
}

static double of_one(int operation, double a)
{
    switch (operation) {
    case NEGATE:
        return -a;
    case MAGNITUDE:
        return fabs(a);
    case ROUND:
        return round(a);
    case ROOT:
        return a < 0 ? NAN : sqrt(a);
    case RADIANS:
        return a * DEGREE;
    default:
        return a / DEGREE;
    }
}

PRIMITIVE(real)
{
    return value_number(variant < NEGATE ? of_two(variant, given[0].number, given[1].number)
                                         : of_one(variant, given[0].number));
}

PRIMITIVE(integer)
{
    value result = real(machine, given, variant);
    return result.is_error || fabs(result.number) <= GREATEST_INTEGER ? result : value_error();
}

/* Reals that `=` takes as equal are neither above nor below each other. */
static value order_of(sort_kind kind, const value *given, unsigned wanted)
{
    unsigned order = values_equal(kind, &given[0], &given[1], 0) ? SAME
                     : given[0].number < given[1].number         ? BELOW
                                                                 : ABOVE;
    return value_truth(order & wanted);
}

PRIMITIVE(integer_order)
{
    return order_of(SORT_INTEGER, given, (unsigned)variant);
}

PRIMITIVE(real_order)
{
    return order_of(SORT_REAL, given, (unsigned)variant);
}

static const primitive TABLE[] = {
    {"true", ":b", truth, true},
    {"false", ":b", truth, false},
    {"+", "nn:n", integer, ADD},
    {"+", "rr:r", real, ADD},
    {"-", "nn:n", integer, SUBTRACT},
    {"-", "rr:r", real, SUBTRACT},
    {"-", "n:n", integer, NEGATE},
    {"-", "r:r", real, NEGATE},
    {"*", "nn:n", integer, MULTIPLY},
    {"*", "rr:r", real, MULTIPLY},
    {"/", "rr:r", real, DIVIDE},
    {"mod", "nn:n", integer, REMAINDER},
    {"mod", "rr:r", real, REMAINDER},
    {"min", "nn:n", integer, LEAST},
    {"min", "rr:r", real, LEAST},
    {"max", "nn:n", integer, GREATEST},
    {"max", "rr:r", real, GREATEST},
    {"abs", "n:n", integer, MAGNITUDE},
    {"abs", "r:r", real, MAGNITUDE},
    {"round", "r:n", integer, ROUND},
    {"sqrt", "r:r", real, ROOT},
    {"rad", "r:r", real, RADIANS},
    {"deg", "r:r", real, DEGREES},
    {"<", "nn:b", integer_order, BELOW},
    {"<", "rr:b", real_order, BELOW},
    {"<=", "nn:b", integer_order, BELOW + SAME},
    {"<=", "rr:b", real_order, BELOW + SAME},
    {">", "nn:b", integer_order, ABOVE},
    {">", "rr:b", real_order, ABOVE},
    {">=", "nn:b", integer_order, ABOVE + SAME},
    {">=", "rr:b", real_order, ABOVE + SAME},
};

const primitive_table NUMBER_PRIMITIVES = {TABLE, COUNT_OF(TABLE)};
