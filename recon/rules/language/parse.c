/* Recursive descent. From the loosest: `->`, `or`, `and`, `not`, comparisons, sums, products, minus, application. */
#include <string.h>

#include "recon/rules/language/syntax.h"

enum { MOST_NESTING = 200, MOST_HEIGHT = 1000 };

typedef struct {
    arena *memory;
    const token *next;
    int depth;
} parser;

static term *parse_expression(parser *read);

static bool is_next(const parser *read, const char *mark)
{
    return read->next->kind == TOKEN_MARK && strcmp(read->next->text, mark) == 0;
}

static bool accept_mark(parser *read, const char *mark)
{
    bool found = is_next(read, mark);
    read->next += found;
    return found;
}

static _Noreturn void refuse(const parser *read, const char *wanted)
{
    const token *found = read->next;
    fail_at(read->memory, FAULT_INPUT, found->at,
            found->kind == TOKEN_END
                ? arena_printf(read->memory, "%s was expected, but the text ends here", wanted)
                : arena_printf(read->memory, "%s was expected, but this is '%s'", wanted, found->text));
}

static void expect_mark(parser *read, const char *mark)
{
    if (!accept_mark(read, mark))
        refuse(read, arena_printf(read->memory, "'%s'", mark));
}

static const token *expect_name(parser *read, const char *wanted)
{
    if (read->next->kind != TOKEN_NAME)
        refuse(read, wanted);
    return read->next++;
}

static const sort *expect_sort(parser *read)
{
    const sort *named = sort_named(read->next->text);
    if (!named)
        refuse(read, "a sort, such as dot, line or polygon,");
    read->next++;
    return named;
}

static void check_depth(const parser *read, int depth, int most)
{
    if (depth > most)
        fail_at(read->memory, FAULT_LIMIT, read->next->at,
                arena_printf(read->memory, "the expression is nested past the limit of %d levels", most));
}

static term *with_part(const parser *read, term *whole, term *part)
{
    PUSH(read->memory, whole->parts, part);
    whole->height = part->height < whole->height ? whole->height : part->height + 1;
    check_depth(read, whole->height, MOST_HEIGHT);
    return whole;
}

static term *new_term(const parser *read, term_form kind, text_place at)
{
    term made = {.kind = kind, .at = at};
    return COPY(read->memory, term, &made, 1);
}

static term *name_term(const parser *read, const token *name)
{
    term *made = new_term(read, TERM_NAME, name->at);
    made->name = name->text;
    return made;
}

static term *joined(const parser *read, term_form kind, term *left, term *right)
{
    return with_part(read, with_part(read, new_term(read, kind, left->at), left), right);
}

static term *negated(const parser *read, term *test, text_place at)
{
    return with_part(read, new_term(read, TERM_NOT, at), test);
}

/* Arithmetic operators are primitives that are named by their marks. */
static term *operation(const parser *read, const token *mark, term *left, term *right)
{
    term *made = with_part(read, joined(read, TERM_APPLY, name_term(read, mark), left), right);
    made->at = left->at;
    return made;
}

static term *parse_nested(parser *read, term *(*parse)(parser *))
{
    check_depth(read, ++read->depth, MOST_NESTING);
    term *inner = parse(read);
    read->depth--;
    return inner;
}

static term *parse_bracketed(parser *read)
{
    expect_mark(read, "(");
    term *inner = parse_expression(read);
    expect_mark(read, ")");
    return inner;
}

static void parse_variables(parser *read, term *binder)
{
    do {
        const token *name = expect_name(read, "a variable's name");
        EACH (term_variable, other, binder->variables)
            if (strcmp(other->name, name->text) == 0)
                fail_at(read->memory, FAULT_INPUT, name->at, "this list has a variable of that name already");
        if (binder->variables.count == MOST_PARAMETERS)
            fail_at(read->memory, FAULT_LIMIT, name->at,
                    arena_printf(read->memory, "a list may have at most %d variables", MOST_PARAMETERS));
        expect_mark(read, ":");
        term_variable bound = {name->text, expect_sort(read)->kind, name->at};
        PUSH(read->memory, binder->variables, bound);
    } while (accept_mark(read, ","));
}

/* A quantifier with several variables stands for one within another. */
static term *parse_binder(parser *read, term_form kind, text_place at)
{
    term *binder = new_term(read, kind, at);
    parse_variables(read, binder);
    if ((kind == TERM_COUNT || kind == TERM_FIND) && binder->variables.count > 1)
        fail_at(read->memory, FAULT_INPUT, binder->variables.at[1].at, "count and find take one variable");
    term *body = parse_bracketed(read);
    while (kind != TERM_LAMBDA && binder->variables.count > 1) {
        body = with_part(read, new_term(read, kind, at), body);
        PUSH(read->memory, body->variables, binder->variables.at[--binder->variables.count]);
    }
    return with_part(read, binder, body);
}

static term *parse_if(parser *read, text_place at)
{
    term *choice = new_term(read, TERM_IF, at);
    for (int part = 0; part < 3; part++) {
        expect_mark(read, part ? "," : "(");
        with_part(read, choice, parse_expression(read));
    }
    expect_mark(read, ")");
    return choice;
}

static term *parse_primary(parser *read)
{
    static const struct {
        const char *word;
        term_form kind;
    } BINDERS[] = {{"lambda", TERM_LAMBDA},
                   {"forall", TERM_FORALL},
                   {"exists", TERM_EXISTS},
                   {"count", TERM_COUNT},
                   {"find", TERM_FIND}};
    const token *first = read->next;
    for (int i = 0; i < COUNT_OF(BINDERS); i++)
        if (accept_mark(read, BINDERS[i].word))
            return parse_binder(read, BINDERS[i].kind, first->at);
    if (accept_mark(read, "if"))
        return parse_if(read, first->at);
    if (is_next(read, "("))
        return parse_bracketed(read);
    if (first->kind != TOKEN_INTEGER && first->kind != TOKEN_REAL)
        return name_term(read, expect_name(read, "an expression"));
    term *number = new_term(read, TERM_CONSTANT, read->next++->at);
    number->constant = value_number(first->number);
    number->is = sort_basic(first->kind == TOKEN_INTEGER ? SORT_INTEGER : SORT_REAL);
    return number;
}

static term *parse_factor(parser *read)
{
    const token *first = read->next;
    if (accept_mark(read, "-"))
        return joined(read, TERM_APPLY, name_term(read, first), parse_nested(read, parse_factor));
    term *made = parse_primary(read);
    while (accept_mark(read, "(")) {
        made = with_part(read, new_term(read, TERM_APPLY, made->at), made);
        do
            with_part(read, made, parse_expression(read));
        while (accept_mark(read, ","));
        if (!accept_mark(read, ")"))
            refuse(read, "',' or ')'");
    }
    return made;
}

static term *parse_chain(parser *read, const char *one, const char *other, term *(*parse)(parser *))
{
    term *left = parse(read);
    while (is_next(read, one) || is_next(read, other)) {
        const token *mark = read->next++;
        left = operation(read, mark, left, parse(read));
    }
    return left;
}

static term *parse_product(parser *read)
{
    return parse_chain(read, "*", "/", parse_factor);
}

static term *parse_sum(parser *read)
{
    return parse_chain(read, "+", "-", parse_product);
}

static term *parse_test(parser *read)
{
    text_place at = read->next->at;
    if (accept_mark(read, "not"))
        return negated(read, parse_nested(read, parse_test), at);
    term *left = parse_sum(read);
    const token *mark = read->next;
    if (accept_mark(read, "="))
        return joined(read, TERM_EQUAL, left, parse_sum(read));
    if (accept_mark(read, "!="))
        return negated(read, joined(read, TERM_EQUAL, left, parse_sum(read)), at);
    if (accept_mark(read, "<") || accept_mark(read, "<=") || accept_mark(read, ">") || accept_mark(read, ">="))
        return operation(read, mark, left, parse_sum(read));
    return left;
}

static term *parse_conjunction(parser *read)
{
    term *left = parse_test(read);
    while (accept_mark(read, "and"))
        left = joined(read, TERM_AND, left, parse_test(read));
    return left;
}

static term *parse_implication(parser *read)
{
    term *left = parse_conjunction(read);
    while (accept_mark(read, "or"))
        left = joined(read, TERM_OR, left, parse_conjunction(read));
    return accept_mark(read, "->") ? joined(read, TERM_OR, negated(read, left, left->at), parse_expression(read))
                                   : left;
}

static term *parse_expression(parser *read)
{
    return parse_nested(read, parse_implication);
}

const sort *sort_of_lambda(arena *memory, const term *lambda, const sort *gives)
{
    sort made = {.kind = SORT_FUNCTION, .gives = gives};
    EACH (term_variable, bound, lambda->variables)
        made.takes[made.count++] = bound->kind;
    return COPY(memory, sort, &made, 1);
}

static definition *parse_definition(parser *read)
{
    if (!accept_mark(read, "def"))
        refuse(read, "a definition, which starts with 'def',");
    const token *name = expect_name(read, "the definition's name");
    definition made = {.name = name->text, .at = name->at};
    term *lambda = accept_mark(read, "(") ? new_term(read, TERM_LAMBDA, name->at) : NULL;
    if (lambda) {
        parse_variables(read, lambda);
        expect_mark(read, ")");
    }
    if (accept_mark(read, ":"))
        made.stated = lambda ? sort_of_lambda(read->memory, lambda, expect_sort(read)) : expect_sort(read);
    expect_mark(read, "=");
    made.body = lambda ? with_part(read, lambda, parse_expression(read)) : parse_expression(read);
    (void)accept_mark(read, ";");
    return COPY(read->memory, definition, &made, 1);
}

definition_list parse_definitions(arena *memory, const char *source, const char *text)
{
    parser read = {.memory = memory, .next = tokens_of(memory, source, text)};
    definition_list found = {0};
    while (read.next->kind != TOKEN_END) {
        definition *next = parse_definition(&read);
        PUSH(memory, found, next);
    }
    return found;
}

term *parse_lone_expression(arena *memory, const char *text)
{
    parser read = {.memory = memory, .next = tokens_of(memory, NULL, text)};
    term *whole = parse_expression(&read);
    if (read.next->kind != TOKEN_END)
        refuse(&read, "an operator or the end of the expression");
    return whole;
}
