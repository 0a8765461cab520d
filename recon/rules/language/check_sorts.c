/* Gives every term its sort, and picks among the functions that share a name by the sorts of their arguments. */
#include <stdlib.h>
#include <string.h>

#include "models/base/bytes.h"
#include "recon/rules/language/primitives.h"
#include "recon/rules/language/syntax.h"

enum { MOST_DEPTH = 2000, MOST_INDEX_DIGITS = 8 };

typedef struct {
    arena *memory;
    definition_list known;
    definition *own;
    LIST(term_variable) scope; /* a variable's place here is its slot */
    int depth;
} checker;

/* One thing that a name may stand for. */
typedef struct {
    sort is;
    const primitive *primitive;
    const definition *defined;
} meaning;

typedef LIST(meaning) meanings;

static void check_term(checker *work, term *own);
static void check_definition(checker work);

/* Most names differ at once, and every name is looked up among hundreds. */
static bool same_name(const char *a, const char *b)
{
    return *a == *b && strcmp(a, b) == 0;
}

definition *definition_named(definition_list known, const char *name)
{
    EACH (definition *, entry, known)
        if (same_name((*entry)->name, name))
            return *entry;
    return NULL;
}

/* An integer serves as a real, and `empty` as a path in space. */
static bool serves_as(const term *given, const sort *wanted)
{
    if (given->kind == TERM_LAMBDA && wanted->kind == SORT_FUNCTION) {
        sort own = *given->is;
        own.gives = wanted->gives;
        return sorts_equal(&own, wanted) && serves_as(given->parts.at[0], wanted->gives);
    }
    return sorts_equal(given->is, wanted) || (given->is->kind == SORT_INTEGER && wanted->kind == SORT_REAL) ||
           (wanted->kind == SORT_PATH3D && given->kind == TERM_PRIMITIVE && strcmp(given->name, "empty") == 0);
}

static _Noreturn void refuse(const checker *work, const term *given, const char *wanted)
{
    fail_at(work->memory, FAULT_INPUT, given->at,
            arena_printf(work->memory, "%s was expected, but this is %s", wanted, sort_words(work->memory, given->is)));
}

static void expect(const checker *work, const term *given, const sort *wanted)
{
    if (serves_as(given, wanted))
        return;
    if (given->kind == TERM_LAMBDA && wanted->kind == SORT_FUNCTION &&
        sorts_equal(sort_of_lambda(work->memory, given, wanted->gives), wanted))
        expect(work, given->parts.at[0], wanted->gives);
    refuse(work, given, sort_words(work->memory, wanted));
}

static const sort *common_sort(const checker *work, const term *first, const term *second)
{
    if (serves_as(first, second->is))
        return second->is;
    expect(work, second, first->is);
    return first->is;
}

static const sort *sort_of_definition(const checker *work, definition *used, const term *use)
{
    if (used->stated || used->required)
        return used->stated ? used->stated : used->required;
    if (used->is_being_checked)
        fail_at(work->memory, FAULT_INPUT, use->at,
                arena_printf(work->memory,
                             "%s is recursive, so its definition must state its sort, as in "
                             "def f(n: integer): real = ...",
                             used->name));
    check_definition((checker){.memory = work->memory, .known = work->known, .own = used, .depth = work->depth});
    return used->body->is;
}

/* A definition comes before the primitives of its name. */
static meanings meanings_of(const checker *work, const term *name)
{
    meanings found = {0};
    definition *defined = definition_named(work->known, name->name);
    if (defined) {
        meaning own = {.is = *sort_of_definition(work, defined, name), .defined = defined};
        PUSH(work->memory, found, own);
    }
    const primitive *next;
    for (int i = 0; (next = primitive_at(i)); i++)
        if (same_name(next->name, name->name))
            PUSH(work->memory, found, (meaning){.is = sort_from_code(next->code), .primitive = next});
    return found;
}

static void take_meaning(const checker *work, term *name, const meaning *chosen)
{
    name->kind = chosen->defined ? TERM_DEFINED : TERM_PRIMITIVE;
    name->defined = chosen->defined;
    name->primitive = chosen->primitive;
    name->is = COPY(work->memory, sort, &chosen->is, 1);
}

static bool resolve_variable(const checker *work, term *name)
{
    for (int slot = work->scope.count - 1; slot >= 0; slot--)
        if (strcmp(work->scope.at[slot].name, name->name) == 0) {
            name->kind = TERM_VARIABLE;
            name->index = slot;
            name->is = sort_basic(work->scope.at[slot].kind);
            return true;
        }
    return false;
}

/* For names such as error_dot and l12. */
static void resolve_by_spelling(const checker *work, term *name)
{
    static const char ERROR[] = "error_";
    const char *text = name->name;
    size_t digits = strspn(text + 1, "0123456789");
    name->is = strncmp(text, ERROR, strlen(ERROR)) == 0 ? sort_named(text + strlen(ERROR)) : NULL;
    if (name->is) {
        name->kind = TERM_CONSTANT;
        name->constant = value_error();
        return;
    }
    if (!strchr("dlp", *text) || !digits || digits > MOST_INDEX_DIGITS || text[1 + digits])
        fail_at(work->memory, FAULT_INPUT, name->at, arena_printf(work->memory, "%s is not defined", text));
    name->kind = TERM_NUMBERED;
    name->index = (int)strtol(text + 1, NULL, 10) - 1;
    name->is = sort_basic(*text == 'd' ? SORT_DOT : *text == 'l' ? SORT_LINE : SORT_POLYGON);
}

/* Standing alone, a name means its constant if it has one, and otherwise its first function. */
static void check_name(const checker *work, term *name)
{
    if (resolve_variable(work, name))
        return;
    meanings options = meanings_of(work, name);
    if (!options.count) {
        resolve_by_spelling(work, name);
        return;
    }
    const meaning *chosen = options.at;
    EACH (meaning, option, options)
        chosen = chosen->is.count && !option->is.count ? option : chosen;
    take_meaning(work, name, chosen);
}

/* How many of the arguments, from the first, a function takes; -1 if their number is wrong. */
static int arguments_taken(const term *call, const sort *function)
{
    if (function->count != call->parts.count - 1)
        return -1;
    int taken = 0;
    while (taken < function->count && serves_as(call->parts.at[taken + 1], sort_basic(function->takes[taken])))
        taken++;
    return taken;
}

static _Noreturn void refuse_call(const checker *work, const term *call, meanings options)
{
    const term *function = call->parts.at[0];
    int furthest = -1, count = 0;
    EACH (meaning, option, options) {
        int taken = arguments_taken(call, &option->is);
        furthest = taken > furthest ? taken : furthest;
        count = count ? count : option->is.count;
    }
    if (!count)
        refuse(work, function, "a function");
    if (furthest < 0)
        fail_at(work->memory, FAULT_INPUT, call->at,
                arena_printf(work->memory, "%s takes %d argument%s, not %d: it is %s",
                             function->name ? function->name : "this function", count, count == 1 ? "" : "s",
                             call->parts.count - 1, sort_words(work->memory, function->is)));
    bytes wanted = {.memory = work->memory};
    bool named[SORT_FUNCTION] = {false};
    EACH (meaning, option, options) {
        if (arguments_taken(call, &option->is) != furthest || named[option->is.takes[furthest]])
            continue;
        named[option->is.takes[furthest]] = true;
        bytes_printf(&wanted, "%s%s", wanted.size ? " or " : "",
                     sort_words(work->memory, sort_basic(option->is.takes[furthest])));
    }
    refuse(work, call->parts.at[furthest + 1], wanted.data);
}

/* Variables are never functions, so one that is named x does not hide the function x. */
static void check_call(checker *work, term *call)
{
    term *function = call->parts.at[0];
    meanings options = function->kind == TERM_NAME ? meanings_of(work, function) : (meanings){0};
    bool is_named = options.count;
    if (!is_named) {
        check_term(work, function);
        PUSH(work->memory, options, (meaning){.is = *function->is});
    }
    for (int i = 1; i < call->parts.count; i++)
        check_term(work, call->parts.at[i]);
    EACH (meaning, option, options) {
        if (is_named && (!function->is || !function->is->count))
            function->is = &option->is;
        if (arguments_taken(call, &option->is) != option->is.count)
            continue;
        if (is_named)
            take_meaning(work, function, option);
        call->is = option->is.gives;
        return;
    }
    refuse_call(work, call, options);
}

static void check_bound_body(checker *work, term *binder)
{
    binder->index = work->scope.count;
    EACH (term_variable, bound, binder->variables)
        PUSH(work->memory, work->scope, *bound);
    work->own->slots = work->scope.count > work->own->slots ? work->scope.count : work->own->slots;
    check_term(work, binder->parts.at[0]);
    work->scope.count = binder->index;
}

static void check_quantifier(checker *work, term *own)
{
    const term_variable *bound = own->variables.at;
    if (bound->kind != SORT_DOT && bound->kind != SORT_LINE && bound->kind != SORT_POLYGON &&
        bound->kind != SORT_VIEW && bound->kind != SORT_BOOL)
        fail_at(work->memory, FAULT_INPUT, bound->at,
                arena_printf(work->memory,
                             "a dot, a line, a polygon, a view or a bool was expected: nothing ranges over the sort %s",
                             sort_name(bound->kind)));
    check_bound_body(work, own);
    expect(work, own->parts.at[0], sort_basic(SORT_BOOL));
    own->is = sort_basic(own->kind == TERM_COUNT ? SORT_INTEGER : own->kind == TERM_FIND ? bound->kind : SORT_BOOL);
}

static void check_connective(checker *work, term *own)
{
    term **parts = own->parts.at;
    int tests = own->kind == TERM_EQUAL ? 0 : own->kind == TERM_IF ? 1 : own->parts.count;
    for (int i = 0; i < own->parts.count; i++) {
        check_term(work, parts[i]);
        if (i < tests)
            expect(work, parts[i], sort_basic(SORT_BOOL));
    }
    own->is = own->kind == TERM_IF ? common_sort(work, parts[1], parts[2]) : sort_basic(SORT_BOOL);
    if (own->kind != TERM_EQUAL)
        return;
    if (parts[0]->is->kind == SORT_FUNCTION)
        refuse(work, parts[0], "a value that can be compared");
    own->index = common_sort(work, parts[0], parts[1])->kind;
}

static void check_term(checker *work, term *own)
{
    if (++work->depth > MOST_DEPTH)
        fail_at(work->memory, FAULT_LIMIT, own->at, "too many definitions wait on one another; state their sorts");
    if (own->kind == TERM_NAME) {
        check_name(work, own);
    } else if (own->kind == TERM_APPLY) {
        check_call(work, own);
    } else if (own->kind == TERM_LAMBDA) {
        check_bound_body(work, own);
        own->is = sort_of_lambda(work->memory, own, own->parts.at[0]->is);
    } else if (own->variables.count) {
        check_quantifier(work, own);
    } else if (own->kind != TERM_CONSTANT) {
        check_connective(work, own);
    }
    work->depth--;
}

static void check_definition(checker work)
{
    definition *own = work.own;
    if (own->is_checked)
        return;
    own->is_being_checked = true;
    check_term(&work, own->body);
    if (own->stated)
        expect(&work, own->body, own->stated);
    if (own->required && !(own->stated ? sorts_equal(own->stated, own->required) : serves_as(own->body, own->required)))
        fail_at(work.memory, FAULT_INPUT, own->at,
                arena_printf(work.memory, "%s replaces a built-in rule, so %s was expected", own->name,
                             sort_words(work.memory, own->required)));
    own->is_being_checked = false;
    own->is_checked = true;
}

void definition_check(arena *memory, definition_list known, definition *own)
{
    check_definition((checker){.memory = memory, .known = known, .own = own});
}
