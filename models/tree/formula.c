#include "models/tree/formula.h"

#include "models/geometry/vec.h"

/* Factors and constants this small are rounding errors. */
static const double NEGLIGIBLE = 1e-11;

formula formula_number(double value)
{
    return (formula){.constant = fabs(value) < NEGLIGIBLE ? 0 : value};
}

static formula formula_of_term(arena *memory, formula_term term)
{
    return (formula){.terms = {COPY(memory, formula_term, &term, 1), 1, 1}};
}

formula formula_parameter(arena *memory, int index)
{
    return formula_of_term(memory, (formula_term){.factor = 1, .parameter = index});
}

int term_argument_count(term_kind kind)
{
    return kind == TERM_PARAMETER ? 0 : kind == TERM_SIN || kind == TERM_COS ? 1 : 2;
}

static bool are_like_terms(const formula_term *a, const formula_term *b)
{
    if (a->kind != b->kind || a->parameter != b->parameter)
        return false;
    for (int i = 0; i < term_argument_count(a->kind); i++)
        if (!formula_equal(a->arguments[i], b->arguments[i]))
            return false;
    return true;
}

static double factor_in(formula sum, const formula_term *like)
{
    EACH (formula_term, term, sum.terms)
        if (are_like_terms(term, like))
            return term->factor;
    return 0;
}

static void add_term(arena *memory, formula *sum, formula_term term, double factor)
{
    term.factor = factor;
    if (fabs(factor) >= NEGLIGIBLE)
        PUSH(memory, sum->terms, term);
}

formula formula_step(arena *memory, formula a, formula b, double factor)
{
    formula sum = formula_number(a.constant + factor * b.constant);
    EACH (formula_term, term, a.terms)
        add_term(memory, &sum, *term, term->factor + factor * factor_in(b, term));
    EACH (formula_term, term, b.terms)
        if (factor_in(a, term) == 0)
            add_term(memory, &sum, *term, factor * term->factor);
    return sum;
}

formula formula_scaled(arena *memory, formula a, double factor)
{
    return formula_step(memory, formula_number(0), a, factor);
}

formula formula_product(arena *memory, formula a, formula b)
{
    if (!a.terms.count || !b.terms.count)
        return a.terms.count ? formula_scaled(memory, a, b.constant) : formula_scaled(memory, b, a.constant);
    return formula_call(memory, TERM_PRODUCT, a, b);
}

formula formula_call(arena *memory, term_kind kind, formula a, formula b)
{
    formula arguments[] = {a, term_argument_count(kind) > 1 ? b : formula_number(0)};
    formula call = formula_of_term(
        memory, (formula_term){.factor = 1, .kind = kind, .arguments = COPY(memory, formula, arguments, 2)});
    bool is_constant = !arguments[0].terms.count && !arguments[1].terms.count;
    return is_constant ? formula_number(formula_value(call, (parameter_list){0})) : call;
}

static double term_value(const formula_term *term, parameter_list parameters)
{
    if (term->kind == TERM_PARAMETER)
        return parameters.at && term->parameter < parameters.count ? parameters.at[term->parameter].value : NAN;
    double a = formula_value(term->arguments[0], parameters), b = formula_value(term->arguments[1], parameters);
    switch (term->kind) {
    case TERM_SIN:
        return sin(a * DEGREE);
    case TERM_COS:
        return cos(a * DEGREE);
    case TERM_ATAN2:
        return atan2(a, b) / DEGREE;
    case TERM_HYPOT:
        return hypot(a, b);
    default:
        return a * b;
    }
}

double formula_value(formula sum, parameter_list parameters)
{
    double value = sum.constant;
    EACH (formula_term, term, sum.terms)
        value += term->factor * term_value(term, parameters);
    return value;
}

bool formula_equal(formula a, formula b)
{
    if (a.terms.count != b.terms.count || fabs(a.constant - b.constant) >= NEGLIGIBLE)
        return false;
    EACH (formula_term, term, a.terms)
        if (fabs(term->factor - factor_in(b, term)) >= NEGLIGIBLE)
            return false;
    return true;
}
