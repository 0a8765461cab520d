/*     sum     = product {("+" | "-") product}
 *     product = operand {("*" | "/") operand}        only a number may divide
 *     operand = {"+" | "-"} (number | name | name "(" sum ["," sum] ")" | "(" sum ")")
 */
#include "models/tree/parse_formula.h"

#include <stdlib.h>
#include <string.h>

#include "models/tree/notation.h"
#include "models/tree/tree_names.h"

/* Everything that walks a formula recurses, so its depth is bounded here. */
enum { MOST_DEPTH = 32, MOST_CHARACTERS = 10000 };

static const char NAME_LETTERS[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789";

typedef struct {
    arena *memory;
    const feature_tree *tree;
    const char *text, *next;
    const char *problem; /* the first; after it, the text seems to have ended */
} parser;

static formula parse_sum(parser *parse, int depth);

static formula give_up(parser *parse, const char *problem)
{
    if (!parse->problem)
        parse->problem =
            arena_printf(parse->memory, "at character %d, %s", (int)(parse->next - parse->text) + 1, problem);
    parse->next += strlen(parse->next);
    return formula_number(0);
}

static bool take(parser *parse, char sign)
{
    parse->next += strspn(parse->next, " \t");
    if (*parse->next != sign)
        return false;
    parse->next++;
    return true;
}

static void expect(parser *parse, char sign)
{
    if (!take(parse, sign))
        give_up(parse, arena_printf(parse->memory, "\"%c\" is missing", sign));
}

static formula parse_call(parser *parse, term_kind kind, int depth)
{
    formula first = parse_sum(parse, depth + 1), second = {0};
    if (term_argument_count(kind) > 1) {
        expect(parse, ',');
        second = parse_sum(parse, depth + 1);
    }
    expect(parse, ')');
    return formula_call(parse->memory, kind, first, second);
}

static formula parse_name(parser *parse, int depth)
{
    for (term_kind kind = TERM_SIN; kind <= TERM_HYPOT; kind++) {
        const char *opening = PLAIN_DIALECT.around_call[kind][0];
        if (strncmp(parse->next, opening, strlen(opening)) == 0) {
            parse->next += strlen(opening);
            return parse_call(parse, kind, depth);
        }
    }
    int length = (int)strspn(parse->next, NAME_LETTERS);
    if (!length)
        return give_up(parse, "a number, a name or \"(\" is missing");
    const char *name = arena_printf(parse->memory, "%.*s", length, parse->next);
    int index = tree_find_parameter(parse->tree, name);
    if (index < 0)
        return give_up(parse, name_not_found(parse->memory, parse->tree, name));
    parse->next += length;
    return formula_parameter(parse->memory, index);
}

/* Its signs go into `factor`. */
static formula parse_operand(parser *parse, int depth, double *factor)
{
    if (depth > MOST_DEPTH)
        return give_up(parse, "the formula is nested too deeply");
    for (bool minus; (minus = take(parse, '-')) || take(parse, '+');)
        *factor = minus ? -*factor : *factor;
    if (take(parse, '(')) {
        formula inner = parse_sum(parse, depth + 1);
        expect(parse, ')');
        return inner;
    }
    if (!strspn(parse->next, ".0123456789"))
        return parse_name(parse, depth);
    char *end;
    double value = strtod(parse->next, &end);
    if (end == parse->next || !isfinite(value))
        return give_up(parse, "this is no usable number");
    parse->next = end;
    return formula_number(value);
}

/* The product is `factor` times the result. */
static formula parse_product(parser *parse, int depth, double *factor)
{
    formula product = formula_number(1);
    bool divides = false;
    do {
        formula operand = parse_operand(parse, depth, factor);
        if (divides && (operand.terms.count || operand.constant == 0))
            return give_up(parse, "only a number other than 0 can divide");
        if (!operand.terms.count) {
            *factor = divides ? *factor / operand.constant : *factor * operand.constant;
        } else {
            product = product.terms.count ? formula_product(parse->memory, product, operand) : operand;
            depth++;
        }
    } while ((divides = take(parse, '/')) || take(parse, '*'));
    return product;
}

/* In place, since formula_step() would copy a long sum once for each of its terms. */
static void gather(arena *memory, formula *sum, formula_term term, double factor)
{
    factor *= term.factor;
    term.factor = 1;
    EACH (formula_term, known, sum->terms) {
        formula_term bare = *known;
        bare.factor = 1;
        if (formula_equal((formula){.terms = {&bare, 1, 1}}, (formula){.terms = {&term, 1, 1}})) {
            known->factor += factor;
            return;
        }
    }
    term.factor = factor;
    PUSH(memory, sum->terms, term);
}

static formula parse_sum(parser *parse, int depth)
{
    formula sum = {0};
    bool minus = false;
    do {
        double factor = minus ? -1 : 1;
        formula product = parse_product(parse, depth, &factor);
        sum.constant += factor * product.constant;
        EACH (formula_term, term, product.terms)
            gather(parse->memory, &sum, *term, factor);
    } while ((minus = take(parse, '-')) || take(parse, '+'));
    bool is_finite = isfinite(sum.constant);
    EACH (formula_term, term, sum.terms)
        is_finite &= isfinite(term->factor) != 0;
    /* Scaling drops the terms that have cancelled. */
    return is_finite ? formula_scaled(parse->memory, sum, 1) : give_up(parse, "a number is too large");
}

const char *formula_parse(arena *memory, const char *text, const feature_tree *tree, formula *result)
{
    if (strlen(text) > MOST_CHARACTERS)
        return arena_printf(memory, "the formula is longer than %d characters", MOST_CHARACTERS);
    parser parse = {memory, tree, text, text, NULL};
    *result = parse_sum(&parse, 0);
    if (*parse.next)
        give_up(&parse, "an operator or the formula's end was expected");
    return parse.problem;
}
